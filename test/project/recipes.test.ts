// Each block in docs/recipes.md belongs to the example that was last linked to. It is a part of that file, or else a
// session in that file's folder.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { copyOfExample } from "../support/examples.js";
import { ROOT } from "../support/workspace.js";

const page = fs.readFileSync(path.join(ROOT, "docs/recipes.md"), "utf8");
const blocks = Array.from(page.matchAll(/^```(\w*)\n(.*?)^```$/gms), ({ 1: language, 2: text, index }) => ({
  language,
  text,
  file: [...page.slice(0, index).matchAll(/\]\(\.\.\/examples\/([^)]+)\)/g)].at(-1)[1],
}));
const unindented = (text: string) => text.replace(/^ +/gm, "");

test.each(blocks.filter(({ language }) => language !== "console"))("the page quotes $file truly", ({ file, text }) => {
  expect(unindented(fs.readFileSync(path.join(ROOT, "examples", file), "utf8"))).toContain(unindented(text));
});

test.each(blocks.filter(({ language }) => language === "console"))(
  "$file prints what the page shows",
  async ({ file, text }) => {
    using workspace = copyOfExample(path.dirname(file), ".");
    let session = "";
    for (const [line, command] of text.matchAll(/^\$ (.*)\n/gm)) {
      const { stdout, stderr } = await workspace.run(command);
      session += line + stdout + stderr;
    }
    expect(session).toBe(text);
  },
);
