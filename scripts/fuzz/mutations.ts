// The ways in which samples are damaged.

/** Mulberry32, started afresh for each input so that a run can resume at any index. */
export class Random {
  private state: number;

  constructor(seed: number, index: number) {
    this.state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(index, 0x85ebca6b);
  }

  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  of<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}

export type Mutator = (random: Random) => Uint8Array;

const EDITS = [1, 1, 1, 2, 2, 3];
const EDGE_BYTES = [0, 1, 0x7f, 0x80, 0xff];

/** Now and then a piece is repeated many times, which finds deep recursion and quadratic time. */
const repeats = (random: Random) => (random.below(12) === 0 ? random.of([300, 3000]) : 2);

export function damagedBytes(samples: readonly Uint8Array[]): Mutator {
  return (random) => {
    let bytes = Buffer.from(random.of(samples));
    for (let left = random.of(EDITS); left > 0; left--) bytes = editBytes(bytes, random);
    return bytes;
  };
}

function editBytes(bytes: Buffer, random: Random): Buffer {
  const at = random.below(bytes.length);
  const byte = random.below(2) ? random.of(EDGE_BYTES) : random.below(256);
  const splice = (length: number, piece: Uint8Array) =>
    Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + length)]);
  switch (random.of(["set", "set", "set", "step", "step", "copy", "fill", "insert", "repeat", "delete", "cut"])) {
    case "set":
      return splice(1, Buffer.of(byte));
    case "step":
      return splice(1, Buffer.of(bytes[at] + random.of([1, -1])));
    case "copy":
      return splice(1, Buffer.of(bytes[(at + byte) % bytes.length]));
    case "fill": {
      const width = random.of([2, 4, 8]);
      return splice(width, Buffer.alloc(width, byte));
    }
    case "insert":
      return splice(0, Buffer.of(byte));
    case "repeat":
      return splice(0, Buffer.concat(Array(repeats(random)).fill(bytes.subarray(at, at + 1 + random.below(8)))));
    case "delete":
      return splice(1, Buffer.of());
    default:
      return bytes.subarray(0, at);
  }
}

const TOKEN = /\s*(?:\w+|\S)|\s+/g;
const ODD_PIECES = [
  ...["", "", "\n", "\r", " ", "\\u", "-1", "99999999999", "\0", "\ud800", "é", "__proto__", "constructor"],
  ..."@:,.;=#*+-&?(){}[]<>\"'\\0x",
];

/** Edits by characters, tokens and lines. What goes in comes from the samples, or is one of the format's `words`. */
export function damagedText(samples: readonly string[], words: readonly string[] = []): Mutator {
  const tokenized = samples.map((sample) => sample.match(TOKEN) ?? [""]);
  const lines = samples.flatMap((sample) => sample.split("\n"));
  const pieces = [...ODD_PIECES, ...words];
  return (random) => {
    const original = random.of(tokenized);
    const tokens = [...original];
    for (let left = random.of(EDITS); left > 0; left--) {
      const at = random.below(tokens.length);
      const token = tokens[at] ?? "";
      switch (random.of(["piece", "piece", "within", "token", "alike", "alike", "line", "delete", "repeat"])) {
        case "piece":
          tokens.splice(at, random.of([0, 0, 1, 2, 5]), random.of(["", " "]) + random.of(pieces));
          break;
        case "within": {
          const cut = random.below(token.length + 1);
          tokens[at] = token.slice(0, cut) + random.of(pieces) + token.slice(cut + random.of([0, 1, 2]));
          break;
        }
        case "token":
          tokens.splice(at, random.of([0, 1]), random.of(random.of(tokenized)));
          break;
        // A word for a word mostly keeps the syntax, and so reaches what comes after the parser.
        case "alike": {
          const next = tokens.findIndex((each, index) => index >= at && /\w/.test(each));
          const word = random.of(original.filter((each) => /\w/.test(each))) ?? "";
          if (next >= 0) tokens[next] = tokens[next].replace(/\w+/, word.trim());
          break;
        }
        case "line": {
          const next = tokens.findIndex((each, index) => index >= at && each.includes("\n"));
          tokens.splice(Math.max(next, 0), 0, `\n${random.of(lines)}\n`);
          break;
        }
        case "delete":
          tokens.splice(at, random.of([1, 1, 2, 5, tokens.length]));
          break;
        default:
          tokens.splice(
            at,
            0,
            tokens
              .slice(at, at + 1 + random.below(4))
              .join("")
              .slice(0, 60)
              .repeat(repeats(random)),
          );
      }
    }
    return bytesOf(tokens.join(""));
  };
}

/** UTF-8 cannot hold half a surrogate pair, so a text that has one is kept in UTF-16, with a byte-order mark. */
function bytesOf(text: string): Buffer {
  return text.isWellFormed() ? Buffer.from(text) : Buffer.from(`\ufeff${text}`, "utf16le");
}

export function textOf(input: Buffer): string {
  return input[0] === 0xff ? input.toString("utf16le", 2) : input.toString();
}
