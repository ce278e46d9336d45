/** The keys of a container's or an instance's role. They are asked for only when a setting names such a provider. */
import { bodyOf, exchange, requestFailed, type Patience } from '../http/client.js';
import { readText } from '../local/aws-profile.js';
import type { Keys } from './access.js';

const CONTAINER_SERVICE = 'http://169.254.170.2';
const INSTANCE_SERVICE = 'http://169.254.169.254';
const purpose = 'get the keys of this machine’s AWS role';

export async function roleKeys(providers: string, patience: Patience, signal: AbortSignal | undefined): Promise<Keys> {
  const { env } = process;
  const ask = (url: string, headers: Record<string, string>, method = 'GET'): Promise<string> => {
    if (!URL.canParse(url)) throw requestFailed({ purpose }, 'the environment names no valid address for them');
    const { origin, pathname, search } = new URL(url);
    const request = { purpose, method, origin, path: pathname + search, authorize: async () => headers, signal };
    return exchange(
      { ...request, patience: { attempts: Math.min(patience.attempts, 2), silenceSeconds: 2 } },
      async (response) => {
        if (response.statusCode !== 200)
          throw requestFailed(request, `the service answered with status ${response.statusCode}`);
        return (await bodyOf(response, 1 << 16)).toString().trim();
      },
    );
  };

  const relative = env.AWS_CONTAINER_CREDENTIALS_RELATIVE_URI;
  const container = relative?.startsWith('/') ? CONTAINER_SERVICE + relative : env.AWS_CONTAINER_CREDENTIALS_FULL_URI;
  if (container || !providers.includes('Instance')) {
    const file = env.AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE;
    const authorization = file ? readText(file).trim() : env.AWS_CONTAINER_AUTHORIZATION_TOKEN;
    return keysIn(await ask(container ?? '', authorization ? { authorization } : {}));
  }
  const service = `${(env.AWS_EC2_METADATA_SERVICE_ENDPOINT || INSTANCE_SERVICE).replace(/\/$/, '')}/latest`;
  const token = await ask(`${service}/api/token`, { 'x-aws-ec2-metadata-token-ttl-seconds': '60' }, 'PUT');
  const [roles, headers] = [`${service}/meta-data/iam/security-credentials/`, { 'x-aws-ec2-metadata-token': token }];
  return keysIn(await ask(roles + encodeURIComponent(await ask(roles, headers)), headers));
}

function keysIn(json: string): Keys {
  try {
    const { AccessKeyId, SecretAccessKey, Token } = JSON.parse(json) as Partial<Record<string, string>>;
    if (AccessKeyId && SecretAccessKey)
      return { accessKeyId: AccessKeyId, secretAccessKey: SecretAccessKey, sessionToken: Token };
  } catch {
    // The parser's message would quote the keys.
  }
  throw requestFailed({ purpose }, 'the answer holds none');
}
