import type { Annotation, Value } from "../../scene/annotation.js";
import { descriptorOfClass, PRIMITIVE_DESCRIPTORS } from "../../scene/descriptor.js";
import { Tag } from "../structure/constant-pool.js";
import type { ByteWriter } from "./byte-writer.js";
import type { PoolBuilder } from "./pool-builder.js";

const TAGS: Partial<Record<Value["kind"], string>> = {
  string: "s",
  class: "c",
  enum: "e",
  annotation: "@",
  array: "[",
};

/** JVMS 4.7.16. */
export function writeAnnotation(writer: ByteWriter, pool: PoolBuilder, { type, elements }: Annotation): void {
  writer.u2(pool.utf8(descriptorOfClass(type)));
  writer.u2(elements.length);
  for (const { name, value } of elements) {
    writer.u2(pool.utf8(name));
    writeValue(writer, pool, value);
  }
}

function writeValue(writer: ByteWriter, pool: PoolBuilder, value: Value): void {
  writer.u1((TAGS[value.kind] ?? PRIMITIVE_DESCRIPTORS.get(value.kind) ?? "").charCodeAt(0));
  if (value.kind === "annotation") {
    writeAnnotation(writer, pool, value.annotation);
  } else if (value.kind === "array") {
    writer.u2(value.items.length);
    for (const item of value.items) writeValue(writer, pool, item);
  } else {
    if (value.kind === "enum") writer.u2(pool.utf8(descriptorOfClass(value.type)));
    writer.u2(constantOf(pool, value));
  }
}

function constantOf(pool: PoolBuilder, value: Exclude<Value, { kind: "annotation" | "array" }>): number {
  switch (value.kind) {
    case "string":
      return pool.utf8(value.value);
    case "class":
      return pool.utf8(value.descriptor);
    case "enum":
      return pool.utf8(value.constant);
    case "long":
      return pool.number(Tag.Long, (bytes) => bytes.writeBigInt64BE(value.value));
    case "float":
      return pool.number(Tag.Float, (bytes) => bytes.writeFloatBE(value.value));
    case "double":
      return pool.number(Tag.Double, (bytes) => bytes.writeDoubleBE(value.value));
    default:
      return pool.number(Tag.Integer, (bytes) => bytes.writeInt32BE(Number(value.value)));
  }
}
