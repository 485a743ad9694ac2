import type * as Iconv from "iconv-lite";
import { obtain } from "../../support/maps.js";
import { type Charset, escaped, REPLACEMENT } from "./charset.js";

/** One of Java's tables, as its difference from one of iconv-lite's, which follow the browsers. */
export interface Table {
  readonly base: string;
  /** The most bytes that one character takes. */
  readonly longest: number;
  /**
   * Runs such as `8160=301c,e000*3`: a byte sequence, then the code points of it and of the sequences that follow it.
   * `*3` stands for three consecutive code points, or after `fffd`, for three sequences that mean nothing.
   */
  readonly corrections: string;
  /** The bytes of U+FFFD in hexadecimal, for an encoding that has that character. */
  readonly replacement?: string;
}

/** The bytes of one character, as a Latin-1 string. */
type Sequence = string;

function sequenceFrom(hexadecimal: string): Sequence {
  return Buffer.from(hexadecimal, "hex").toString("latin1");
}

function* pairsIn(corrections: string): Generator<[Sequence, string]> {
  for (const [, first = "", spans = ""] of corrections.matchAll(/(\w+)=(\S+)/g)) {
    let number = Number.parseInt(first, 16);
    for (const [, code = "", count = "1"] of spans.matchAll(/(\w+)(?:\*(\d+))?/g)) {
      for (let step = 0; step < Number(count); step++) {
        const sequence = sequenceFrom((number++).toString(16).padStart(first.length, "0"));
        yield [sequence, code === "fffd" ? REPLACEMENT : String.fromCodePoint(Number.parseInt(code, 16) + step)];
      }
    }
  }
}

/** An encoding without states, in which no sequence is the start of another. */
export class TableCharset implements Charset {
  private readonly characters: Map<Sequence, string>;
  private readonly singles: readonly string[];
  private readonly sequences = new Map<string, Sequence | undefined>();
  private readonly replacement?: Sequence;

  constructor(
    readonly name: string,
    private readonly table: Table,
    private readonly iconv: typeof Iconv,
  ) {
    this.characters = new Map(pairsIn(table.corrections));
    this.replacement = table.replacement && sequenceFrom(table.replacement);
    this.sequences.set(REPLACEMENT, this.replacement);
    for (const [sequence, character] of this.characters) obtain(this.sequences, character, () => sequence);
    this.singles = Array.from({ length: 256 }, (_, byte) => this.characterOf(String.fromCharCode(byte)));
  }

  decode(bytes: Buffer): string {
    const characters: string[] = [];
    this.forEachCharacter(bytes, (character) => characters.push(character));
    return characters.join("");
  }

  encode(text: string, original: Buffer): Buffer | undefined {
    const spellings = new Map<string, Sequence[]>();
    this.forEachCharacter(original, (character, sequence) => obtain(spellings, character, () => []).push(sequence));
    // Where a file spells one character in two ways, each keeps its turn, unless the edit has changed their number.
    const turns = new Map<string, Sequence[]>();
    for (const [character, used] of spellings) {
      if (used.every((sequence) => sequence === used[0])) continue;
      if (text.split(character).length - 1 !== used.length) return undefined;
      turns.set(character, used.toReversed());
    }
    const spell = (character: string): Sequence =>
      turns.get(character)?.pop() ??
      spellings.get(character)?.[0] ??
      this.sequenceOf(character) ??
      Array.from(escaped(character), (ascii) => this.sequenceOf(ascii)).join("");
    return Buffer.from(Array.from(text, spell).join(""), "latin1");
  }

  characterOf(sequence: Sequence): string {
    return obtain(this.characters, sequence, () => {
      const text = this.iconv.decode(Buffer.from(sequence, "latin1"), this.table.base, { stripBOM: false });
      return [...text].length === 1 ? text : REPLACEMENT;
    });
  }

  sequenceOf(character: string): Sequence | undefined {
    return obtain(this.sequences, character, () => {
      const sequence = this.iconv.encode(character, this.table.base).toString("latin1");
      return this.decode(Buffer.from(sequence, "latin1")) === character ? sequence : undefined;
    });
  }

  private forEachCharacter(bytes: Buffer, visit: (character: string, sequence: Sequence) => void): void {
    const all = bytes.toString("latin1");
    for (let at = 0; at < all.length; ) {
      let sequence = all.charAt(at);
      let character = this.singles[all.charCodeAt(at)] ?? REPLACEMENT;
      for (let length = 2; character === REPLACEMENT && length <= this.table.longest; length++) {
        const longer = all.slice(at, at + length);
        character = this.characterOf(longer);
        if (character !== REPLACEMENT || longer === this.replacement) sequence = longer;
      }
      visit(character, sequence);
      at += sequence.length;
    }
  }
}
