import type { Instruction } from "../../classfile/structure/instructions.js";
import type { FieldNode, MemberNode, MethodNode, Operand } from "../program/nodes.js";
import type { Step } from "../solver/step.js";
import { step } from "../solver/step.js";
import type { Value } from "./value.js";
import { because, joinValues, reference } from "./value.js";

/** What one method does with references. Its values may depend on its operands. */
export interface Summary {
  /** Missing if it returns no reference. */
  result: Value | undefined;
  /** What a constructor or a static initializer leaves in the fields of its class. */
  readonly initial: Map<FieldNode, Value>;
  readonly stores: Map<FieldNode, Value>;
  /** What it passes to methods of the inputs. */
  readonly passed: Map<Operand, Value>;
  /** Where it passes the constant null. */
  readonly nulls: Map<Operand, Step>;
  /** The fields and methods whose values it tests for null, and goes on. */
  readonly tested: Map<MemberNode, Step>;
  exposed: ReadonlyMap<FieldNode, Step>;
}

export function record<Key>(values: Map<Key, Value>, key: Key, value: Value): void {
  values.set(key, joinValues(values.get(key) ?? value, value));
}

/** `uses null`, just before the return, reads better as `returns null`. */
export function returned(value: Value, method: MethodNode, at: Instruction): Value {
  const { member, offset = at.offset, says = "", about, cause } = value.step ?? {};
  if (member !== method || !says.startsWith("uses") || at.offset - offset > 8)
    return because(value, method, at, "returns the value");
  return reference(value.level, step(method, at, says.replace("uses", "returns"), about, cause), value.sources);
}
