import type { FamilyName } from "../qualifiers/families.js";
import { type Capacity, PLACES } from "./capacity.js";
import type { Codec } from "./codec.js";

export interface Format extends Capacity {
  /** As `--to` and `--format` take it. */
  readonly name: string;
  readonly fileName: RegExp;
  /** What a file in a folder or an archive must be named, where `fileName` would take in other tools' files. */
  readonly nameInTree?: RegExp;
  /** Whether it is written as many files, in a folder or a zip. */
  readonly isTree?: boolean;
  /** Set for a format that knows only nullness: the family into which all others are translated before writing. */
  readonly family?: FamilyName;
  /** Whether an annotation on a declaration is about an array as a whole, whatever its `@Target`. */
  readonly annotatesWholeValues?: boolean;
  load(): Promise<Codec>;
}

/** Every format of annotation files, in the order of reading: each may use the definitions of those before it. */
export const FORMATS = [
  {
    name: "jaif",
    noun: "a JAIF",
    fileName: /\.(jaif|jann)(\.converted)?$/,
    holds: PLACES,
    load: () => import("./jaif/codec.js"),
  },
  {
    name: "astub",
    noun: "a stub",
    fileName: /\.(astub|ajava)$/,
    holds: PLACES.slice(0, PLACES.indexOf("local and anonymous classes")),
    load: () => import("./stub/codec.js"),
  },
  {
    name: "eea",
    noun: "an EEA",
    fileName: /\.eea$/,
    isTree: true,
    holds: ["fields", "type parameters", "bounds", "supertypes", "local and anonymous classes", "synthetic members"],
    family: "eclipse",
    load: () => import("./eea/codec.js"),
  },
  {
    name: "intellij",
    noun: "an annotations.xml",
    fileName: /\.xml$/,
    nameInTree: /(^|[/\\])annotations\.xml$/i,
    isTree: true,
    holds: ["packages", "classes", "fields", "type parameters", "bounds"],
    annotatesWholeValues: true,
    load: () => import("./intellij/codec.js"),
  },
  {
    name: "astubx",
    noun: "an astubx",
    fileName: /\.astubx$/,
    holds: ["classes", "bounds"],
    family: "jspecify",
    annotatesWholeValues: true,
    load: () => import("./astubx/codec.js"),
  },
] as const satisfies readonly Format[];

export type FormatName = (typeof FORMATS)[number]["name"];

export const FORMAT_NAMES: readonly FormatName[] = FORMATS.map(({ name }) => name);

export function formatNamed(name: FormatName): Format {
  return FORMATS[FORMAT_NAMES.indexOf(name)] as Format;
}

export const TREE_FORMAT_NAMES = FORMAT_NAMES.filter((name) => formatNamed(name).isTree);
