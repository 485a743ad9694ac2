import fs from "node:fs";
import { expect, test } from "vitest";
import { PLACES } from "../../src/formats/capacity.js";
import { FORMATS } from "../../src/formats/formats.js";
import { codeBlocks } from "../support/manual.js";
import { ROOT, Workspace } from "../support/workspace.js";
import { QUALIFIERS } from "./shelf.js";

test("the commands in docs/formats.md and docs/stubs.md print what those pages show", async () => {
  const [[cart], [stub]] = ["formats", "stubs"].map((page) => codeBlocks(`docs/${page}.md`, "java"));
  using workspace = new Workspace({ "Cart.java": cart, "Nullable.java": QUALIFIERS[0].content, "shop.astub": stub });
  await workspace.succeed("javac -d classes *.java && cd classes && zip -qr ../shop.jar shop");
  await workspace.succeed("jaif strip --output plain.jar shop.jar");
  for (const block of ["formats", "stubs"].flatMap((page) => codeBlocks(`docs/${page}.md`, "console"))) {
    for (const [, line, shown] of block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      expect(await workspace.succeed(`${line} 2>&1`), line).toBe(shown);
    }
  }
});

test("the manual's table has each place that a format holds", () => {
  const rows = fs.readFileSync(`${ROOT}/docs/formats.md`, "utf8").split("\n");
  for (const place of PLACES) {
    const cells = rows.find((row) => row.startsWith(`| ${place} `))?.split(/\s*\|\s*/);
    const held = FORMATS.map(({ holds }) => (holds as readonly string[]).includes(place));
    expect(
      cells?.slice(2, -1).map((cell) => cell !== "no"),
      place,
    ).toEqual(held);
  }
});
