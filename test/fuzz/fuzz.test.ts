// A short, seeded run of `npm run fuzz`.
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { Fuzzer, TARGETS } from "../../scripts/fuzz/fuzzer.mjs";

const fuzzer = new Fuzzer();
afterAll(() => fuzzer.close());

/** These formats have hardly any syntax errors, or their readers pass over damage. */
const SELDOM_REFUSING = ["argfile", "inference", "jimage", "manifest"];

test.each([...TARGETS])("damaged input gives a result or a located error: %s", async (name, target) => {
  const { read, refused, findings } = await fuzzer.run(target, { scale: 0.02, seed: 1 });
  expect(findings.map(({ index, problem }) => `input ${index}: ${problem}`)).toEqual([]);
  // Damage that is always fatal, or never, would test only half of a reader.
  expect(SELDOM_REFUSING.includes(name) ? read : Math.min(read, refused)).toBeGreaterThan((read + refused) / 20);
});

test("the fuzzer catches each kind of fault with its input, and goes on", async () => {
  const target = fileURLToPath(new URL("faulty-target.ts", import.meta.url));
  const problemsWith = async (inputs, caps) => {
    const given = [...inputs, "refuse", "fine"].map((text) => Buffer.from(text));
    const { findings, ...counts } = await fuzzer.run(target, { scale: 0, given, caps });
    expect(counts).toMatchObject({ read: 1, refused: 1, failed: inputs.length });
    return Object.fromEntries(findings.map(({ input, problem }) => [Buffer.from(input).toString(), problem]));
  };
  expect(await problemsWith(["crash", "vague", "loop", "wait"], { seconds: 1, megabytes: 512 })).toEqual({
    crash: expect.stringContaining("SyntaxError"),
    vague: expect.stringContaining("not located: something is wrong"),
    loop: "it takes more than 1 s",
    wait: "it never gives an answer",
  });
  for (const fault of ["heap", "buffers"]) {
    expect(await problemsWith([fault], { seconds: 20, megabytes: 64 })).toEqual({
      [fault]: "it needs more than 64 MB",
    });
  }
});
