// Runs a target in a thread, and watches that thread from outside, since a reader that hangs cannot report it.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";
import { filesIn } from "../programs.mjs";
import { Progress } from "./progress.mjs";

const HERE = fileURLToPath(new URL(".", import.meta.url));
/** Inputs that once failed, in a folder for each target. Every run starts with them. */
const KEPT = path.join(HERE, "../../testdata/fuzz");

/** The file of each target, by its name. */
export const TARGETS = new Map(filesIn(path.join(HERE, "targets"), ".ts").map((file) => [path.parse(file).name, file]));

/** What one input may take. The seconds are processor time, so a busy machine gives no false alarm. */
const CAPS = { seconds: 5, megabytes: 512 };
/** Each stop takes seconds, so a target with this many is not run to its end. */
const MOST_STOPS = 4;

const processorSeconds = () => (({ user, system }) => (user + system) / 1e6)(process.cpuUsage());

export class Fuzzer {
  /** Holds the bundled targets, and the samples that they compile. */
  folder = fs.mkdtempSync(path.join(os.tmpdir(), "jaif-fuzz-"));

  /** Gives the counts of outcomes, and the shortest input for each distinct problem. */
  async run(target, { scale, seed = 0, given = keptInputs(target), caps = CAPS }) {
    const script = await this.bundle(target);
    const progress = new Progress();
    const findings = new Map();
    const report = (finding) => {
      const known = findings.get(finding.kind);
      if (!known || finding.input.length < known.input.length) findings.set(finding.kind, finding);
    };
    const start = processorSeconds();
    const workerData = { folder: this.folder, memory: progress.memory, scale, seed, given };
    for (let stops = 0; stops < MOST_STOPS; stops++) {
      const problem = await watch(script, workerData, progress, caps, report);
      if (!problem) break;
      report({ kind: problem, problem, index: progress.finished, input: progress.input });
      progress.finish("failed");
    }
    return { ...progress.counts, findings: [...findings.values()], seconds: processorSeconds() - start };
  }

  async bundle(target) {
    const outfile = path.join(this.folder, `${path.parse(target).name}.mjs`);
    const contents = `import { feed } from "./feed.ts"; import * as target from ${JSON.stringify(target)}; await feed(target);`;
    await build({
      stdin: { contents, resolveDir: HERE },
      outfile,
      bundle: true,
      platform: "node",
      format: "esm",
      target: "node20",
      loader: { ".astub": "text" },
      banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
      plugins: [KEEP_MODULE_URLS],
    });
    return outfile;
  }

  close() {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

function keptInputs(target) {
  return filesIn(path.join(KEPT, path.parse(target).name), "").map((file) => fs.readFileSync(file));
}

/** Modules find the samples from their own places, and not from the bundle's. */
const KEEP_MODULE_URLS = {
  name: "keep-module-urls",
  setup(bundler) {
    bundler.onLoad({ filter: /\.(?:ts|mjs)$/ }, ({ path: file }) => ({
      contents: fs.readFileSync(file, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(file))),
      loader: "ts",
    }));
  },
};

/** Runs the thread to its end, or until an input breaks a cap or ends it. In that case it tells what happened. */
function watch(script, workerData, progress, caps, report) {
  // The stack is as small as that of a command's main thread.
  const resourceLimits = { maxOldGenerationSizeMb: caps.megabytes, stackSizeMb: 1.2 };
  const worker = new Worker(script, { workerData, resourceLimits, execArgv: [] }).on("message", report);
  const tooLarge = `it needs more than ${caps.megabytes} MB`;
  let problem;
  let start;
  const timer = setInterval(() => {
    const now = { index: progress.finished, seconds: processorSeconds(), bytes: process.memoryUsage.rss() };
    if (!progress.isBusy || start?.index !== now.index) start = now;
    // Buffers are outside the heap, which is all that `resourceLimits` bounds.
    if (now.bytes - start.bytes > caps.megabytes * 2 ** 20) problem ??= tooLarge;
    if (now.seconds - start.seconds > caps.seconds) problem ??= `it takes more than ${caps.seconds} s`;
    if (!problem) return;
    clearInterval(timer);
    worker.terminate();
  }, 100);
  return new Promise((resolve, reject) => {
    worker.on("error", (error) => {
      if (!progress.isBusy) reject(error);
      problem ??= error.code === "ERR_WORKER_OUT_OF_MEMORY" ? tooLarge : error.stack;
    });
    worker.on("exit", () => {
      clearInterval(timer);
      resolve(problem ?? (progress.isBusy ? "it never gives an answer" : undefined));
    });
  });
}
