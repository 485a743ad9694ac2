import { type CodePlace, describeTarget, type Target } from "../../scene/target.js";
import { NO_PATH, TYPE_STEP_KINDS, type TypePath } from "../../scene/type-path.js";
import type { ByteReader } from "../structure/byte-reader.js";
import type { ByteWriter } from "./byte-writer.js";

/** `target_type` (JVMS 4.7.20), under the names that javap prints. */
export const TargetType = {
  CLASS_TYPE_PARAMETER: 0x00,
  METHOD_TYPE_PARAMETER: 0x01,
  CLASS_EXTENDS: 0x10,
  CLASS_TYPE_PARAMETER_BOUND: 0x11,
  METHOD_TYPE_PARAMETER_BOUND: 0x12,
  FIELD: 0x13,
  METHOD_RETURN: 0x14,
  METHOD_RECEIVER: 0x15,
  METHOD_FORMAL_PARAMETER: 0x16,
  THROWS: 0x17,
  LOCAL_VARIABLE: 0x40,
  RESOURCE_VARIABLE: 0x41,
  EXCEPTION_PARAMETER: 0x42,
  INSTANCEOF: 0x43,
  NEW: 0x44,
  CONSTRUCTOR_REFERENCE: 0x45,
  METHOD_REFERENCE: 0x46,
  CAST: 0x47,
  CONSTRUCTOR_INVOCATION_TYPE_ARGUMENT: 0x48,
  METHOD_INVOCATION_TYPE_ARGUMENT: 0x49,
  CONSTRUCTOR_REFERENCE_TYPE_ARGUMENT: 0x4a,
  METHOD_REFERENCE_TYPE_ARGUMENT: 0x4b,
} as const;

const SUPERCLASS_INDEX = 0xffff;

/** A record component counts as a field, and code as part of its method. */
type HolderKind = "class" | "field" | "method";

/** What a target type may be stored on (JVMS tables 4.7.20-A to C). */
export function holderKindOf(type: number): HolderKind {
  if (type === TargetType.FIELD) return "field";
  const { CLASS_TYPE_PARAMETER, CLASS_EXTENDS, CLASS_TYPE_PARAMETER_BOUND } = TargetType;
  const isOfClass = type === CLASS_TYPE_PARAMETER || type === CLASS_EXTENDS || type === CLASS_TYPE_PARAMETER_BOUND;
  return isOfClass ? "class" : "method";
}

type Numbers = Pick<ByteReader, "u1" | "u2">;

/** Reads the `target_info` of a target type (JVMS 4.7.20.1), or returns nothing for an unknown type. */
export function readTarget(type: number, numbers: Numbers): Target | undefined {
  switch (type) {
    case TargetType.CLASS_TYPE_PARAMETER:
    case TargetType.METHOD_TYPE_PARAMETER:
      return { kind: "type-parameter", index: numbers.u1() };
    case TargetType.CLASS_EXTENDS: {
      const index = numbers.u2();
      return index === SUPERCLASS_INDEX ? { kind: "extends" } : { kind: "implements", index };
    }
    case TargetType.CLASS_TYPE_PARAMETER_BOUND:
    case TargetType.METHOD_TYPE_PARAMETER_BOUND:
      return { kind: "bound", index: numbers.u1(), bound: numbers.u1() };
    case TargetType.FIELD:
      return { kind: "type" };
    case TargetType.METHOD_RETURN:
      return { kind: "return" };
    case TargetType.METHOD_RECEIVER:
      return { kind: "receiver" };
    case TargetType.METHOD_FORMAL_PARAMETER:
      return { kind: "parameter-type", index: numbers.u1() };
    case TargetType.THROWS:
      return { kind: "throws", index: numbers.u2() };
    case TargetType.LOCAL_VARIABLE:
    case TargetType.RESOURCE_VARIABLE: {
      const readRange = () => ({ start: numbers.u2(), length: numbers.u2(), slot: numbers.u2() });
      const ranges = Array.from({ length: numbers.u2() }, readRange);
      const resource = type === TargetType.RESOURCE_VARIABLE;
      return { kind: "local-type", variable: { by: "ranges", ranges, resource }, alternative: 0 };
    }
    case TargetType.EXCEPTION_PARAMETER:
      return { kind: "catch", index: numbers.u2() };
    default:
      return readExpressionTarget(type, numbers);
  }
}

function readExpressionTarget(type: number, numbers: Numbers): Target | undefined {
  const at: CodePlace = { by: "offset", value: numbers.u2() };
  switch (type) {
    case TargetType.INSTANCEOF:
      return { kind: "instanceof", at };
    case TargetType.NEW:
      return { kind: "new", at };
    case TargetType.CONSTRUCTOR_REFERENCE:
      return { kind: "reference", at, ofConstructor: true };
    case TargetType.METHOD_REFERENCE:
      return { kind: "reference", at };
    case TargetType.CAST:
      return { kind: "typecast", at, part: numbers.u1() };
    case TargetType.CONSTRUCTOR_INVOCATION_TYPE_ARGUMENT:
      return { kind: "call-type-argument", at, index: numbers.u1(), ofConstructor: true };
    case TargetType.METHOD_INVOCATION_TYPE_ARGUMENT:
      return { kind: "call-type-argument", at, index: numbers.u1() };
    case TargetType.CONSTRUCTOR_REFERENCE_TYPE_ARGUMENT:
      return { kind: "reference-type-argument", at, index: numbers.u1(), ofConstructor: true };
    case TargetType.METHOD_REFERENCE_TYPE_ARGUMENT:
      return { kind: "reference-type-argument", at, index: numbers.u1() };
    default:
      return undefined;
  }
}

/** Writes `target_type` and `target_info`. Places in code must already be given by offsets. */
export function writeTarget(writer: ByteWriter, target: Target, ofClass: boolean): void {
  const [type, wide, ...narrow] = targetInfo(target, ofClass);
  writer.u1(type);
  for (const value of wide) writer.u2(value);
  for (const value of narrow) writer.u1(value);
}

/** In every `target_info`, the two-byte fields come before the one-byte fields. */
function targetInfo(target: Target, ofClass: boolean): [type: number, wide: number[], ...narrow: number[]] {
  const T = TargetType;
  switch (target.kind) {
    case "type-parameter":
      return [ofClass ? T.CLASS_TYPE_PARAMETER : T.METHOD_TYPE_PARAMETER, [], target.index];
    case "bound":
      return [ofClass ? T.CLASS_TYPE_PARAMETER_BOUND : T.METHOD_TYPE_PARAMETER_BOUND, [], target.index, target.bound];
    case "extends":
      return [T.CLASS_EXTENDS, [SUPERCLASS_INDEX]];
    case "implements":
      return [T.CLASS_EXTENDS, [target.index]];
    case "type":
      return [T.FIELD, []];
    case "return":
      return [T.METHOD_RETURN, []];
    case "receiver":
      return [T.METHOD_RECEIVER, []];
    case "parameter-type":
      return [T.METHOD_FORMAL_PARAMETER, [], target.index];
    case "throws":
      return [T.THROWS, [target.index]];
    case "catch":
      return [T.EXCEPTION_PARAMETER, [target.index]];
    case "instanceof":
      return [T.INSTANCEOF, [target.at.value]];
    case "new":
      return [T.NEW, [target.at.value]];
    case "typecast":
      return [T.CAST, [target.at.value], target.part];
    case "reference":
      return [target.ofConstructor ? T.CONSTRUCTOR_REFERENCE : T.METHOD_REFERENCE, [target.at.value]];
    case "call-type-argument": {
      const type = target.ofConstructor ? T.CONSTRUCTOR_INVOCATION_TYPE_ARGUMENT : T.METHOD_INVOCATION_TYPE_ARGUMENT;
      return [type, [target.at.value], target.index];
    }
    case "reference-type-argument": {
      const type = target.ofConstructor ? T.CONSTRUCTOR_REFERENCE_TYPE_ARGUMENT : T.METHOD_REFERENCE_TYPE_ARGUMENT;
      return [type, [target.at.value], target.index];
    }
    default: {
      if (target.kind !== "local-type" || target.variable.by !== "ranges") {
        throw new Error(`${describeTarget(target)} has no target_info`);
      }
      const { ranges, resource } = target.variable;
      const table = ranges.flatMap(({ start, length, slot }) => [start, length, slot]);
      return [resource ? T.RESOURCE_VARIABLE : T.LOCAL_VARIABLE, [ranges.length, ...table]];
    }
  }
}

/** JVMS 4.7.20.2. */
export function readTypePath(reader: ByteReader): TypePath {
  const length = reader.u1();
  if (length === 0) return NO_PATH;
  return reader.list(() => {
    const kind = TYPE_STEP_KINDS[reader.u1()];
    const index = reader.u1();
    if (!kind) throw reader.error("unknown step in a type path", reader.position - 2);
    return { kind, index: kind === "argument" ? index : 0 };
  }, length);
}

export function writeTypePath(writer: ByteWriter, path: TypePath): void {
  writer.u1(path.length);
  for (const { kind, index } of path) {
    writer.u1(TYPE_STEP_KINDS.indexOf(kind));
    writer.u1(index);
  }
}
