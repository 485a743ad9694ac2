// What is assumed of methods whose code is not read. A result is made of all the operands, and a method changes only what
// its name says that it does.

import { elementTypeOfDescriptor } from "../../scene/descriptor.js";
import type { ClassNode, MethodNode } from "../program/nodes.js";

const BOXES = "Boolean|Byte|Character|Short|Integer|Long|Float|Double|Number";
const TEXT = "lang/String|io/File|nio/file/Path|net/UR[IL]";
const TEXT_TYPE = new RegExp(`^Ljava/(${TEXT});$`);
const IMMUTABLE_TYPE = new RegExp(
  `^Ljava/(${TEXT}|lang/(${BOXES}|Class|Enum)|math/\\w+|time/.*|nio/charset/Charset|util/(Locale|UUID|regex/Pattern));$`,
);
const CONTAINER_TYPE =
  /^Ljava\/(lang\/(Object|CharSequence|StringBuilder|StringBuffer|Iterable)|util\/(Collection|\w*List|\w*Set|\w*Map|Optional));$/;

const TRANSPARENT_CLASS = new RegExp(
  `^java\\.(${[
    `lang\\.(Object|String|CharSequence|StringBuilder|StringBuffer|Appendable|Iterable|Math|${BOXES})`,
    "util\\.(Arrays|Collections?|Objects|Optional|Iterator|ListIterator|Enumeration|StringJoiner|StringTokenizer)",
    "util\\.(concurrent\\.)?\\w*(List|Set|Map|Queue|Deque|Vector|Stack)(\\$Entry)?",
    "util\\.(regex\\.\\w+|stream\\.\\w+|Base64.*|concurrent\\.atomic\\.AtomicReference)",
    "io\\.(File|StringWriter|ByteArrayOutputStream)|nio\\.file\\.Paths?|net\\.(URI|URLEncoder|URLDecoder)",
    "text\\.MessageFormat",
  ].join("|")})$`,
);

/** Whether values of the type cannot change, and are what sinks take. */
export function isText(descriptor: string): boolean {
  return TEXT_TYPE.test(descriptor);
}

/** Whether a qualifier on a result of this type tells a reader something. */
export function carriesText(descriptor: string): boolean {
  if (!descriptor.startsWith("[")) return isText(descriptor) || CONTAINER_TYPE.test(descriptor);
  return isText(descriptor.slice(1)) || descriptor === "[C" || descriptor === "[B";
}

/**
 * - `container`: a value takes on the taint of what is put into it.
 * - `choice`: a boolean or an enum. Input can only pick one of the values that the code has, so no taint passes.
 * - `plain`: any other.
 */
export type TypeKind = "container" | "choice" | "plain";

/** `kindOfClass` is asked about the classes outside the JDK. */
export function kindOfType(descriptor: string, kindOfClass: (name: string) => TypeKind): TypeKind {
  if (!descriptor.startsWith("L"))
    return descriptor === "Z" ? "choice" : descriptor.startsWith("[") ? "container" : "plain";
  if (IMMUTABLE_TYPE.test(descriptor)) return "plain";
  return descriptor.startsWith("Ljava/") ? "container" : kindOfClass(elementTypeOfDescriptor(descriptor).name);
}

/** Whether the methods of the class add nothing but constants to what they are given. */
export function isTransparent({ name }: ClassNode): boolean {
  return TRANSPARENT_CLASS.test(name);
}

/** How taint moves in a call. The numbers are those of operands. */
export interface Behaviour {
  /** Those that the result is made of. */
  readonly parts: readonly number[];
  /** Whether the result, and the containers among the operands, may get more than that. */
  readonly isOpaque: boolean;
  /** Whether the result is a truth value or a measure, of which nothing is claimed. */
  readonly isUntraced: boolean;
  /** The one that all others are put into. */
  readonly absorbs: number | undefined;
  /** Those that may become elements of the receiver or of the result. */
  readonly kept: readonly number[];
  /** Whether the containers among the arguments are filled with what the result is made of. */
  readonly fillsArguments: boolean;
  /** The one that a change to the result also changes. */
  readonly shares: number | undefined;
  /** Whether the elements of the result are those that a function gives, in place of the receiver's. */
  readonly isMapping: boolean;
}

const MEASURES = /^(length|size|count|ordinal|hashCode|indexOf|lastIndexOf|compare\w*)$/;
const SELECTORS = /^(get|remove|charAt|substring|subSequence|subList)$/;
const MUTATORS =
  /^(<init>|add|put|set|append|insert|push|offer|write|print|format$|replace|merge|compute|compareAnd|weakCompareAnd|getAnd|update|accumulate|lazySet|reset|repeat|load|accept|applyPattern|transfer$|tryTransfer)/;
const STATIC_MUTATORS = /^(addAll|fill|copy|setAll|parallelSetAll|replaceAll)$/;
const FILLERS = /^(read|getChars|getBytes|toArray|transferTo|writeTo|drainTo|appendReplacement|appendTail|copyInto)/;
/** These fill an argument only in the JDK's classes for text. */
const CONVERTERS = /^(toChars|encode|decode)$/;
const COPIERS = /^(clone|copyOf|of|to[A-Z]|stream|parallelStream)/;
const MAPPERS = /^(map|flatMap|mapToObj|thenApply)$/;

export function isNamedAsMeasure({ name, result }: MethodNode): boolean {
  return result.length === 1 && MEASURES.test(name);
}

export function behaviourOf(method: MethodNode): Behaviour {
  const { owner, name, operands, isStatic, isConstructor, result } = method;
  const isArrayCopy = owner.name === "java.lang.System" && name === "arraycopy";
  const isListing = owner.name === "java.io.File" && name.startsWith("list");
  const isKnown = (isTransparent(owner) && !isListing) || isArrayCopy;
  const isWrapper = isConstructor && /(Writer|Stream|Formatter)$/.test(owner.name);
  const all = operands.map(({ index }) => index);
  const mutates = isStatic ? isKnown && STATIC_MUTATORS.test(name) : MUTATORS.test(name);
  const shares = isWrapper ? 1 : isConstructor || COPIERS.test(name) ? undefined : 0;
  const takesElements =
    owner.name.startsWith("java.util.") && result !== "Ljava/lang/String;" && (mutates || result.length > 1);
  const isElement = (index: number) => index !== shares && operands[index]?.descriptor === "Ljava/lang/Object;";
  return {
    parts: isArrayCopy || (isKnown && !isStatic && SELECTORS.test(name)) ? [0] : all,
    isOpaque: !isKnown,
    isUntraced: result === "Z" || isNamedAsMeasure(method),
    absorbs: mutates ? 0 : undefined,
    kept: takesElements ? all.filter(isElement) : [],
    fillsArguments: isArrayCopy || (!isStatic && FILLERS.test(name)) || (isKnown && CONVERTERS.test(name)),
    shares,
    isMapping: !isStatic && owner.name.startsWith("java.util.") && MAPPERS.test(name),
  };
}
