import fs from "node:fs";
import fc from "fast-check";
import { describe, test } from "vitest";
import { Workspace } from "../support/workspace.js";
import { checkClaims, expressionsIn, isRefusal, planFor } from "./support.js";

const SAMPLES = new URL("samples/", import.meta.url);

function withCasts(text: string, casts) {
  const edits = casts.flatMap(({ start, end, type }) => [
    { at: start, order: -end, text: `((${type}) (` },
    { at: end, order: -Infinity, text: "))" },
  ]);
  edits.sort((a, b) => a.at - b.at || (a.order < b.order ? -1 : 1));
  return edits.reduceRight((rest, edit) => rest.slice(0, edit.at) + edit.text + rest.slice(edit.at), text);
}

describe.concurrent.each(fs.readdirSync(SAMPLES))("%s", (file) => {
  const text = fs.readFileSync(new URL(file, SAMPLES), "utf8");

  test("has the types and refusals that its comments claim", ({ expect }) => checkClaims(expect, text));

  test("does the same with every possible cast, and with any half of them", async ({ expect }) => {
    const casts = expressionsIn(text)
      .map((place) => ({ start: place.expression.start, end: place.expression.end, type: planFor(place) }))
      .filter(({ type }) => !isRefusal(type));
    const coins = fc.sample(fc.boolean(), { seed: 1, numRuns: casts.length });
    const versions = [[], casts, casts.filter((_, index) => coins[index]), casts.filter((_, index) => !coins[index])];
    // One package for each version lets one run of javac compile them all.
    using workspace = new Workspace(
      Object.fromEntries(
        versions.map((each, index) => [`v${index}/${file}`, `package v${index}; ${withCasts(text, each)}`]),
      ),
    );
    await workspace.succeed("javac -nowarn v*/*.java");
    const outputs = [];
    for (const index of versions.keys()) {
      const output = await workspace.succeed(`java v${index}.${file.replace(".java", "")}`);
      outputs.push(output.replaceAll(`v${index}.`, ""));
    }
    expect(outputs[0]).not.toBe("");
    expect(outputs).toEqual(versions.map(() => outputs[0]));
  });
});
