import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { FAMILIES } from "../../src/qualifiers/families.js";
import { codeBlocks } from "../support/manual.js";
import { ROOT, Workspace } from "../support/workspace.js";

test.each([
  ["docs/migrate.md", "src/shop/Cart.java"],
  ["docs/nullness-families.md", "Cart.java"],
])("the commands in %s print what it shows", async (page, file) => {
  using workspace = new Workspace({ [file]: codeBlocks(page, "java")[0] });
  const [session] = codeBlocks(page, "console");
  let printed = "";
  for (const [line, command] of session.matchAll(/^\$ (.*)\n/gm)) {
    printed += line + (await workspace.succeed(`${command} 2>&1`));
  }
  expect(printed).toBe(session);
});

test("the manual has a row for each family", () => {
  const rows = fs.readFileSync(path.join(ROOT, "docs/nullness-families.md"), "utf8").split("\n");
  const isListed = ({ package: name, nullable, nonNull }) =>
    rows.some((row) => [name, ...nullable, ...nonNull].every((word) => row.includes(`\`${word}\``)));
  expect(FAMILIES.filter((family) => !isListed(family))).toEqual([]);
});
