import path from "node:path";
import { expect, test } from "vitest";
import { codeBlocks, manualWorkspace } from "../support/manual.js";
import { ROOT } from "../support/workspace.js";

test("the snippets in docs/api.md print what their comments say, and nothing else", async () => {
  using workspace = await manualWorkspace();
  const snippets = codeBlocks("docs/api.md", "js");
  expect(snippets).not.toHaveLength(0);
  for (const snippet of snippets) {
    workspace.write("snippet.mjs", snippet);
    const stdout = Array.from(snippet.matchAll(/^console\.log.*; \/\/ (.*\n)/gm), ([, line]) => line).join("");
    expect(await workspace.run("node snippet.mjs")).toEqual({ status: 0, stdout, stderr: "" });
  }
});

test("the type declarations are whole, and need none of Node's", async () => {
  using workspace = await manualWorkspace();
  workspace.write(
    "use.mts",
    `import { type EntryReport, extract, insert } from "jaif";
    const { scene } = await extract(["lib.jar"], { include: ["*"] });
    export const entries: readonly EntryReport[] = (await insert(scene, [{ name: "A.java", content: "" }])).entries;
    // @ts-expect-error
    await insert(scene, [], { inPlace: "yes" });`,
  );
  const tsc = path.join(ROOT, "node_modules", "typescript", "bin", "tsc");
  expect(await workspace.run(`node '${tsc}' --noEmit --strict --module nodenext use.mts`)).toMatchObject({
    status: 0,
    stdout: "",
  });
});
