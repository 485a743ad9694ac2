import { expect, test } from "vitest";
import { codeBlocks, manualWorkspace } from "../support/manual.js";

test("the commands in docs/commands.md succeed in order, with no warning", async () => {
  using workspace = await manualWorkspace();
  for (const line of codeBlocks("docs/commands.md", "sh").join("").trimEnd().split("\n")) {
    expect(await workspace.run(line), line).toMatchObject({ status: 0, stderr: "" });
  }
  expect(workspace.read("src/shop/Cart.java")).toContain("public @Nullable String note()");
});
