// Class files in which only the code is damaged, so that the damage gets past the parser to the analyses.
import fs from "node:fs";
import path from "node:path";
import { parseClassFile } from "../../src/classfile/structure/class-file.js";
import { filesIn, write } from "../programs.mjs";
import type { Random } from "./mutations.js";
import { compiled, TESTDATA } from "./samples.js";

/** From its start to the first instruction, a `Code` attribute has the sizes of the stack, the locals and the code. */
const HEADER_SIZE = 8;
const HANDLER_SIZE = 8;
const OPCODES = 202;
/** Anonymous and other small classes have next to no code. */
const FEWEST_METHODS = 6;

export interface CodeSample {
  readonly bytes: Buffer;
  /** Where the `Code` attribute of each method that has one starts. */
  readonly starts: readonly number[];
}

/** The classes of the sources that were written to have every kind of control flow. */
export function codeSamples(scratch: string): CodeSample[] {
  const sources = path.join(scratch, "code");
  for (const name of ["Flow.java", "Casts.java", "Creations.java"]) {
    const marked = fs.readFileSync(path.join(TESTDATA, "offsets", name), "utf8");
    write(path.join(sources, name), marked.replace(/@(?:\w+\.)?(?:A|Doubtful)\d*\b/g, ""));
  }
  return filesIn(compiled(sources, scratch), ".class").flatMap((file) => {
    const bytes = fs.readFileSync(file);
    const starts = parseClassFile(bytes, file).methods.flatMap((method) => method.attribute("Code")?.start ?? []);
    return starts.length >= FEWEST_METHODS ? { bytes, starts } : [];
  });
}

/** Changes a few bytes among a method's instructions, its exception table, and the sizes of its stack and locals. */
export function damageCode(bytes: Buffer, start: number, random: Random): void {
  const code = start + HEADER_SIZE;
  const length = bytes.readUInt32BE(code - 4);
  const handlers = HANDLER_SIZE * bytes.readUInt16BE(code + length);
  const inCode = () => code + random.below(length);
  const inHandlers = () => (handlers ? code + length + 2 + random.below(handlers) : inCode());
  const inSizes = () => start + random.below(4);
  for (let left = random.of([1, 1, 1, 2, 4]); left > 0; left--) {
    const at = random.of([inCode, inCode, inCode, inCode, inHandlers, inSizes])();
    bytes[at] = random.of([bytes[at] + 1, bytes[at] - 1, bytes[inCode()], random.below(OPCODES), random.of([0, 0xff])]);
  }
}
