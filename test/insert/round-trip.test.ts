import fc from "fast-check";
import { expect, test } from "vitest";
import { addAnnotation, compareScenes, emptyScene, extract, insert, printJaif } from "../../src/index.js";
import { MARKS } from "../extract/support.js";
import { Workspace } from "../support/workspace.js";
import { DEPOT } from "./support.js";

const RUNS = Number(process.env.JAIF_FUZZ_RUNS ?? 15);
const NO_TIMEOUT = 0;

// Array values are the hard ones: their braces count as a `new`.
const ANNOTATED = DEPOT.replace(/@Use/g, (_, offset) => `@q.Use({${offset}, 0})`).replace(/@Decl/g, "@q.Decl");
const PLAIN = DEPOT.replace(/@(?:Use|Decl) /g, "");

const sources = (content) => [{ name: "p/Depot.java", content }, MARKS];

async function extracted(content, comments = false) {
  const { scene, diagnostics } = await extract(sources(content), { include: ["q.*"], comments });
  expect(diagnostics).toEqual([]);
  return scene;
}

async function inserted(scene, content, options = {}) {
  const { files, diagnostics } = await insert(scene, sources(content), options);
  expect(diagnostics).toEqual([]);
  return files[0].content;
}

const whole = await extracted(ANNOTATED);
const everything = compareScenes(emptyScene(), whole).added;

/** Variables that are declared together cannot be annotated apart, so entries are chosen by their annotation. */
function sceneOf(annotations: string[]) {
  const scene = { ...emptyScene(), definitions: whole.definitions };
  for (const { owner, entry } of everything) {
    if (annotations.includes(JSON.stringify(entry.annotation)))
      addAnnotation(scene, owner, entry.annotation, entry.target, entry.path);
  }
  return scene;
}

test("any of the entries extract again as they went in, and a second run changes nothing", {
  timeout: NO_TIMEOUT,
}, async () => {
  const annotations = [...new Set(everything.map(({ entry }) => JSON.stringify(entry.annotation)))];
  expect(annotations).toHaveLength(DEPOT.match(/@Use/g).length + 1);
  const options = fc.record({ abbreviate: fc.boolean(), comments: fc.boolean() });
  const lineEnd = fc.constantFrom("\n", "\r\n", "\r");
  const property = fc.asyncProperty(fc.subarray(annotations), options, lineEnd, async (chosen, options, lineEnd) => {
    const scene = sceneOf(chosen);
    const once = await inserted(scene, PLAIN.replaceAll("\n", lineEnd), options);
    expect(compareScenes(scene, await extracted(once, options.comments))).toEqual({ removed: [], added: [] });
    expect(once.replaceAll(lineEnd, "")).not.toMatch(/[\r\n]/);
    expect(await inserted(scene, once, options)).toBe(once);
  });
  await fc.assert(property, { seed: 4, numRuns: RUNS });
});

test("all of the entries compile, and insert the same text once they are AST paths", async () => {
  const wanted = await inserted(whole, PLAIN, { layout: "classic" });
  const marks = MARKS.content.replace(/@interface Use/, "public $&").replace(/@interface Decl.*/, "");
  using workspace = new Workspace({
    "all.jaif": printJaif(whole),
    "Depot.java": PLAIN,
    "Use.java": marks,
    "Decl.java": "package q; public @interface Decl {}",
  });
  await workspace.succeed("insert-annotations-to-source --strict --convert-jaifs all.jaif Depot.java");
  await workspace.succeed("cp all.jaif.converted paths.jaif");
  await workspace.succeed("insert-annotations-to-source --strict -d out paths.jaif Depot.java");
  expect(workspace.read("paths.jaif")).not.toMatch(/^ *(?:new|typecast)\b.*@/m);
  expect(workspace.read("out/p/Depot.java")).toBe(wanted);
  await workspace.succeed("insert-annotations-to-source --strict --check paths.jaif out/p/Depot.java");
  await workspace.succeed("javac -d classes Use.java Decl.java out/p/Depot.java");
});
