// Runs the packed package, as built by this Node, on other releases of Node.
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fetchRuntime, HOST, installLatest } from "../../scripts/node-runtimes.mjs";
import { treeOf } from "../commands/tree.js";
import { ROOT, Workspace } from "../support/workspace.js";

const GUAVA = "/usr/share/java/guava.jar";
const installation = new Workspace({ "package.json": "{}" });
afterAll(() => installation[Symbol.dispose]());

beforeAll(async () => {
  // From a copy without the build script, since building again would disturb the other tests.
  const { scripts: _, ...manifest } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));
  installation.write("built/package.json", JSON.stringify(manifest));
  await installation.succeed(`cp -r '${ROOT}'/{bin,dist} built && npm pack ./built`);
  await installation.succeed("npm install --offline --no-audit --no-fund ./jaif-*.tgz");
});

/** Only npm has this one. */
const OLDEST = "20.0.0";

test.each([OLDEST, "20", "22", "24"])("Node %s", { timeout: 600_000 }, async (release) => {
  using workspace = new Workspace({
    ...treeOf(40),
    "use.mjs":
      'import { parseJaif, printJaif } from "jaif"; console.log(printJaif((await parseJaif("package p: annotation @A: class C: @A")).scene));',
  });
  const { folder } = workspace;
  const node = release === OLDEST ? fetchRuntime(HOST, release, folder) : installLatest(release, folder);
  const folders = [path.dirname(node), installation.path("node_modules/.bin")];
  const use = (line: string) =>
    workspace.succeed(`export XDG_CACHE_HOME=$PWD/cache PATH='${folders.join(":")}':$PATH; ${line}`);
  expect(await use("node --version")).toMatch(`v${release}`);

  await use(`jaif extract --jobs 2 --output guava.jaif ${GUAVA} && jaif strip --output plain.jar ${GUAVA}`);
  expect(workspace.read("guava.jaif").match(/@[\w.]*CheckForNull/g)?.length).toBeGreaterThan(1000);
  expect(await use("jaif extract --output - plain.jar")).not.toContain("CheckForNull");
  await use(`jaif insert --strict --output again.jar guava.jaif plain.jar && jaif diff ${GUAVA} again.jar`);

  await use("jaif insert --nowarn --encoding Shift_JIS --in-place all.jaif src");
  expect(workspace.read("src/p/C39.java")).toContain("@A int size");
  expect(await use(`ln -s '${installation.path("node_modules")}' . && node use.mjs`)).toContain("class C: @p.A");
});
