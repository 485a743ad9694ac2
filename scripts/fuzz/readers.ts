// The parts that targets of one kind have in common.
import assert from "node:assert/strict";
import { compareScenes, extract, parseJaif, printJaif } from "../../src/index.js";
import type { Diagnostic } from "../../src/support/diagnostic.js";
import { type Mutator, textOf } from "./mutations.js";
import { isWithin, orRefusal, type Reader, withoutRefusal } from "./target.js";

/** A file that is read can be printed as a JAIF that means the same, or else the printer names the line that cannot. */
export function annotationFileReader(name: string, damaged: Mutator, classpath?: string): Reader {
  return {
    damaged,
    async read(content) {
      const { scene } = orRefusal(await extract([{ name, content }], { classpath }));
      const printed = printJaif(scene);
      const again = await withoutRefusal(() => orRefusal(parseJaif(printed)));
      assert.deepEqual(compareScenes(scene, again.scene), { removed: [], added: [] });
    },
    isLocated: ({ file, line, byte }) => file === name && (line ?? byte) !== undefined,
  };
}

/** A complaint that our edit broke a source is a finding, however well it is located. */
export function isLocatedInSource(name: string, error: Diagnostic, input: Buffer): boolean {
  const isPlaced = /^this line is not valid|a JAIF can hold only/.test(error.message)
    ? error.line !== undefined
    : isWithin(textOf(input), error);
  return error.file === name && isPlaced && !error.message.includes("no longer parse");
}

export function isLocatedInClass({ file, byte, message }: Diagnostic): boolean {
  return file === "A.class" && (byte !== undefined || /at character \d/.test(message));
}
