import fc from "fast-check";
import { expect, test } from "vitest";
import { extract, insert } from "../../src/index.js";
import { MARKS } from "../extract/support.js";
import { DEPOT } from "./support.js";

/** Set JAIF_FUZZ_RUNS for a longer run. */
const RUNS = Number(process.env.JAIF_FUZZ_RUNS ?? 300);
const NO_TIMEOUT = 0;

const FILE = "p/Depot.java";
const TOKENS = DEPOT.replace(/@(?:Use|Decl) /g, "").match(/\s*(?:\w+|\S)/g);
const piece = fc.oneof(
  fc.constant(""),
  fc.constantFrom(...new Set(TOKENS)),
  fc.constantFrom(...`/* // /*@A*/ """ \\u \\u0041 \0 \ud800 :: -> ... <> [] () {} @A var void _ when 0x`.split(" ")),
);
const edit = fc.tuple(fc.noBias(fc.nat(TOKENS.length)), fc.constantFrom(0, 1, 1, 2, 5), piece);
const damaged = fc
  .array(edit, { minLength: 1, maxLength: 2 })
  .map((edits) => edits.reduce((tokens, [start, length, text]) => tokens.toSpliced(start, length, ` ${text}`), TOKENS))
  .map((tokens) => tokens.join(""));

test("a damaged source gives a located error, or takes annotations", { timeout: NO_TIMEOUT }, async ({ annotate }) => {
  const annotated = DEPOT.replace(/@(Use|Decl)/g, "@q.$1");
  const { scene } = await extract([{ name: FILE, content: annotated }, MARKS], { include: ["q.*"] });
  const counts = { read: 0, refused: 0 };
  const check = async (content) => {
    const { files, diagnostics } = await insert(scene, [{ name: FILE, content }]);
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    for (const { file, line, column, message } of errors) {
      expect(file).toBe(FILE);
      expect(message).not.toContain("no longer parse");
      expect(column >= 1 && column <= content.split("\n")[line - 1].length + 1).toBe(true);
    }
    if (errors.length === 0) expect(files[0].content.length).toBeGreaterThanOrEqual(content.length);
    counts[errors.length > 0 ? "refused" : "read"]++;
  };
  await fc.assert(fc.asyncProperty(damaged, check), { seed: 21, numRuns: RUNS });
  await annotate(`${counts.read} read, ${counts.refused} refused`);
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(RUNS / 40);
});
