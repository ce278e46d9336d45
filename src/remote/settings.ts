/** Keeping the server's settings equal to the session's. */
import type { EvalSettings } from '../config/eval-settings.js';
import { SETTINGS, TIME_ZONE, WAREHOUSE } from '../config/settings.js';
import type { ConnectClient } from './connect/client.js';

export const SUBSTITUTION = 'spark.sql.variable.substitute';

/** The first call of a session is about settings, so this is also how long a server gets to show that it is there. */
const TIMEOUT_MILLIS = 60_000;

/** How a cluster stores its tables and plans its queries is its own affair, so our defaults for these are not sent. */
const CLUSTERS_OWN = /^hive\.|^spark\.sql\.(sources\.default|files\.|parquet\.compression|optimizer\.|autoBroadcast)/;

/** Whether a setting has its effect on this side alone. */
export function staysHere(key: string): boolean {
  return key.startsWith('flintql.') || key === WAREHOUSE || key === SUBSTITUTION;
}

export class ServerSettings {
  private readonly sent = new Map<string, string>();

  constructor(private readonly client: ConnectClient) {}

  /** Sends what has changed. */
  async update(settings: EvalSettings, signal?: AbortSignal): Promise<void> {
    const wanted = wantedSettings(settings);
    const keys = [...this.sent.keys()].filter((key) => !wanted.has(key));
    const pairs = [...wanted]
      .filter(([key, value]) => this.sent.get(key) !== value)
      .map(([key, value]) => ({ key, value }));
    const options = { signal, timeoutMillis: TIMEOUT_MILLIS };
    if (keys.length > 0) await this.client.call('Config', { change: { unset: { keys } } }, options);
    for (const key of keys) this.sent.delete(key);
    if (pairs.length > 0) await this.client.call('Config', { change: { set: { pairs } } }, options);
    for (const { key, value } of pairs) this.sent.set(key, value);
  }

  /** The server's zone, which a statement that we could not read may have changed. */
  async timeZone(signal?: AbortSignal): Promise<string | undefined> {
    const { pairs } = await this.client.call('Config', { change: { get: { keys: [TIME_ZONE] } } }, { signal });
    return pairs.at(0)?.value;
  }
}

/** Defaults are sent too, since the cluster may have others, and they would change the answers. */
function wantedSettings({ conf, timeZone }: EvalSettings): Map<string, string> {
  const defaults = [...SETTINGS].flatMap(([key, declared]) =>
    declared.default === undefined || CLUSTERS_OWN.test(key) ? [] : [[key, String(declared.default)] as const],
  );
  const wanted = new Map([...defaults, ...conf].filter(([key]) => !staysHere(key)));
  // Variables are replaced here, and what they put in must not be expanded again.
  return wanted.set(TIME_ZONE, timeZone).set(SUBSTITUTION, 'false');
}
