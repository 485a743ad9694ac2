// Prints the tables of docs/performance.md, which explains the method and the options.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { defaultJdk } from "../scripts/programs.mjs";
import { everydayJobs } from "./everyday.mjs";
import { formatJobs } from "./formats.mjs";
import { inferenceJobs } from "./inference.mjs";
import { migrationJobs } from "./migration.mjs";
import { scaleJobs } from "./scale.mjs";

const GROUPS = {
  everyday: everydayJobs,
  formats: formatJobs,
  migration: migrationJobs,
  inference: inferenceJobs,
  scale: scaleJobs,
};

const { values: options } = parseArgs({
  options: {
    only: { type: "string", default: "everyday,formats,migration,inference" },
    scale: { type: "boolean", default: false },
    eea: { type: "string" },
    xml: { type: "string" },
    jdk: { type: "string" },
    guava: { type: "string", default: "/usr/share/java/guava.jar" },
  },
});
if (!options.scale && !fs.existsSync(options.guava)) {
  console.error("Guava's jar was not found: install it (Debian: libguava-java), or name it with --guava.");
  process.exit(1);
}

const jdk = options.jdk ?? defaultJdk();
const work = fs.mkdtempSync(path.join(os.tmpdir(), "jaif-bench-"));
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);
console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}, ${path.basename(jdk)}\n`,
);
const headings = ["Work", "Time", "Baseline", "Ratio", "Target", "Peak memory", "Verdict"];
printRow(headings);
printRow(headings.map(() => "---"));
try {
  const at = (...parts) => path.join(work, ...parts);
  for (const name of options.scale ? ["scale"] : options.only.split(",")) {
    if (!GROUPS[name]) throw new Error(`--only takes ${Object.keys(GROUPS).join(", ")}`);
    for (const row of GROUPS[name]({ ...options, jdk, at })) printRow(row);
  }
} finally {
  fs.rmSync(work, { recursive: true, force: true });
}
