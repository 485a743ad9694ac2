// Where the translation of a written annotation goes, so that it says the same of the same value.

import { NO_VALUE, NOT_WHOLE, type Replacement } from "../../scene/translation.js";
import { Refusal } from "../../support/refusal.js";
import { innerDepth } from "../names/class-symbol.js";
import { resolveClass, type Scope, writtenName } from "../names/resolve.js";
import { withoutBrackets } from "../syntax/node-kinds.js";
import type { AnnotationNode, TypeNode } from "../syntax/tree.js";
import { type Holder, type Place, wholeOf } from "./places.js";

export interface Destination {
  /** The tokens that the new annotation goes in front of. Without any, it takes the place of the old one. */
  readonly offsets?: readonly number[];
  /** What the user should look at, although the meaning is kept. */
  readonly caution?: string;
}

/** Thrown for `@A String a, b[]`, where the one annotation would also reach the elements of `b`. */
export class SharedType extends Refusal {
  constructor(readonly holder: Holder) {
    super("its variables have different brackets; declare them one by one");
  }
}

const IN_PLACE: Destination = {};
const VARARGS = "it is about the array of arguments, as it was; put it before the type if the arguments were meant";
const ELEMENTS =
  "it is about the elements, as it was; if the array was meant, put it before the brackets or use --whole-arrays";
const ON_OUTER = "it is about the outer class, and the new annotation would be about the inner one";
const OLDER =
  "no type annotation can stand there, so it was read as one of declarations; pass its class with --classpath";
const UNKNOWN = "its class was not found, so it may be about the whole value or a part; pass it with --classpath";

/** `isTwin` tells the annotations that say the same. Throws a `Refusal` if the new annotation has no place. */
export function destinationOf(
  place: Place,
  replacement: Replacement,
  scope: Scope,
  isTwin: (other: AnnotationNode) => boolean,
): Destination {
  const { holder, modifiers, element } = place;
  const { from, to, describesValue, meansArray } = replacement;
  if (!to) return IN_PLACE;
  if (!holder) {
    if (modifiers && describesValue) throw new Refusal(NO_VALUE);
    if (!modifiers && to === "declaration") throw new Refusal(NOT_WHOLE);
    return IN_PLACE;
  }
  const [type] = holder.types;
  if (!type) {
    const isConstant = holder.variables[0]?.role === "enum-constant";
    const isAllowed = from === "type" ? to !== "declaration" : to === "declaration";
    if (isConstant || isAllowed || (to === "both" && element === "LOCAL_VARIABLE")) return IN_PLACE;
    throw new Refusal(NO_VALUE);
  }
  if (!modifiers) return to === "type" ? IN_PLACE : fromWholeType(holder, to, isTwin);
  if (from === "type" && startsWithScope(type, scope)) return { ...toWholeValue(holder, to), caution: OLDER };
  const hasArray = holder.types.some(({ kind }) => kind === "ArrayType");
  if (!from && hasArray) throw new Refusal(UNKNOWN);
  // Whoever annotates the brackets too knows that the front is for the elements.
  const isDeliberate = holder.types.some((each) => wholeOf(each).annotations.length > 0);
  const isAboutWhole = from === "declaration" || (from !== "type" && (!hasArray || (meansArray && !isDeliberate)));
  if (isAboutWhole) return toWholeValue(holder, to);
  const isAboutPart = hasArray || wholeOf(type).start !== type.start;
  if (to === "declaration") {
    if (isAboutPart) throw new Refusal(NOT_WHOLE);
    return IN_PLACE;
  }
  const innermost = wholeOf(withoutBrackets(type));
  if (from === "type" && to === "both" && innermost.start !== type.start) throw new Refusal(ON_OUTER);
  if (from === "type") return { offsets: [type.start] };
  return { offsets: [innermost.start], caution: isDeliberate ? undefined : ELEMENTS };
}

function toWholeValue(holder: Holder, to: Replacement["to"]): Destination {
  const { types } = holder;
  const [first] = types as [TypeNode];
  if (to === "declaration") return IN_PLACE;
  if (to === "both" && types.every(({ kind }) => kind !== "ArrayType")) return { offsets: [first.start] };
  const offsets = [...new Set(types.map((type) => wholeOf(type).start))];
  if (offsets.length > 1 && offsets.some((offset) => offset < (holder.variables[0]?.nameStart ?? 0))) {
    throw new SharedType(holder);
  }
  return { offsets, caution: first.kind === "ArrayType" && first.varargs ? VARARGS : undefined };
}

/** A declaration's annotation is about all of its variables. In front of an array, one of both kinds is not about it. */
function fromWholeType({ types }: Holder, to: Replacement["to"], isTwin: (other: AnnotationNode) => boolean) {
  const [first] = types as [TypeNode];
  const isOnAll = types.every((type) => wholeOf(type).annotations.some(isTwin));
  if (to === "both" && (!isOnAll || types.some(({ kind }) => kind === "ArrayType"))) return IN_PLACE;
  const isOnElementsToo = types.some((type) => type.kind === "ArrayType" && sharesWholeOf(type, types));
  if (!isOnAll || isOnElementsToo) throw new Refusal(NOT_WHOLE);
  return { offsets: [first.start] };
}

/** Whether the part that is the whole of another variable is inside this array. */
function sharesWholeOf(array: TypeNode & { kind: "ArrayType" }, types: readonly TypeNode[]): boolean {
  const inner = [...array.dimensions.slice(1), wholeOf(array.element)];
  return types.some((type) => inner.includes(wholeOf(type)));
}

/** Whether the first name only says where a class is, as in `java.io.File` and `Map.Entry` (JLS 9.7.4). */
function startsWithScope(type: TypeNode, scope: Scope): boolean {
  const element = withoutBrackets(type);
  if (element.kind !== "NamedType" || element.segments.length < 2) return false;
  const symbol = resolveClass(element, scope);
  return symbol ? innerDepth(symbol) < element.segments.length - 1 : /^\p{Ll}/u.test(writtenName(element));
}
