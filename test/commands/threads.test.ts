import { expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";
import { snapshot, treeOf } from "./tree.js";

/** Holds the main thread back until a worker has taken a piece, and leaves a file to say that one did. */
const SLOW_MAIN_THREAD = `const fs = require("node:fs");
  const threads = require("node:worker_threads");
  threads.Worker = class extends threads.Worker {
    constructor(script, options) {
      super(script, options);
      while (Atomics.load(options.workerData.taken, options.workerData.first) === 0);
      fs.appendFileSync("workers.txt", options.workerData.task + "\\n");
    }
  };`;

test("every command gives the same bytes for any number of threads", async () => {
  using workspace = new Workspace({ ...treeOf(300), "slow.cjs": SLOW_MAIN_THREAD });
  await workspace.succeed("javac -d classes src/p/*.java && jar cf lib.jar -C classes .");
  const steps = [
    "insert -d out/src --report out/src.json all.jaif src",
    "insert -d out --report out/jar.json all.jaif lib.jar",
    "extract --output out/src.jaif out/src",
    "extract --output out/jar.jaif out/lib.jar",
    "strip -d out/stripped out/src",
  ];
  for (const jobs of [1, 2]) {
    const script = steps.map((step) => `jaif ${step} --jobs ${jobs} 2>> log`).join(" && ");
    await workspace.succeed(`export NODE_OPTIONS='-r ./slow.cjs' && ${script} && mv log out && mv out out${jobs}`);
  }
  const single = snapshot(workspace, "out1");
  expect(single["jar.jaif"].match(/field size: @p.A/g)).toHaveLength(300);
  expect(single.log.match(/field absent/g)).toHaveLength(600);
  expect(snapshot(workspace, "out2")).toEqual(single);
  expect(new Set(workspace.read("workers.txt").trim().split("\n")).size).toBe(steps.length);
});

test("a small job starts no thread", async () => {
  using workspace = new Workspace({ ...treeOf(100), "slow.cjs": SLOW_MAIN_THREAD });
  const listing = await workspace.succeed("NODE_OPTIONS='-r ./slow.cjs' jaif insert all.jaif src && ls");
  expect(listing).not.toContain("workers.txt");
});
