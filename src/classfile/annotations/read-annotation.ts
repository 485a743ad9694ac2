import type { Annotation, Value } from "../../scene/annotation.js";
import { isResultDescriptor } from "../../scene/descriptor.js";
import { LIMITS } from "../../support/limits.js";
import type { ClassReader } from "../structure/constant-pool.js";

/** JVMS 4.7.16. */
export function readAnnotation(reader: ClassReader, depth = 0): Annotation {
  const type = readClassType(reader);
  return { type, elements: reader.list(() => ({ name: reader.utf8(), value: readValue(reader, depth) })) };
}

/** JVMS 4.7.16.1. */
export function readValue(reader: ClassReader, depth: number): Value {
  if (depth >= LIMITS.valueDepth) throw tooDeep(reader);
  const tag = String.fromCharCode(reader.u1());
  switch (tag) {
    case "s":
      return { kind: "string", value: reader.utf8() };
    case "e":
      return { kind: "enum", type: readClassType(reader), constant: reader.utf8() };
    case "c": {
      const descriptor = reader.utf8();
      if (!isResultDescriptor(descriptor)) throw reader.error("malformed class literal", reader.position - 2);
      return { kind: "class", descriptor };
    }
    case "@":
      return { kind: "annotation", annotation: readAnnotation(reader, depth + 1) };
    case "[":
      // An empty array takes a level too, as its braces do in a JAIF.
      if (depth + 1 >= LIMITS.valueDepth) throw tooDeep(reader);
      return { kind: "array", items: reader.list(() => readValue(reader, depth + 1)) };
    default: {
      const value = reader.primitive(tag);
      if (!value) throw reader.error("unknown kind of annotation value", reader.position - 3);
      return value;
    }
  }
}

function tooDeep(reader: ClassReader): Error {
  return reader.error(`values nest deeper than the limit of ${LIMITS.valueDepth}`);
}

/** The same few annotation and enum types recur in every class, so their names are worked out once. */
const binaryNames = new Map<string, string>();
const MAX_REMEMBERED = 4096;

function readClassType(reader: ClassReader): string {
  const descriptor = reader.utf8();
  let name = binaryNames.get(descriptor);
  if (name === undefined) {
    if (descriptor[0] !== "L" || !isResultDescriptor(descriptor)) {
      throw reader.error("malformed annotation or enum type", reader.position - 2);
    }
    name = descriptor.slice(1, -1).replaceAll("/", ".");
    if (binaryNames.size === MAX_REMEMBERED) binaryNames.clear();
    binaryNames.set(descriptor, name);
  }
  return name;
}
