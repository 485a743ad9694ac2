import fs from "node:fs";
import { expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";
import { snapshot, treeOf } from "./tree.js";

const FILES = 40;
const INSERT = "insert-annotations-to-source --nowarn --in-place all.jaif src";

/** Makes the command kill itself at the given call of a file operation, so that the moment is the same in each run. */
function killAt(operation: string, call: number) {
  return `const fs = require("node:fs");
    const real = fs.${operation};
    let calls = 0;
    fs.${operation} = (...args) => {
      if (++calls < ${call}) return real(...args);
      if (real.name === "writeFileSync") real(args[0], args[1].subarray(0, 5));
      process.kill(process.pid, "SIGKILL");
    };`;
}

test.each([
  ["while it writes", "writeFileSync", FILES + 10],
  ["among the backups", "renameSync", 10],
  ["among the sources", "renameSync", FILES + 10],
  ["at its very end", "utimesSync", 10],
])("an in-place run that is killed %s leaves each file whole, and the next recovers", async (_, operation, call) => {
  using undisturbed = new Workspace(treeOf(FILES));
  const before = snapshot(undisturbed, "src");
  await undisturbed.succeed(INSERT);
  const after = snapshot(undisturbed, "src");

  using workspace = new Workspace({ ...treeOf(FILES), "kill.cjs": killAt(operation, call), "none.jaif": "" });
  expect((await workspace.run(`NODE_OPTIONS='-r ./kill.cjs' ${INSERT}; exit $?`)).status).toBe(137);
  const left = snapshot(workspace, "src");
  for (const [name, original] of Object.entries(before)) {
    expect([original, after[name]]).toContain(left[name]);
    expect(left[`${name}.unannotated`] ?? left[name]).toBe(original);
  }
  await workspace.succeed(INSERT);
  expect(snapshot(workspace, "src")).toEqual(after);
  await workspace.succeed(INSERT.replace("all.jaif", "none.jaif"));
  expect(snapshot(workspace, "src")).toMatchObject(before);
});

test("a write that fails half way changes no file", async () => {
  const large = `package p;\nclass C9 { int size; }\n${"// padding\n".repeat(1000)}`;
  using workspace = new Workspace({ ...treeOf(FILES), "src/p/C9.java": large });
  const before = snapshot(workspace, "src");
  const { status, stderr } = await workspace.run(`ulimit -f 4; ${INSERT}`);
  expect(stderr).toBe("src/p/C9.java.unannotated: error: cannot write: file too large\n");
  expect(status).toBe(1);
  expect(snapshot(workspace, "src")).toEqual(before);
  await workspace.succeed(INSERT);
  expect(workspace.read("src/p/C9.java")).toContain("@A int size");
});

test("a read-only folder changes no file", async () => {
  // Root may write anywhere, so as root the command becomes nobody before it writes.
  const beforeWriting = `const fs = require("node:fs");
    const real = fs.mkdirSync;
    fs.mkdirSync = (...args) => {
      if (process.getuid() === 0) process.setuid(65534);
      return real(...args);
    };`;
  using workspace = new Workspace({
    ...treeOf(2),
    "src/q/C2.java": "package p; class C2 { int size; }",
    "user.cjs": beforeWriting,
  });
  workspace.write("all.jaif", treeOf(3)["all.jaif"]);
  const before = snapshot(workspace, "src");
  await workspace.succeed("chmod -R a+rwX . && chmod a-w src/q");
  const { status, stderr } = await workspace.run(`NODE_OPTIONS='-r ./user.cjs' ${INSERT}`);
  fs.chmodSync(workspace.path("src/q"), 0o755);
  expect(stderr).toBe("src/q/C2.java.unannotated: error: cannot write: permission denied\n");
  expect(status).toBe(1);
  expect(snapshot(workspace, "src")).toEqual(before);
});

test("a class whose name is a path is not written outside the output folder", async () => {
  using workspace = new Workspace({ "Pot.java": "package aa.bb; class Pot {}", "none.jaif": "" });
  await workspace.succeed("javac -d classes Pot.java");
  const text = workspace.bytes("classes/aa/bb/Pot.class").toString("latin1");
  workspace.write("in/Pot.class", Buffer.from(text.replace("aa/bb/Pot", "../../Pot"), "latin1"));
  await workspace.succeed("insert-annotations --outdir deep/er/out in/Pot.class none.jaif");
  expect(Object.keys(snapshot(workspace, "deep"))).toEqual(["er/out/Pot.class"]);
});

test("a file past the size limit is refused without being read", async () => {
  using workspace = new Workspace({ "huge.jaif": "" });
  fs.truncateSync(workspace.path("huge.jaif"), 257 * 2 ** 20);
  const { status, stderr } = await workspace.run("jaif check huge.jaif");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^huge\.jaif: error: larger than the limit of 256 MiB/);
});

test("an in-place run whose data does not reach the disk changes no file", async () => {
  const failingDisk = `const { promises } = require("node:fs");
    const real = promises.open;
    const datasync = () => Promise.reject({ errno: -require("node:os").constants.errno.EIO, code: "EIO" });
    promises.open = async (...args) => Object.assign(await real(...args), { datasync });`;
  using workspace = new Workspace({ ...treeOf(FILES), "disk.cjs": failingDisk });
  const before = snapshot(workspace, "src");
  const { status, stderr } = await workspace.run(`NODE_OPTIONS='-r ./disk.cjs' ${INSERT}`);
  expect(stderr).toMatch(/\.java\.unannotated: error: cannot write: i\/o error\n$/);
  expect(status).toBe(1);
  expect(snapshot(workspace, "src")).toEqual(before);
});

test("backups reach the disk, with their folder, before the sources are replaced", async () => {
  const watcher = `const fs = require("node:fs");
    const note = (what, file) => console.log(what, require("node:path").basename(file).replace(/^\\.jaif.*/, "new"));
    const { renameSync, promises } = fs;
    const { open } = promises;
    fs.renameSync = (from, to) => note("rename", to) ?? renameSync(from, to);
    promises.open = (file, flags) => note("flush", file) ?? open(file, flags);`;
  using workspace = new Workspace({ ...treeOf(1), "watch.cjs": watcher });
  expect((await workspace.succeed(`NODE_OPTIONS='-r ./watch.cjs' ${INSERT}`)).trim().split("\n")).toEqual([
    ...["flush new", "flush new"],
    ...["rename C0.java.unannotated", "flush p"],
    ...["rename C0.java", "flush p"],
  ]);
});
