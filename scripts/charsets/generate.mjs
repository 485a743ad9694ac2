// Writes src/files/charsets/java-charsets.json: the names of the installed JDK's charsets, and for each one the nearest
// table of iconv-lite, with the places where Java's differs. Run it with `npm run charsets`.
import fs from "node:fs";
import iconv from "iconv-lite";
import { jdkCharsets } from "./list.mjs";

const OUTPUT = new URL("../../src/files/charsets/java-charsets.json", import.meta.url);
const MULTI_BYTE_BASES = ["shiftjis", "eucjp", "cp936", "gbk", "gb18030", "cp949", "cp950", "big5hkscs"];
/** A charset that differs more than this from every base is another one altogether, and is left without a table. */
const LONGEST_CORRECTIONS = 25_000;
const UNMAPPED = "\ufffd";

const hex = (number, bytes) => number.toString(16).padStart(2 * bytes, "0");
const everySequence = (bytes) => Array.from({ length: 256 ** bytes }, (_, number) => hex(number, bytes));
const [SINGLES, PAIRS] = [everySequence(1), everySequence(2)];

const baseTables = new Map();
function baseCharacter(base, sequence) {
  if (!baseTables.has(base)) baseTables.set(base, new Map());
  const table = baseTables.get(base);
  if (!table.has(sequence)) {
    const text = iconv.decode(Buffer.from(sequence, "hex"), base, { stripBOM: false });
    table.set(sequence, [...text].length === 1 ? text : UNMAPPED);
  }
  return table.get(sequence);
}

/** The sequences that a decoder may look up. */
function sequencesOf(table, longest) {
  const pairs = longest > 1 ? PAIRS.filter((pair) => !table.has(pair.slice(0, 2))) : [];
  const triples = longest === 3 ? PAIRS.map((pair) => `8f${pair}`) : [];
  return [...SINGLES, ...pairs, ...triples, ...[...table.keys()].filter(({ length }) => length === 8)];
}

/** The sequences that differ, in the notation that table-charset.ts describes. */
function correctionsTo(base, table, sequences) {
  const runs = [];
  let next;
  for (const sequence of sequences) {
    const character = table.get(sequence) ?? UNMAPPED;
    if (character === baseCharacter(base, sequence)) continue;
    if (sequence !== next) runs.push({ first: sequence, spans: [] });
    next = hex(Number.parseInt(sequence, 16) + 1, sequence.length / 2);
    const { spans } = runs.at(-1);
    const [span, code] = [spans.at(-1), character.codePointAt(0)];
    if (span && code === span.code + (character === UNMAPPED ? 0 : span.count)) span.count++;
    else spans.push({ code, count: 1 });
  }
  const print = ({ code, count }) => code.toString(16) + (count > 1 ? `*${count}` : "");
  return runs.map(({ first, spans }) => `${first}=${spans.map(print)}`).join(" ");
}

function tableOf({ name, aliases, table }) {
  if (table.size === 0) return undefined;
  const longest = [...table.keys()].reduce((most, { length }) => Math.max(most, length / 2), 1);
  const known = [name, name.replace(/^x-/, ""), ...aliases].filter(iconv.encodingExists);
  const sequences = sequencesOf(table, longest);
  const [nearest] = (longest > 1 ? MULTI_BYTE_BASES : [...known, "latin1"])
    .map((base) => ({ base, longest, corrections: correctionsTo(base, table, sequences) }))
    .sort((a, b) => a.corrections.length - b.corrections.length);
  const [replacement] = [...table].find(([, character]) => character === UNMAPPED) ?? [];
  return nearest.corrections.length <= LONGEST_CORRECTIONS ? { ...nearest, replacement } : undefined;
}

const rows = jdkCharsets().map((charset) => ({
  names: [charset.name, ...charset.aliases].join(" "),
  table: tableOf(charset),
}));
fs.writeFileSync(OUTPUT, `${JSON.stringify({ charsets: rows }, null, 2)}\n`);
