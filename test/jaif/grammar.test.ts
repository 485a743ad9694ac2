import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { describe, expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { grammarFiles } from "../../scripts/grammar/files.js";
import { printJaif } from "../../src/formats/jaif/print/print-jaif.js";
import { readJaifs } from "../../src/formats/jaif/read/read-jaifs.js";
import { CLAUSE_KEYWORDS } from "../../src/formats/jaif/syntax/keywords.js";
import { ROOT } from "../support/workspace.js";
import { meaningOf } from "./meaning.js";

const contentOf = (...parts) => fs.readFileSync(path.join(ROOT, ...parts), "utf8");

test.each(Object.entries(grammarFiles()))("grammar/%s is current; if not, use `npm run grammar`", (name, text) => {
  expect(contentOf("grammar", name)).toBe(text);
});

test("the railroad page loads nothing, and each of its links has a target", () => {
  const page = contentOf("grammar", "jaif.html");
  expect(page).not.toMatch(/src=|url\(|@import|href="[^#]/);
  for (const [, name] of page.matchAll(/href="#(\w+)"/g)) expect(page).toContain(`id="${name}"`);
});

test("the examples in docs/format.md can be read, and survive printing", () => {
  const examples = [...contentOf("docs", "format.md").matchAll(/^```jaif\n(.*?)^```/gms)];
  expect(examples).not.toHaveLength(0);
  const { scene } = readJaifs(examples.map(([, text], index) => ({ file: `example ${index + 1}`, text })));
  expect(meaningOf(readJaifs([{ file: "printed", text: printJaif(scene) }]).scene)).toEqual(meaningOf(scene));
});

describe("the TextMate grammar", async () => {
  await oniguruma.loadWASM(
    fs.readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
  );
  const grammar = await new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(contentOf("grammar", "jaif.tmLanguage.json")),
  }).loadGrammar("source.jaif");

  /** Each coloured piece of the text, after its innermost scope. */
  function coloured(text: string) {
    let state = textmate.INITIAL;
    return text.split("\n").flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens
        .map(
          ({ scopes, startIndex, endIndex }) =>
            `${scopes.at(-1).replace(".jaif", "")} ${line.slice(startIndex, endIndex)}`,
        )
        .filter((piece) => !/^(source|meta)/.test(piece));
    });
  }

  test("colours a sample", () => {
    expect(`${coloured(contentOf("testdata", "jaif", "colours", "sample.jaif")).join("\n")}\n`).toBe(
      contentOf("testdata", "jaif", "colours", "scopes.txt"),
    );
  });

  test("knows every keyword of the parser", () => {
    expect(coloured(CLAUSE_KEYWORDS.join("\n"))).toEqual(CLAUSE_KEYWORDS.map((word) => `keyword.other ${word}`));
  });
});
