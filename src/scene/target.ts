import { type AstPath, printAstPath } from "./ast-path.js";

/** An expression, by bytecode offset (`#14`) or by its number among those of its kind in the source (`*0`). */
export interface CodePlace {
  readonly by: "offset" | "index";
  readonly value: number;
}

/** One row of a `localvar_target` table (JVMS 4.7.20.1). */
export interface LiveRange {
  readonly slot: number;
  readonly start: number;
  readonly length: number;
}

export type LocalVariable =
  | { readonly by: "ranges"; readonly ranges: readonly LiveRange[]; readonly resource: boolean }
  | { readonly by: "name"; readonly name: string; readonly index: number };

/** The type of an `insert-typecast`, as written. A primitive is a named type. */
export type CastType =
  | { readonly kind: "named"; readonly segments: readonly { name: string; arguments: readonly CastType[] }[] }
  | { readonly kind: "array"; readonly component: CastType }
  | { readonly kind: "wildcard"; readonly bound?: { readonly relation: "extends" | "super"; readonly type: CastType } };

/**
 * What is annotated within a package, module, class or member: the targets of JVMS 4.7.20, the declarations, and
 * the places that only source has. With a type path it makes a position.
 *
 * `ofConstructor` tells `new <T>C()` from `<T>m()` and `C::new` from `C::m`. When it is missing, the code decides.
 */
export type Target =
  | { readonly kind: "declaration" }
  /** Of a field or a record component. */
  | { readonly kind: "type" }
  | { readonly kind: "type-parameter"; readonly index: number }
  /** `bound` counts as class files do: 0 is the class bound, and interfaces start at 1. */
  | { readonly kind: "bound"; readonly index: number; readonly bound: number }
  | { readonly kind: "extends" }
  | { readonly kind: "implements"; readonly index: number }
  | { readonly kind: "return" }
  | { readonly kind: "receiver" }
  | { readonly kind: "parameter"; readonly index: number }
  | { readonly kind: "parameter-type"; readonly index: number }
  | { readonly kind: "throws"; readonly index: number }
  | { readonly kind: "local"; readonly variable: LocalVariable }
  /** `alternative` picks a type of a multi-catch parameter, and is 0 for every other variable. */
  | { readonly kind: "local-type"; readonly variable: LocalVariable; readonly alternative: number }
  /** `index` is a row of the method's exception table. */
  | { readonly kind: "catch"; readonly index: number }
  /** `part` picks a type of an intersection cast, and is 0 for every other cast. */
  | { readonly kind: "typecast"; readonly at: CodePlace; readonly part: number }
  | { readonly kind: "instanceof"; readonly at: CodePlace }
  | { readonly kind: "new"; readonly at: CodePlace }
  | { readonly kind: "reference"; readonly at: CodePlace; readonly ofConstructor?: boolean }
  | {
      readonly kind: "reference-type-argument" | "call-type-argument";
      readonly at: CodePlace;
      readonly index: number;
      readonly ofConstructor?: boolean;
    }
  | { readonly kind: "lambda-parameter" | "lambda-parameter-type"; readonly at: CodePlace; readonly index: number }
  /** With `lambda`, the steps start at that lambda expression. */
  | { readonly kind: "insert-annotation"; readonly steps: AstPath; readonly lambda?: CodePlace }
  | { readonly kind: "insert-typecast"; readonly steps: AstPath; readonly lambda?: CodePlace; readonly type: CastType };

export const DECLARATION: Target = { kind: "declaration" };

/** Whether annotations here are declaration annotations, which take no type path. */
export function isDeclarationTarget({ kind }: Target): boolean {
  return kind === "declaration" || kind === "parameter" || kind === "local" || kind === "lambda-parameter";
}

/** Whether the target is part of a declaration's header, rather than of code or reached by an AST path. */
export function isSignatureTarget(target: Target): boolean {
  return !("at" in target || "variable" in target || "steps" in target || target.kind === "catch");
}

/** Names the target in JAIF's words, for messages and as a key: two targets are the same when this text is. */
export function describeTarget(target: Target): string {
  switch (target.kind) {
    case "declaration":
    case "type":
    case "extends":
    case "return":
    case "receiver":
      return target.kind;
    case "type-parameter":
      return `typeparam ${target.index}`;
    case "bound":
      return `bound ${target.index} & ${target.bound}`;
    case "implements":
    case "parameter":
    case "throws":
      return `${target.kind} ${target.index}`;
    case "parameter-type":
      return `parameter ${target.index} type`;
    case "local":
      return describeLocal(target.variable);
    case "local-type":
      return `${describeLocal(target.variable)} ${target.alternative ? `alternative ${target.alternative}` : "type"}`;
    case "catch":
      return `catch #${target.index}`;
    case "typecast":
      return `typecast ${printCodePlace(target.at)}${target.part ? `, ${target.part}` : ""}`;
    case "instanceof":
    case "new":
    case "reference":
      return `${target.kind} ${printCodePlace(target.at)}`;
    case "reference-type-argument":
      return `reference ${printCodePlace(target.at)} typearg ${target.index}`;
    case "call-type-argument":
      return `call ${printCodePlace(target.at)}${target.ofConstructor ? " constructor" : ""} typearg ${target.index}`;
    case "lambda-parameter":
      return `lambda ${printCodePlace(target.at)} parameter ${target.index}`;
    case "lambda-parameter-type":
      return `lambda ${printCodePlace(target.at)} parameter ${target.index} type`;
    case "insert-annotation":
    case "insert-typecast": {
      const start = target.lambda ? `lambda ${printCodePlace(target.lambda)} ` : "";
      const type = target.kind === "insert-typecast" ? `: ${printCastType(target.type)}` : "";
      return `${start}${target.kind} ${printAstPath(target.steps)}${type}`;
    }
  }
}

function describeLocal(variable: LocalVariable): string {
  if (variable.by === "name") return `local ${variable.name}${variable.index ? ` *${variable.index}` : ""}`;
  return `${variable.resource ? "resource" : "local"} ${variable.ranges.map(printLiveRange).join(", ")}`;
}

export function printLiveRange({ slot, start, length }: LiveRange): string {
  return `${slot} #${start}+${length}`;
}

export function printCodePlace({ by, value }: CodePlace): string {
  return `${by === "offset" ? "#" : "*"}${value}`;
}

export function printCastType(type: CastType): string {
  switch (type.kind) {
    case "array":
      return `${printCastType(type.component)}[]`;
    case "wildcard":
      return type.bound ? `? ${type.bound.relation} ${printCastType(type.bound.type)}` : "?";
    case "named":
      return type.segments
        .map(({ name, arguments: list }) => (list.length ? `${name}<${list.map(printCastType).join(", ")}>` : name))
        .join(".");
  }
}
