import { obtain } from "../../support/maps.js";
import type { ClassFile } from "../structure/class-file.js";
import { Tag } from "../structure/constant-pool.js";

export type Compiler = "javac" | "ecj";

/** The names of members that only ecj generates. */
export const ECJ_MEMBER = /^(?:\$SWITCH_TABLE\$|ENUM\$VALUES$|lambda\$\d+$)/;
const REFERENCES = new Set<number | undefined>([
  Tag.Fieldref,
  Tag.Methodref,
  Tag.InterfaceMethodref,
  Tag.InvokeDynamic,
]);
/** A Utf8 constant, from its tag on. */
const CODE = Buffer.from("\x01\x00\x04Code", "latin1");

const known = new WeakMap<ClassFile, Compiler | undefined>();

/**
 * Which compiler laid out the code. No attribute says so, but each has its own names for what it generates, and its
 * own order of constants. There is no answer when a tool such as ASM has rebuilt the pool and no name tells.
 */
export function compilerOf(classFile: ClassFile): Compiler | undefined {
  return obtain(known, classFile, () => recognise(classFile));
}

function recognise({ pool, bytes, fields, methods }: ClassFile): Compiler | undefined {
  if ([...fields, ...methods].some(({ name }) => ECJ_MEMBER.test(name))) return "ecj";
  if (pool.tagOf(1) === Tag.Utf8) return undefined;
  // ecj names the `Code` attribute before anything that code refers to, and javac after all of it.
  const code = pool.starts.findIndex((start) => CODE.equals(bytes.subarray(start, start + CODE.length)));
  const reference = pool.starts.findIndex((_, index) => REFERENCES.has(pool.tagOf(index)));
  if (code < 0 || reference < 0) return undefined;
  return code < reference ? "ecj" : "javac";
}
