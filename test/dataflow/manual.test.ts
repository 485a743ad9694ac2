import { expect, test } from "vitest";
import { codeBlocks, manualWorkspace } from "../support/manual.js";

test("the examples in docs/dataflow.md print what the page says", async () => {
  using workspace = await manualWorkspace();
  const snippets = codeBlocks("docs/dataflow.md", "js");
  expect(snippets).toHaveLength(2);
  for (const snippet of snippets) {
    workspace.write("snippet.mjs", snippet);
    expect(await workspace.succeed("node snippet.mjs")).toBe(/; \/\/ (.*\n)$/.exec(snippet)?.[1]);
  }
  const [, command, output] = /^\$ (.*)\n([\s\S]*)/.exec(codeBlocks("docs/dataflow.md", "console")[0]);
  expect(await workspace.succeed(command)).toBe(output);
});
