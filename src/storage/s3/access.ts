/** Where a bucket is, and the keys for it. Spark's settings come first, then the environment, then a profile. */
import { SqlError } from '../../errors/sql-error.js';
import { patienceOf, type Patience } from '../http/client.js';
import { readAwsProfile } from '../local/aws-profile.js';
import type { StorageContext } from '../storage.js';

export interface Keys {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
}

/** Plain data. */
export interface BucketAccess {
  readonly bucket: string;
  /** Another store than Amazon's, which takes the bucket in the path. */
  readonly endpoint: string | undefined;
  /** `undefined` until the user or the store has named it. */
  region: string | undefined;
  /** Without them, requests are anonymous. */
  readonly keys: Keys | undefined;
  readonly patience: Patience;
}

/** What a profile may hold in place of keys. */
const LOGINS = ['sso_session', 'sso_start_url', 'role_arn', 'credential_process'];

function badConfiguration(message: string): SqlError {
  return new SqlError('STORAGE_REQUEST_FAILED', message);
}

export async function accessTo(bucket: string, context: StorageContext): Promise<BucketAccess> {
  const { env } = process;
  const conf = (name: string): string | undefined =>
    [`fs.s3a.bucket.${bucket}.${name}`, `fs.s3a.${name}`]
      .flatMap((key) => [key, `spark.hadoop.${key}`])
      .map((key) => context.settings.conf.get(key))
      .find(Boolean);
  const profileName = env.AWS_PROFILE || 'default';
  const profile = readAwsProfile(profileName);
  const patience = patienceOf(context);

  const findKeys = async (): Promise<Keys | undefined> => {
    const providers = conf('aws.credentials.provider') ?? '';
    if (/^[\w.]*Anonymous\w*$/.test(providers.trim())) return undefined;
    const keys =
      keysOf(conf('access.key'), conf('secret.key'), conf('session.token'), 'the fs.s3a settings') ??
      keysOf(env.AWS_ACCESS_KEY_ID, env.AWS_SECRET_ACCESS_KEY, env.AWS_SESSION_TOKEN, 'the environment') ??
      keysOf(
        profile.get('aws_access_key_id'),
        profile.get('aws_secret_access_key'),
        profile.get('aws_session_token'),
        `the profile ${profileName}`,
      );
    if (keys) return keys;
    if (/Instance|Container/.test(providers))
      return (await import('./roles.js')).roleKeys(providers, patience, context.signal);
    if (env.AWS_PROFILE && profile.size === 0)
      throw badConfiguration(`AWS_PROFILE names ${profileName}, but there is no such profile.`);
    if (!LOGINS.some((name) => profile.has(name))) return undefined;
    throw badConfiguration(
      `The AWS profile ${profileName} has no keys of its own. Put some in the environment with: eval "$(aws configure export-credentials --format env)"`,
    );
  };

  const endpoint = conf('endpoint') || env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL || profile.get('endpoint_url');
  const scheme = conf('connection.ssl.enabled') === 'false' ? 'http' : 'https';
  const url = endpoint && (endpoint.includes('://') ? endpoint : `${scheme}://${endpoint}`);
  if (url && !(URL.canParse(url) && /^https?:/i.test(url)))
    throw badConfiguration('The endpoint of S3 is not an http or https URL.');
  const region = conf('endpoint.region') || env.AWS_REGION || env.AWS_DEFAULT_REGION || profile.get('region');
  if (region && !isRegion(region)) throw badConfiguration('The AWS region is malformed.');
  return { bucket, endpoint: url || undefined, region, keys: await findKeys(), patience };
}

/** It becomes a part of a host's name. */
export function isRegion(text: string): boolean {
  return /^[a-z\d-]+$/i.test(text);
}

function keysOf(
  id: string | undefined,
  secret: string | undefined,
  token: string | undefined,
  where: string,
): Keys | undefined {
  if (id && secret)
    return { accessKeyId: id.trim(), secretAccessKey: secret.trim(), sessionToken: token?.trim() || undefined };
  if (id || secret) throw badConfiguration(`For S3, ${where} must give both an access key and a secret key.`);
  return undefined;
}
