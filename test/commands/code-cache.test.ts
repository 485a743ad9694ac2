// A copy of the built package, whose caches are removed, damaged or planted.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, Workspace } from "../support/workspace.js";

/** Runs the launcher in a way that leaves Node's options alone, and says whether V8 was given a cache. */
const WATCHER = `const vm = require("node:vm");
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    console.log(options.cachedData ? (this.cachedDataRejected ? "rejected" : "cached") : "compiled");
  }
};
require("./bin/jaif");`;

function installed() {
  const workspace = new Workspace({ "watch.cjs": WATCHER, "a.jaif": "package p:\nannotation @A:\n" });
  for (const name of ["bin", "dist/start.cjs", "dist/cli.cjs", "dist/cli.cache"]) {
    fs.cpSync(path.join(ROOT, name), workspace.path(name), { recursive: true });
  }
  const start = async (launch = "node") =>
    (await workspace.succeed(`XDG_CACHE_HOME=$PWD/home ${launch} watch.cjs check a.jaif`)).trim();
  const change = (name: string, edit: (bytes: Buffer) => Buffer) => workspace.write(name, edit(workspace.bytes(name)));
  return Object.assign(workspace, { start, change });
}

const replacing = (old: string, text: string) => (bytes: Buffer) =>
  Buffer.from(bytes.toString("latin1").replace(old, text), "latin1");
const flipping = (fraction: number) => (bytes: Buffer) => {
  bytes[Math.floor(bytes.length * fraction)] ^= 1;
  return bytes;
};

test("the runtime that built the package uses its cache, and writes none", async () => {
  using workspace = installed();
  expect(await workspace.start()).toBe("cached");
  expect(fs.existsSync(workspace.path("home"))).toBe(false);
});

test.each([
  ["is empty", "cli.cache", () => Buffer.alloc(0)],
  ["is cut short", "cli.cache", (bytes) => bytes.subarray(0, -1000)],
  ["has one wrong bit", "cli.cache", flipping(0.5)],
  ["is from another release", "cli.cache", replacing(process.version, process.version.replace(/\d$/, "x"))],
  ["is from another system", "cli.cache", replacing(process.platform, process.platform.toUpperCase())],
  ["is for another bundle of the same length", "cli.cjs", replacing("Show this help", "Show that help")],
])("a cache that %s is not used, and the user gets a new one", async (_, file, edit) => {
  using workspace = installed();
  workspace.change(`dist/${file}`, edit);
  expect([await workspace.start(), await workspace.start()]).toEqual(["compiled", "cached"]);
});

test("a job that is large enough to tune V8 leaves a cache that the next run accepts", async () => {
  using workspace = installed();
  workspace.change("dist/cli.cache", () => Buffer.alloc(0));
  workspace.change("a.jaif", (bytes) => Buffer.concat([bytes, Buffer.alloc(200_000, "\n")]));
  expect([await workspace.start(), await workspace.start()]).toEqual(["compiled", "cached"]);
});

test("other flags of V8 have a cache of their own", async () => {
  using workspace = installed();
  expect([await workspace.start("node --no-opt"), await workspace.start("node --no-opt")]).toEqual([
    "compiled",
    "cached",
  ]);
});

describe("without the package's cache", () => {
  test.each([
    ["others may write the user's file", "chmod go+w home/jaif/*"],
    ["others may write its folder", "chmod go+w home/jaif"],
    ["the file is damaged", "truncate -s -2 home/jaif/*"],
    ["the folder cannot be made", "rm -r home && touch home"],
  ])("the code is compiled if %s", async (_, command) => {
    using workspace = installed();
    fs.rmSync(workspace.path("dist/cli.cache"));
    await workspace.start();
    await workspace.succeed(command);
    expect(await workspace.start()).toBe("compiled");
  });

  test("JAIF_NO_CACHE keeps the user's folder untouched", async () => {
    using workspace = installed();
    fs.rmSync(workspace.path("dist/cli.cache"));
    expect(await workspace.start("JAIF_NO_CACHE=1 node")).toBe("compiled");
    expect(fs.existsSync(workspace.path("home"))).toBe(false);
  });
});
