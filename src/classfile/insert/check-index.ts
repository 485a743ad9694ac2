import { Refusal } from "../../support/refusal.js";

/** `what` is a plural, such as "type parameters". */
export function indexProblem(index: number, count: number, what: string): string | undefined {
  return index < count ? undefined : `index ${index} is out of range: the number of ${what} is ${count}`;
}

export function checkIndex(index: number, count: number, what: string): void {
  const problem = indexProblem(index, count, what);
  if (problem) throw new Refusal(problem);
}
