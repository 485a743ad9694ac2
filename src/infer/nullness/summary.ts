import type { Instruction } from "../../classfile/structure/instructions.js";
import type { FieldNode, MemberNode, MethodNode, Operand } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Value } from "./value.js";
import { because, joinValues, reference } from "./value.js";

/** What one method does with references. Its values may depend on its operands. Most methods need few of the maps. */
export interface Summary {
  /** Missing if it returns no reference. */
  result: Value | undefined;
  /** What a constructor or a static initializer leaves in the fields of its class. */
  initial: Map<FieldNode, Value> | undefined;
  stores: Map<FieldNode, Value> | undefined;
  /** What it passes to methods of the inputs. */
  passed: Map<Operand, Value> | undefined;
  /** Where it passes the constant null. */
  nulls: Map<Operand, Step> | undefined;
  /** The fields and methods whose values it tests for null, and goes on. */
  tested: Map<MemberNode, Step> | undefined;
  /** The fields that other code may read before they are set. */
  exposed: Map<FieldNode, Step> | undefined;
}

export function emptySummary(): Summary {
  const none = undefined;
  return { result: none, initial: none, stores: none, passed: none, nulls: none, tested: none, exposed: none };
}

export function withValue<Key>(values = new Map<Key, Value>(), key: Key, value: Value): Map<Key, Value> {
  return values.set(key, joinValues(values.get(key) ?? value, value));
}

/** The first reason stays. */
export function withReason<Key>(reasons = new Map<Key, Step>(), key: Key, reason: Step): Map<Key, Step> {
  return reasons.has(key) ? reasons : reasons.set(key, reason);
}

/** `uses null`, just before the return, reads better as `returns null`. */
export function returned(value: Value, method: MethodNode, at: Instruction): Value {
  const { member, offset = at.offset, says = "", about, cause } = value.step ?? {};
  if (member !== method || !says.startsWith("uses") || at.offset - offset > 8)
    return because(value, method, at, "returns the value");
  return reference(value.level, step(method, at, says.replace("uses", "returns"), about, cause), value.sources);
}
