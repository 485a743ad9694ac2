// Runs every script case under testdata/cases. Pick some with `npx vitest run test/cases.test.ts -t files/`.
//
// A case is a .txtar file. Before its first section, lines that start with `$ ` are shell commands, which run in order
// in a fresh folder and must each succeed; other lines describe the case. `-- NAME --` starts an input file, and
// `-- want NAME --` gives the exact contents that the file must have afterwards.
import fs from "node:fs";
import path from "node:path";
import { test } from "vitest";
import { quickCases } from "./support/quick.js";
import { parseTxtar } from "./support/txtar.js";
import { filesIn, ROOT, Workspace } from "./support/workspace.js";

const CASES = path.join(ROOT, "testdata", "cases");

const cases = filesIn(CASES, ".txtar").map((name) => ({
  name,
  ...parseTxtar(fs.readFileSync(path.join(CASES, name), "utf8")),
}));

for (const { name, commands, inputs, wanted } of process.env.MODE === "quick" ? quickCases(cases) : cases) {
  test.concurrent(name, async ({ expect }) => {
    expect(commands).not.toHaveLength(0);
    using workspace = new Workspace(inputs);
    for (const command of commands) await workspace.succeed(command);
    for (const [file, content] of Object.entries(wanted)) expect(workspace.read(file), file).toBe(content);
  });
}
