import { expect, test } from "vitest";
import { codeBlocks, manualWorkspace } from "../support/manual.js";

test("the commands in docs/commands.md succeed in order, with no warning", async () => {
  using workspace = await manualWorkspace();
  for (const line of codeBlocks("docs/commands.md", "sh").join("").trimEnd().split("\n")) {
    expect(await workspace.run(line), line).toMatchObject({ status: 0, stderr: "" });
  }
  expect(workspace.read("src/shop/Cart.java")).toContain("public @Nullable String note()");
});

test("the commands in the README succeed in order, with no warning", async () => {
  using workspace = await manualWorkspace();
  await workspace.succeed("insert-annotations --in-place lib.jar cart.jaif");
  for (const line of codeBlocks("README.md", "sh").join("").trimEnd().split("\n")) {
    expect(await workspace.run(line), line).toMatchObject({ status: 0, stderr: "" });
  }
  expect(workspace.read("kept.jaif")).toContain("@qual.Nullable");
});
