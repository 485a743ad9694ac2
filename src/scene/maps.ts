export function append<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The value for the key, which is made and stored if the map lacks it. */
export function obtain<K, T>(map: Map<K, T>, key: K, create: () => T): T {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as T;
  const value = create();
  map.set(key, value);
  return value;
}
