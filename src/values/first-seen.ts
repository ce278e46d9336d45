/** Adds an item to the set, and tells whether it was not there before. */
export function addIfNew<T>(seen: Set<T>, item: T): boolean {
  if (seen.has(item)) return false;
  seen.add(item);
  return true;
}
