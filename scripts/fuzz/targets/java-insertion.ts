// A source that has every kind of place takes the annotations that were made for its undamaged form.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { extract, insert } from "../../../src/index.js";
import { damagedText, textOf } from "../mutations.js";
import { isLocatedInSource } from "../readers.js";
import { JAVA_WORDS, TESTDATA } from "../samples.js";
import { orRefusal, type Reader } from "../target.js";

export const INPUTS = 15_000;

const name = "p/Depot.java";
const MARKS = {
  name: "q/Marks.java",
  content: `package q; import java.lang.annotation.*; @Target(ElementType.TYPE_USE) @interface Use {} @interface Decl {}`,
};

export async function prepare(): Promise<Reader> {
  const depot = fs.readFileSync(path.join(TESTDATA, "insert/Depot.java"), "utf8");
  const annotated = { name, content: depot.replace(/@(Use|Decl)/g, "@q.$1") };
  const { scene } = orRefusal(await extract([annotated, MARKS], { include: ["q.*"] }));
  return {
    damaged: damagedText([depot.replace(/@(?:Use|Decl) /g, "")], JAVA_WORDS),
    async read(input) {
      const content = textOf(input);
      const { files } = orRefusal(await insert(scene, [{ name, content }]));
      assert.ok(files[0].content.length >= content.length);
    },
    isLocated: (error, input) => isLocatedInSource(name, error, input),
  };
}
