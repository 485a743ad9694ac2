import type * as Iconv from "iconv-lite";
import { InputError } from "../support/diagnostic.js";
import { obtain } from "../support/maps.js";
import type { Charset } from "./charsets/charset.js";
import { iso2022Jp } from "./charsets/iso-2022-jp.js";
import { type Table, TableCharset } from "./charsets/table-charset.js";
import { cesu8, UTF_8, UTF_16BE, UTF_16LE, UTF_32BE, UTF_32LE } from "./charsets/unicode.js";

interface JavaCharset {
  /** The canonical name, then the aliases, with spaces between. */
  readonly names: string;
  readonly table?: Table;
}

// These two are large, so they load on demand. The build keeps them out of the main bundles.
const iconv = (): typeof Iconv => require("iconv-lite");
/** Written by scripts/charsets/generate.mjs. */
const javaCharsets = (): readonly JavaCharset[] => require("./charsets/java-charsets.json").charsets;

/** By canonical name. As in Java, UTF-16 and UTF-32 with no mark are big-endian. */
const WITHOUT_TABLE: Readonly<Record<string, () => Charset>> = {
  "UTF-8": () => UTF_8,
  "UTF-16": () => UTF_16BE,
  "UTF-16BE": () => UTF_16BE,
  "UTF-16LE": () => UTF_16LE,
  "x-UTF-16LE-BOM": () => UTF_16LE,
  "UTF-32": () => UTF_32BE,
  "UTF-32BE": () => UTF_32BE,
  "X-UTF-32BE-BOM": () => UTF_32BE,
  "UTF-32LE": () => UTF_32LE,
  "X-UTF-32LE-BOM": () => UTF_32LE,
  "CESU-8": () => cesu8(iconv()),
  "ISO-2022-JP": () => iso2022Jp(charsetNamed("EUC-JP") as TableCharset),
};

/** What Java calls the encodings whose names in browsers it does not know. */
const BROWSER_ENCODINGS: Readonly<Record<string, string>> = {
  macintosh: "x-MacRoman",
  "x-mac-cyrillic": "x-MacUkraine",
  "iso-8859-8-i": "ISO-8859-8",
};

const keyOf = (name: string) => name.toLowerCase().replace(/[-_]/g, "");
const charsets = new Map<string, Charset>([[keyOf(UTF_8.name), UTF_8]]);

function javaCharsetNamed(name: string): JavaCharset | undefined {
  return javaCharsets().find(({ names }) => keyOf(names).split(" ").includes(keyOf(name)));
}

/** A label that only browsers know, such as `x-cp1250`, stands for the encoding that it has there. */
function browserCharsetNamed(label: string): JavaCharset | undefined {
  try {
    const decoder = new TextDecoder(label.replaceAll("_", "-"));
    const known = javaCharsetNamed(BROWSER_ENCODINGS[decoder.encoding] ?? decoder.encoding);
    if (known) return known;
    const hasIconv: boolean = iconv().encodingExists(decoder.encoding);
    return hasIconv ? { names: label, table: { base: decoder.encoding, longest: 1, corrections: "" } } : undefined;
  } catch {
    return undefined;
  }
}

/** The charset that `javac -encoding` takes this name for. */
export function charsetNamed(name: string): Charset {
  return obtain(charsets, keyOf(name), () => {
    const found = javaCharsetNamed(name) ?? browserCharsetNamed(name);
    if (!found) throw InputError.at({}, `unknown encoding "${name}"; try UTF-8, UTF-16, windows-1252 or ISO-8859-1`);
    const [canonicalName = name] = found.names.split(" ");
    const charset = found.table
      ? new TableCharset(canonicalName, found.table, iconv())
      : WITHOUT_TABLE[canonicalName]?.();
    if (!charset) throw InputError.at({}, `the encoding ${canonicalName} is not supported; convert the files to UTF-8`);
    return charset;
  });
}
