import type { Span } from "./tree.js";

export const IDENTIFIER = "<identifier>";
export const LITERAL = "<literal>";
export const END = "<end>";

export const KEYWORDS = `abstract assert boolean break byte case catch char class const continue default do double else
  enum extends final finally float for goto if implements import instanceof int interface long native new package
  private protected public return short static strictfp super switch synchronized this throw throws transient try void
  volatile while`.split(/\s+/);

/** Longest first. `>` always stands alone, as it may close type arguments. */
export const PUNCTUATION =
  "... <<= :: -> ++ -- && || == != <= << += -= *= /= &= |= ^= %= ( ) { } [ ] ; , . @ = > < ! ~ ? : + - * / & | ^ %".split(
    " ",
  );

/**
 * Every type of token, by its code. A keyword or punctuation is its own type. Going through an object's keys makes V8
 * intern the strings, so that the parser compares pointers.
 */
export const TOKEN_TYPES = Object.keys(
  Object.fromEntries([END, IDENTIFIER, LITERAL, ...KEYWORDS, ...PUNCTUATION].map((type) => [type, 0])),
);

/** A type's code, a start and an end. */
const NUMBERS_PER_TOKEN = 3;

/** The tokens of a text, packed as numbers, since objects for them would double the time to parse. */
export class Tokens {
  count = 0;
  /** Block comments that start with `@` or `>>>`, by the index of the token after them. */
  readonly markedComments = new Map<number, Span[]>();
  private numbers: Int32Array;

  /** Tokens are added by offsets in `text`, which `toSource` turns into offsets in the file. */
  constructor(
    private readonly text: string,
    private readonly toSource: (offset: number) => number,
  ) {
    this.numbers = new Int32Array(NUMBERS_PER_TOKEN * (4 + (text.length >> 3)));
  }

  add(code: number, start: number, end: number): void {
    const at = NUMBERS_PER_TOKEN * this.count++;
    if (at === this.numbers.length) {
      const full = this.numbers;
      this.numbers = new Int32Array(2 * at);
      this.numbers.set(full);
    }
    this.numbers[at] = code;
    this.numbers[at + 1] = start;
    this.numbers[at + 2] = end;
  }

  /** Is `END` outside the tokens. */
  typeAt(index: number): string {
    return index >= 0 && index < this.count ? (TOKEN_TYPES[this.numbers[NUMBERS_PER_TOKEN * index] ?? 0] ?? END) : END;
  }

  textAt(index: number): string {
    const type = this.typeAt(index);
    return type === IDENTIFIER || type === LITERAL
      ? this.text.slice(this.numberAt(index, 1), this.numberAt(index, 2))
      : type;
  }

  startAt(index: number): number {
    return this.toSource(index < this.count ? this.numberAt(index, 1) : this.text.length);
  }

  endAt(index: number): number {
    return this.toSource(this.numberAt(index, 2));
  }

  /** The indexes of the names that have no dot in front. */
  *unqualifiedNames(): Generator<number> {
    for (let index = 0; index < this.count; index++) {
      if (this.typeAt(index) === IDENTIFIER && this.typeAt(index - 1) !== ".") yield index;
    }
  }

  private numberAt(index: number, field: number): number {
    return index >= 0 && index < this.count ? (this.numbers[NUMBERS_PER_TOKEN * index + field] ?? 0) : 0;
  }
}
