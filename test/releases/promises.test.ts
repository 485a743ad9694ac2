// Programs written for an earlier release keep working, and files that it stored keep opening.
import fs from "node:fs";
import path from "node:path";
import { test } from "vitest";
import { filesIn, ROOT, Workspace } from "../support/workspace.js";

const RELEASES = path.join(ROOT, "testdata", "releases");

/** A copy of the folder that holds this file, with the package installed in it. */
function workspaceAround(file: string) {
  const workspace = new Workspace();
  fs.cpSync(path.dirname(path.join(RELEASES, file)), workspace.folder, { recursive: true });
  fs.mkdirSync(workspace.path("node_modules"));
  fs.symlinkSync(ROOT, workspace.path("node_modules/jaif"), "junction");
  return workspace;
}

for (const file of filesIn(RELEASES, ".transcript")) {
  test.concurrent(file, { timeout: 300_000 }, async ({ expect }) => {
    using workspace = workspaceAround(file);
    const steps = [...workspace.read(path.basename(file)).matchAll(/^\$ (.*)\n((?:>.*\n)*)(?:\? (\d+)\n)?/gm)];
    expect(steps).not.toHaveLength(0);
    for (const [, command, output, expectedStatus = 0] of steps) {
      const { status, stdout, stderr } = await workspace.run(command);
      const expected = { status: Number(expectedStatus), stdout: output.replace(/^> ?/gm, "") };
      expect.soft({ status, stdout }, `$ ${command}\n${stderr}`).toEqual(expected);
    }
  });
}

for (const file of filesIn(RELEASES, ".mts")) {
  test.concurrent(`${file} compiles`, async ({ expect }) => {
    using workspace = workspaceAround(file);
    const compiler = path.join(ROOT, "node_modules/.bin/tsc");
    const options = "--noEmit --strict --module nodenext --target es2022";
    expect(await workspace.run(`"${compiler}" ${options} ${path.basename(file)}`)).toMatchObject({
      status: 0,
      stdout: "",
    });
  });
}
