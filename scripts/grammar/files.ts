import { isQualifier, keywordOf, PARENTS } from "../../src/formats/jaif/syntax/nesting.js";
import { anyOf } from "../../src/support/wording.js";
import { ebnfOf } from "./ebnf.js";
import { escapeHtml, railroadOf } from "./railroad.js";
import { parserRules, type Rules } from "./rules.js";

const INTRODUCTION = [
  "Made from the parser by `npm run grammar`. docs/format.md says what the clauses mean.",
  "White space may come between any two tokens, and // starts a comment.",
  "At the start of a line, //ext: is white space. Keywords are not reserved: each is also a Word.",
];

const TOKENS = {
  Word: "a letter, _ or $, then those, digits and -. Words with dots between them may be one token",
  Number: "a Java number literal, with an optional minus sign",
  String: "a Java string literal",
  Character: "a Java character literal",
  Descriptor: "a JVM method descriptor such as (ILjava/lang/String;)V",
  Punctuation: "any other single character. As a value it is a char that AFU wrote without quotes; so is a blank",
};

const NESTING = "A file is a flat list of clauses. Each belongs to the nearest open clause of a kind listed for it.";

/** The text of each generated file in `grammar/`, by its name. */
export function grammarFiles(): Record<string, string> {
  const rules = parserRules();
  return { "jaif.ebnf": ebnfFile(rules), "jaif.html": page(rules) };
}

/** Pairs of clauses and where they may come. */
function nesting(): [string, string][] {
  const byPlace = new Map<string, string[]>();
  for (const kind of Object.keys(PARENTS) as (keyof typeof PARENTS)[]) {
    const parents = anyOf(PARENTS[kind].map(keywordOf));
    const place = parents ? `${isQualifier(kind) ? "directly after" : "under"} ${parents}` : "anywhere";
    byPlace.set(place, [...(byPlace.get(place) ?? []), keywordOf(kind)]);
  }
  return [...byPlace].map(([place, kinds]) => [kinds.join(", "), place]);
}

function ebnfFile(rules: Rules): string {
  const comment = (lines: string[]) => `(* ${lines.join("\n   ")} *)`;
  const parts = [
    comment(["The JAIF grammar.", ...INTRODUCTION]),
    ...[...rules].map(([name, expression]) => ebnfOf(name, expression)),
    ...Object.entries(TOKENS).map(([name, meaning]) => `${name}\n  = ? ${meaning} ? ;`),
    comment([NESTING, ...nesting().map((pair) => pair.join(": "))]),
  ];
  return `${parts.join("\n\n")}\n`;
}

const STYLE = `
:root { color-scheme: light dark; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 70rem; margin: 2rem auto; padding: 0 1rem; }
nav a { margin-right: 0.5em; }
h3 { font-family: monospace; margin-bottom: 0; }
section { overflow-x: auto; }
th, td { text-align: left; vertical-align: top; padding: 0.3em 1em 0.3em 0; border-top: 1px solid #8886; }
path, rect { fill: none; stroke: currentColor; stroke-width: 1.3; }
text { font: 13px monospace; text-anchor: middle; fill: CanvasText; }
svg, svg a { color: CanvasText; }
.literal { fill: #3a53; }
.token { fill: #e903; }
.rule { fill: #38f3; }
`;

function page(rules: Rules): string {
  const table = (rows: [string, string][], linked = false) => {
    const cells = rows.map(
      ([key, text]) => `<tr><th${linked ? ` id="${key}"` : ""}>${key}</th><td>${escapeHtml(text)}</td></tr>`,
    );
    return `<table>\n${cells.join("\n")}\n</table>`;
  };
  const sections = [...rules].map(
    ([name, expression]) => `<section id="${name}"><h3>${name}</h3>\n${railroadOf(name, expression)}\n</section>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The JAIF grammar</title>
<style>${STYLE}</style>
<h1>The JAIF grammar</h1>
<p>${INTRODUCTION.join(" ").replace(/`(.*?)`/g, "<code>$1</code>")}</p>
<p>Green is text as it stands, orange is a token, and blue is another rule.</p>
<nav>${[...rules.keys()].map((name) => `<a href="#${name}">${name}</a>`).join(" ")}</nav>
<h2>Rules</h2>
${sections.join("\n")}
<h2>Tokens</h2>
${table(Object.entries(TOKENS), true)}
<h2>Nesting</h2>
<p>${NESTING}</p>
${table(nesting())}
</html>
`;
}
