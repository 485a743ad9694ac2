import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/workspace.js";

const MANUAL = fs.readdirSync(path.join(ROOT, "docs")).map((name) => `docs/${name}`);

function proseOf(file) {
  return fs.readFileSync(file, "utf8").replace(/^```.*?^```$/gms, "");
}

function linksIn(page) {
  const text = proseOf(path.join(ROOT, page)).replace(/`[^`\n]*`/g, "code");
  return Array.from(text.matchAll(/\]\(([^)\s]+)\)/g), ([, link]) => link).filter((link) => !/^\w+:/.test(link));
}

/** As GitHub makes them from headings. */
function anchorsIn(file) {
  return Array.from(proseOf(file).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test.each(["README.md", "CHANGELOG.md", ...MANUAL])("every link in %s leads somewhere", (page) => {
  const isBroken = (link) => {
    const [name, anchor] = link.split("#");
    const file = name ? path.join(ROOT, path.dirname(page), name) : path.join(ROOT, page);
    return !fs.existsSync(file) || (anchor !== undefined && !anchorsIn(file).includes(anchor));
  };
  expect(linksIn(page).filter(isBroken)).toEqual([]);
});

test("the README lists every page of the manual", () => {
  expect(linksIn("README.md")).toEqual(expect.arrayContaining(MANUAL));
});
