const REFERENCE = /\$\{(?:(\w+?):)?(\S+?)\}/g;
const SETTING_PREFIXES = ['spark', 'sparkconf', 'hivevar', 'hiveconf'];

/**
 * Replaces `${name}`, `${hivevar:name}` and `${env:NAME}` as text, inside quotes too. Values may hold references of
 * their own. As in Spark, a setting with no value gives the empty string, and any other unknown reference stays.
 */
export function substituteVariables(
  text: string,
  setting: (name: string) => string | undefined,
  open: readonly string[] = [],
): string {
  return text.replace(REFERENCE, (reference, prefix: string | undefined, name: string) => {
    if (open.includes(reference)) return reference;
    const value = lookUp(prefix, name, setting);
    return value === undefined ? reference : substituteVariables(value, setting, [...open, reference]);
  });
}

function lookUp(
  prefix: string | undefined,
  name: string,
  setting: (name: string) => string | undefined,
): string | undefined {
  if (prefix === 'env') return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  return prefix === undefined || SETTING_PREFIXES.includes(prefix) ? (setting(name) ?? '') : undefined;
}
