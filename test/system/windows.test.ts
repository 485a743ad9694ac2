// Runs cases with Node for Windows, under Wine: those of testdata/windows, and some of the ordinary ones.
import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fetchRuntime } from "../../scripts/node-runtimes.mjs";
import { defaultJdk } from "../../scripts/programs.mjs";
import { treeOf } from "../commands/tree.js";
import { parseTxtar } from "../support/txtar.js";
import { filesIn, ROOT, Workspace } from "../support/workspace.js";

const TESTDATA = path.join(ROOT, "testdata");
const CASES = [
  ...filesIn(path.join(TESTDATA, "windows"), ".txtar").map((name) => `windows/${name}`),
  "cases/commands/strip-and-save.txtar",
  "cases/files/in-place-copied-tree.txtar",
  "cases/platform/multi-release-folder.txtar",
  "cases/platform/war-provided-libraries.txtar",
];

const machine = new Workspace();
const SETTINGS = `export WINEPREFIX='${machine.path("prefix")}' WINEDEBUG=-all JAVA_HOME='${defaultJdk()}'
  PATH='${machine.path("bin")}':$PATH`;

function install(name: string, script: string) {
  machine.write(`bin/${name}`, `#!/bin/sh\n${script}\n`);
  fs.chmodSync(machine.path(`bin/${name}`), 0o755);
}

beforeAll(async () => {
  // Under Wine, Node cannot use a Unix pipe as its standard output or error.
  install(
    "windows",
    `out=$(mktemp) err=$(mktemp); wine "$@" </dev/null >"$out" 2>"$err"; status=$?
    cat "$out"; cat "$err" >&2; rm "$out" "$err"; exit $status`,
  );
  install("windows-node", `exec windows '${fetchRuntime("win-x64", "20", machine.folder)}' "$@"`);
  const { bin } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));
  for (const name of Object.keys(bin)) install(name, `exec windows-node '${path.join(ROOT, bin[name])}' "$@"`);
  // The server outlives each command, so that Windows starts only once.
  await machine.succeed(
    `${SETTINGS}; mkdir prefix; wineserver -p600 >log 2>&1; windows wineboot -i; windows winecfg -v win10`,
  );
}, 600_000);

afterAll(async () => {
  await machine.run(`${SETTINGS}; wineserver -k; wineserver -w`);
  machine[Symbol.dispose]();
});

test.each(CASES)("%s", { timeout: 300_000 }, async (name) => {
  const { commands, inputs, wanted } = parseTxtar(fs.readFileSync(path.join(TESTDATA, name), "utf8"));
  expect(commands).not.toHaveLength(0);
  using workspace = new Workspace(inputs);
  for (const command of commands) await workspace.succeed(`${SETTINGS}; ${command}`);
  for (const [file, content] of Object.entries(wanted)) expect(workspace.read(file), file).toBe(content);
});

test("jaif.exe needs no Node, runs threads, and takes the name of a classic command", {
  timeout: 600_000,
}, async () => {
  using workspace = new Workspace(treeOf(200));
  await workspace.succeed(`node '${ROOT}/scripts/standalone.mjs' --target win-x64 --out .`);
  await workspace.succeed(`${SETTINGS}; windows ./jaif.exe insert --nowarn --jobs 2 -d there '*.jaif' src`);
  await workspace.succeed("jaif insert --nowarn -d here all.jaif src && diff -r here there && ln jaif.exe ANNCAT.EXE");
  expect(await workspace.succeed(`${SETTINGS}; windows ./ANNCAT.EXE --index all.jaif`)).toContain("field size: @p.A");
});
