// Feeds damaged samples to the readers. docs/testing.md describes the options.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { Fuzzer, TARGETS } from "./fuzz/fuzzer.mjs";
import { write } from "./programs.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: "string", default: "1" },
    seed: { type: "string", default: "2" },
    replay: { type: "string" },
    findings: { type: "string", default: "fuzz-findings" },
  },
});
const [scale, seed] = [Number(options.scale), Number(options.seed)];
const names = positionals.length > 0 ? positionals : [...TARGETS.keys()];
if (!(scale > 0) || !Number.isInteger(seed) || !names.every((name) => TARGETS.has(name))) {
  console.error(
    "Usage: npm run fuzz -- [--scale NUMBER] [--seed INTEGER] [--findings DIR] [--replay FILE] [TARGET...]",
  );
  console.error(`The targets are ${[...TARGETS.keys()].join(", ")}.`);
  process.exit(2);
}

const row = (name, ...cells) => console.log(name.padEnd(16) + cells.map((cell) => `${cell}`.padStart(10)).join(""));
const totals = [0, 0, 0, 0, 0];
const fuzzer = new Fuzzer();
row("target", "inputs", "read", "refused", "failed", "seconds");
try {
  for (const name of names) {
    const plan = options.replay ? { scale: 0, given: [fs.readFileSync(options.replay)] } : { scale, seed };
    const { read, refused, failed, findings, seconds } = await fuzzer.run(TARGETS.get(name), plan);
    const counts = [read + refused + failed, read, refused, failed, Math.round(seconds)];
    row(name, ...counts);
    for (const [column, count] of counts.entries()) totals[column] += count;
    for (const { index, input, problem } of findings) {
      const file = options.replay ?? path.join(options.findings, name, `${seed}-${index}`);
      if (!options.replay) write(file, input);
      console.error(`\n${file}: ${problem}\n`);
      process.exitCode = 1;
    }
  }
} finally {
  fuzzer.close();
}
row("all", ...totals);
