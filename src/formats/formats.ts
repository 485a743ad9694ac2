import type { Codec } from "./codec.js";

export interface Format {
  /** As `--format` takes it, and the ending of the files that are written. */
  readonly name: string;
  /** What messages call one file. */
  readonly noun: string;
  readonly fileName: RegExp;
  /** Whether it spells out generic signatures, which it takes from class files. */
  readonly needsClassFiles: boolean;
  load(): Promise<Codec>;
}

/** Every format of annotation files, in the order of reading: each may use the definitions of those before it. */
export const FORMATS = [
  {
    name: "jaif",
    noun: "a JAIF",
    fileName: /\.(jaif|jann)(\.converted)?$/,
    needsClassFiles: false,
    load: () => import("./jaif/codec.js"),
  },
  {
    name: "astub",
    noun: "a stub",
    fileName: /\.(astub|ajava)$/,
    needsClassFiles: true,
    load: () => import("./stub/codec.js"),
  },
] as const satisfies readonly Format[];

export type FormatName = (typeof FORMATS)[number]["name"];

export const FORMAT_NAMES: readonly FormatName[] = FORMATS.map(({ name }) => name);

export function formatNamed(name: FormatName): Format {
  return FORMATS[FORMAT_NAMES.indexOf(name)] as Format;
}
