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

test("a worker finds the entries of classes that other threads work on", async () => {
  const tree = treeOf(300);
  const sources = {
    "src/a/Mark.java": "package a;\npublic @interface Mark {}\n",
    "more.jaif": `package java.lang.annotation:
      annotation @Target: enum java.lang.annotation.ElementType[] value
      package a:
      annotation @Mark:
      class Mark: @java.lang.annotation.Target({METHOD})
      package p:
      ${Array.from({ length: 300 }, (_, n) => `class C${n}: @a.Mark`).join("\n")}`,
  };
  using workspace = new Workspace({ ...tree, ...sources, "slow.cjs": SLOW_MAIN_THREAD });
  const logs = [];
  for (const jobs of [1, 3]) {
    const command = `jaif insert -d out${jobs} --jobs ${jobs} all.jaif more.jaif src 2>&1`;
    logs.push(await workspace.succeed(`NODE_OPTIONS='-r ./slow.cjs' ${command}`));
  }
  expect(logs[0].match(/the @Target of its class does not allow it/g)).toHaveLength(300);
  expect(logs[1]).toBe(logs[0]);
  expect(snapshot(workspace, "out3")).toEqual(snapshot(workspace, "out1"));
});

test("outputs that are too large to wait in memory are the same, with or without a temporary folder", async () => {
  const tree = treeOf(20);
  const sources = Object.keys(tree).filter((name) => name.endsWith(".java"));
  for (const name of sources) tree[name] += `/* ${name.repeat(80_000)} */\n`;
  using workspace = new Workspace(tree);
  const insert = "jaif insert --nowarn all.jaif src";
  await workspace.succeed(`mkdir tmp && TMPDIR=$PWD/tmp ${insert} -d spooled --jobs 2`);
  await workspace.succeed(`TMPDIR=$PWD/absent ${insert} -d kept && diff -r spooled kept && rmdir tmp`);
  await workspace.succeed(`${insert} --check -d spooled`);
  for (const name of sources) {
    expect(workspace.read(name.replace("src", "spooled")) === tree[name].replace("int", "@A int"), name).toBe(true);
  }
});

test("a small job starts no thread", async () => {
  using workspace = new Workspace({ ...treeOf(100), "slow.cjs": SLOW_MAIN_THREAD });
  const listing = await workspace.succeed("NODE_OPTIONS='-r ./slow.cjs' jaif insert all.jaif src && ls");
  expect(listing).not.toContain("workers.txt");
});
