/** What a conditional branch tests. `ifnull` is `eq`, and `ifnonnull` is `ne`. */
export type Relation = "eq" | "ne" | "lt" | "ge" | "gt" | "le";

const OPPOSITES: Readonly<Record<Relation, Relation>> = { eq: "ne", ne: "eq", lt: "ge", ge: "lt", gt: "le", le: "gt" };

/** What holds between the operands of a branch, or its operand and zero or null, on one of its two edges. */
export function relationOf(mnemonic: string, isTaken = true): Relation {
  const tested = mnemonic === "ifnull" ? "eq" : mnemonic === "ifnonnull" ? "ne" : (mnemonic.slice(-2) as Relation);
  return isTaken ? tested : OPPOSITES[tested];
}

/** `order` is negative, zero or positive as the first operand is below, at or above the second. */
export function holds(relation: Relation, order: number): boolean {
  if (order === 0) return relation === "eq" || relation === "ge" || relation === "le";
  return relation === "ne" || relation.startsWith(order < 0 ? "l" : "g");
}
