import type { ImportLayout, Layout } from "../../../scene/layout.js";
import type { MemberId, Owner } from "../../../scene/scene.js";
import type { CodePlace, LiveRange, Target } from "../../../scene/target.js";
import type { TypePath } from "../../../scene/type-path.js";

/** Starts a line that other readers take for a comment, and that we read as if the marker were white space. */
export const EXTENSION_MARKER = "//ext:";

/** A JAIF is a flat list of clauses, such as `parameter 0: @A`. Their kinds alone decide how they nest. */
export interface Clause {
  readonly offset: number;
  /** That of the head, which has so many shapes that V8 reads it slowly. */
  readonly kind: ClauseKind;
  readonly head: Head;
  readonly annotations: readonly WrittenAnnotation[];
}

/** The targets that one clause names by itself. The others need the clause above as well. */
type NamedTarget = Exclude<
  Target,
  { kind: "declaration" | `${string}-type` | `${string}-argument` | `lambda-${string}` }
>;

export type Head =
  | NamedTarget
  | (MemberId & { readonly quoted?: boolean })
  | Owner
  | { readonly kind: "annotation"; readonly name: string; readonly elements: readonly WrittenElement[] }
  | { readonly kind: "call" | "lambda"; readonly at: CodePlace }
  | { readonly kind: "typearg" | "alternative"; readonly index: number }
  | { readonly kind: "inner-type"; readonly path: TypePath }
  | { readonly kind: "range"; readonly range: LiveRange }
  | { readonly kind: "source-layout"; readonly layout: Layout }
  | { readonly kind: "source-imports"; readonly layout: ImportLayout }
  | { readonly kind: "resource" | "constructor" | "visible" | "invisible" | "with-names" };

export type ClauseKind = Head["kind"];

/** A name in quotes is exact. One without may be short, or have dots where the binary name has `$`. */
export interface WrittenName {
  readonly offset: number;
  readonly text: string;
  readonly quoted: boolean;
}

export interface WrittenElement {
  readonly offset: number;
  readonly name: string;
  /** The word that starts the element: `int`, `String`, `enum`, `annotation-field` and so on. */
  readonly keyword: string;
  readonly typeName?: WrittenName;
  readonly array: boolean;
}

export interface WrittenAnnotation {
  readonly kind: "annotation";
  readonly offset: number;
  readonly name: WrittenName;
  readonly pairs: readonly WrittenPair[];
}

export interface WrittenPair {
  readonly offset: number;
  readonly name: string;
  readonly value: WrittenValue;
}

/** What a value means depends on the type of its element, which the parser does not know. */
export type WrittenValue =
  | WrittenAnnotation
  | WrittenScalar
  | { readonly kind: "array"; readonly offset: number; readonly items: readonly WrittenValue[] };

export interface WrittenScalar {
  /** `bare` is anything without quotes, and `descriptor` is `"..." . class`. */
  readonly kind: "bare" | "string" | "char" | "descriptor";
  readonly offset: number;
  readonly text: string;
  /** What follows `as`. */
  readonly expression?: string;
}

/** Stands before `as` where the value of the expression is not known. */
export const UNKNOWN_VALUE = "unknown";

/** The words for element types that need no class name, with the kind of value that each takes. */
export const SCALAR_TYPES = {
  boolean: "boolean",
  byte: "byte",
  char: "char",
  short: "short",
  int: "int",
  long: "long",
  float: "float",
  double: "double",
  String: "string",
  Class: "class",
  unknown: "unknown",
} as const;
