import { expect, test } from "vitest";
import { convert } from "../../src/index.js";
import { Workspace } from "../support/workspace.js";

const EEA = "class java/util/Map\n\nget\n (Ljava/lang/Object;)TV;\n (Ljava/lang/Object;)T0V;\n";
const INPUTS = [{ name: "Map.eea", content: `${EEA}gone\n ()TV;\n ()T1V;\n` }];

test("convert returns the files and what was left out, and writes only where it is told to", async () => {
  const { files, entries, diagnostics } = await convert(INPUTS, { to: "eea" });
  expect(files).toEqual([{ name: "java/util/Map.eea", content: EEA }]);
  expect(entries).toMatchObject([{ file: "Map.eea", line: 6, status: "skipped" }]);
  expect(diagnostics).toMatchObject([{ severity: "warning", file: "Map.eea", line: 6 }]);
  using workspace = new Workspace();
  await convert(INPUTS, { to: "intellij", mapTo: "jetbrains", output: workspace.path("xml") });
  expect(workspace.read("xml/java/util/annotations.xml")).toContain('name="org.jetbrains.annotations.Nullable"');
});

test("convert reports an unknown format, and does not throw", async () => {
  const { files, diagnostics } = await convert(INPUTS, { to: "json" as "eea" });
  expect(files).toEqual([]);
  expect(diagnostics).toMatchObject([{ severity: "error", message: expect.stringContaining("astubx") }]);
});

test("a value with an endless name is left out, and the others are read", async () => {
  const annotations = [`${"a.".repeat(3000)}B`, "1"].map(
    (val) => `<annotation name="q.A"><val val="${val}"/></annotation>`,
  );
  const content = `<root><item name="shop">${annotations.join("")}</item></root>`;
  const { files, entries } = await convert([{ name: "annotations.xml", content }], { to: "jaif" });
  expect(entries).toMatchObject([{ reason: expect.stringContaining("too long a name") }]);
  expect(files[0].content).toContain("@q.A(value=1)");
});
