export function append<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** A `Map` or a `WeakMap`. */
interface Store<K, T> {
  get(key: K): T | undefined;
  has(key: K): boolean;
  set(key: K, value: T): unknown;
}

/** The value for the key, which is made and stored if the map lacks it. */
export function obtain<K, T>(map: Store<K, T>, key: K, create: () => T): T {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as T;
  const value = create();
  map.set(key, value);
  return value;
}

export type Group<T> = [T, ...T[]];

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<K, T>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, Group<T>> {
  const groups = new Map<K, Group<T>>();
  for (const item of items) append<K, T>(groups, keyOf(item), item);
  return groups;
}
