/** Why one entry cannot be stored. It never leaves the inserter, which makes a `skipped` outcome of it. */
export class Unplaceable extends Error {}

/** `what` is a plural, such as "type parameters". */
export function checkIndex(index: number, count: number, what: string): void {
  if (index >= count) throw new Unplaceable(`index ${index} is out of range: the number of ${what} is ${count}`);
}
