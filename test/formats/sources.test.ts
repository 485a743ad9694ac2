import { expect, test } from "vitest";
import { convert } from "../../src/index.js";
import { Workspace } from "../support/workspace.js";
import { fullShelf, QUALIFIERS } from "./shelf.js";

test("a source is written in each format just as its class files are", async () => {
  const sources = [fullShelf, ...QUALIFIERS];
  using workspace = new Workspace(Object.fromEntries(sources.map(({ name, content }) => [name, content])));
  await workspace.succeed(`javac -encoding UTF-8 -g -d classes ${sources.map(({ name }) => name).join(" ")}`);
  for (const to of ["eea", "intellij", "astubx"] as const) {
    const options = { to, include: ["org.jspecify.*"] };
    const [ofSources, ofClasses] = [
      await convert(sources, options),
      await convert([workspace.path("classes")], options),
    ];
    expect(ofSources.files).not.toEqual([]);
    expect(ofSources.files).toEqual(ofClasses.files);
  }
});
