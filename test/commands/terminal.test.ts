import { expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";
import { treeOf } from "./tree.js";

const LONG_RUN = "process.uptime = () => 60;";
const TERMINAL = "process.stdout.isTTY = process.stderr.isTTY = true;";

async function runWith(preload: string, line: string, files: Record<string, string>) {
  using workspace = new Workspace({ ...files, "preload.cjs": preload });
  return await workspace.run(`TERM=xterm NO_COLOR= NODE_OPTIONS='-r ./preload.cjs' ${line}`);
}

test("a long run shows a progress bar on a terminal, and wipes it", async () => {
  const insert = "jaif insert --nowarn all.jaif src";
  const { stderr } = await runWith(LONG_RUN + TERMINAL, insert, treeOf(64));
  expect(stderr).toBe(`\r[${"#".repeat(7).padEnd(30, "-")}] 25%\r\x1b[K`);
  expect((await runWith(LONG_RUN, insert, treeOf(64))).stderr).toBe("");
});

test("a diff on a terminal is coloured, and the control characters of a source do not reach it", async () => {
  const files = { ...treeOf(1), "src/p/C0.java": "package p; // \x1b[2J\nclass C0 { int size; }\n" };
  const { stdout } = await runWith(TERMINAL, "jaif insert --dry-run -a=false all.jaif src", files);
  expect(stdout).toContain("\x1b[32m+class C0 { @p.A int size; }\x1b[0m\n");
  expect(stdout).toContain(" package p; // \\u001b[2J\n");
});
