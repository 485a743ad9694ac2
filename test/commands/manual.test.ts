import { expect, test } from "vitest";
import { codeBlocks, manualWorkspace } from "../support/manual.js";
import { Workspace } from "../support/workspace.js";

/** Each `$ ` line of a page must succeed, and print the lines that follow it. */
async function followPage(workspace, page) {
  const steps = codeBlocks(page, "console").flatMap((block) => [...block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)]);
  expect(steps).not.toHaveLength(0);
  for (const [, line, shown] of steps) expect(await workspace.succeed(`{ ${line}; } 2>&1`), line).toBe(shown);
}

test.each(["docs/commands.md", "docs/files.md", "docs/class-files.md"])(
  "the commands in %s print what it shows",
  async (page) => {
    using workspace = await manualWorkspace();
    await followPage(workspace, page);
  },
);

test.each([
  ["Cart", ["docs/inference.md"]],
  ["Cart", ["docs/purity.md", "docs/uniqueness.md"]],
  ["Shelf", ["docs/lower-bounds.md"]],
  ["Orders", ["docs/taint.md"]],
])("the analyses of %s in %s print what is shown", async (name, pages) => {
  const [source, stub = ""] = codeBlocks(pages[0], "java");
  using workspace = new Workspace({ [`${name}.java`]: source, [`${name.toLowerCase()}.astub`]: stub });
  await workspace.succeed(`javac -d classes ${name}.java && cd classes && zip -qr ../lib.jar shop`);
  for (const page of pages) await followPage(workspace, page);
});

test("the commands in the two pages on sources print what those show, and give back the source", async () => {
  const [source] = codeBlocks("docs/source-extraction.md", "java");
  using workspace = new Workspace({
    "src/shop/Cart.java": source,
    "src/qual/Most.java": "package qual; public @interface Most { int value(); }",
    "src/qual/Nullable.java": `package qual; import java.lang.annotation.*;
      @Target(ElementType.TYPE_USE) public @interface Nullable {}`,
  });
  await followPage(workspace, "docs/source-extraction.md");
  expect(workspace.read("src/shop/Cart.java")).toBe(source);

  await workspace.succeed("grep -v //ext: kept.jaif > cart.jaif && jaif strip --in-place --include 'qual.*' src");
  await followPage(workspace, "docs/source.md");
});

test("the commands in the README succeed in order, with no warning", async () => {
  using workspace = await manualWorkspace();
  await workspace.succeed("cp lib.jar plain.jar && jaif insert --in-place cart.jaif lib.jar");
  workspace.write(
    "src/shop/Photo.java",
    "package shop;\n\nclass Photo {\n  @javax.annotation.Nullable byte[] data;\n}\n",
  );
  for (const line of codeBlocks("README.md", "sh").join("").trimEnd().split("\n")) {
    expect(await workspace.run(line), line).toMatchObject({ status: 0, stderr: "" });
  }
  expect(workspace.read("kept.jaif")).toContain("@qual.Nullable");
  expect(workspace.read("src/shop/Cart.java")).toContain("public String note()");
  expect(workspace.read("annotations/shop/annotations.xml")).toContain("shop.Cart java.lang.String note()");
  expect(workspace.read("src/shop/Photo.java")).toMatch(/byte @[\w.]*Nullable \[\] data/);
});
