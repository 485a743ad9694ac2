// Builds the executable for this machine, and runs it with an empty environment: no Node, no JDK and no home.
import fs from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { treeOf } from "../commands/tree.js";
import { ROOT, Workspace } from "../support/workspace.js";

const GUAVA = "/usr/share/java/guava.jar";
const workspace = new Workspace(treeOf(3));
const BUILD = `node '${ROOT}/scripts/standalone.mjs'`;
afterAll(() => workspace[Symbol.dispose]());
beforeAll(() => workspace.succeed(`${BUILD} --out alone`), 600_000);

test("it is one file, whose threads give the result of the package", async () => {
  expect(fs.readdirSync(workspace.path("alone"))).toEqual(["jaif"]);
  // The main thread may finish before a second one has started. So it is told that every piece is taken, and this notes
  // that the second one has delivered.
  workspace.write(
    "watch.cjs",
    `const { isMainThread, Worker: { prototype } } = require("worker_threads");
    if (isMainThread) Atomics.exchange = () => 1;
    const { emit } = prototype;
    prototype.emit = function (event, ...rest) {
      if (event === "message") require("fs").writeFileSync("delivered", "");
      return emit.call(this, event, ...rest);
    };`,
  );
  await workspace.succeed(
    `env -i NODE_OPTIONS='-r ./watch.cjs' alone/jaif extract --jobs 2 --output there.jaif ${GUAVA}`,
  );
  await workspace.succeed(`test -e delivered && jaif extract --output here.jaif ${GUAVA} && cmp here.jaif there.jaif`);
});

test("the classic commands run through links and as subcommands, with legacy encodings", async () => {
  await workspace.succeed("mkdir links && ln -s ../alone/jaif links/insert-annotations-to-source");
  const args = "--nowarn --encoding Shift_JIS all.jaif src";
  await workspace.succeed(`env -i PATH=links insert-annotations-to-source -d linked ${args}`);
  await workspace.succeed(`env -i alone/jaif insert-annotations-to-source -d named ${args} && diff -r linked named`);
  expect(workspace.read("linked/p/C0.java")).toContain("@A int size");
  expect((await workspace.run("env -i alone/jaif extract-annotations")).status).toBe(255);
});

test("it has its help and its licences", async () => {
  expect(await workspace.succeed("env -i alone/jaif --help")).toBe(await workspace.succeed("jaif --help"));
  expect(await workspace.succeed("env -i alone/jaif --licenses")).toMatch(/^iconv-lite \d.*^Node\.js \d/ms);
});

test("an unknown target is refused, with a list of the known ones", async () => {
  const { status, stderr } = await workspace.run(`${BUILD} --target vax --out none`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("Targets: linux-x64, ")]);
});
