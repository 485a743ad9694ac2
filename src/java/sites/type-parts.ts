// How type paths (JVMS 4.7.20.2) and the parts of a written type correspond, in both directions.

import { compilerOf } from "../../classfile/ecj/compiler.js";
import { Access } from "../../classfile/structure/access.js";
import { ARRAY_STEP, argumentStep, innerSteps, type TypePath, WILDCARD_STEP } from "../../scene/type-path.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { type ClassSymbol, innerDepth } from "../names/class-symbol.js";
import { resolveSegments, type Scope, writtenName } from "../names/resolve.js";
import { withoutBrackets } from "../syntax/node-kinds.js";
import type { Annotatable, NamedType, TypeNode, WildcardType } from "../syntax/tree.js";

/** Which names of a dotted type are levels of the type, as opposed to packages and mere scopes. */
interface Levels {
  /** The index of the outermost segment that can be annotated, or that may be if `isCertain` is false. */
  readonly first: number;
  /** How many enclosing instances are left unwritten. Missing when the class is not found, or is local. */
  readonly unwritten: number | undefined;
  readonly isCertain: boolean;
  /** What javac takes `unwritten` to be, as far as it is known. */
  readonly likelyUnwritten: number;
}

function levelsOf({ segments }: NamedType, scope: Scope): Levels {
  const meanings = resolveSegments(
    segments.map(({ name }) => name),
    scope,
  );
  let isCertain = true;
  let first = segments.length - 1;
  for (; first > 0; first--) {
    const meaning = meanings[first];
    const left = segments[first - 1];
    if (meaning?.kind === "class") {
      // Only an enclosing instance can have an annotation, whatever the version of the class at hand says.
      if (!meaning.symbol.outer || !(left?.annotations.length || isInnerFor(scope, meaning.symbol))) break;
    } else if (meanings[first - 1]?.kind === "unknown" && /^\p{Ll}/u.test(left?.name ?? "")) break;
    else if (!left?.typeArguments && left?.annotations.length === 0) {
      // A stub has to declare an inner class that is nowhere else.
      if (scope.unit.isStub) break;
      isCertain = false;
    }
  }
  const last = meanings.at(-1);
  if (last?.kind !== "class") {
    return { first, unwritten: last?.kind === "variable" || first > 0 ? 0 : undefined, isCertain, likelyUnwritten: 0 };
  }
  let isInCode = false;
  for (let each: typeof last.symbol | undefined = last.symbol; each; each = each.outer) isInCode ||= each.isLocal;
  const depth = isInCode && isCompiledByEcj(scope) ? depthForEcj(last.symbol) : depthFor(scope, last.symbol);
  const likelyUnwritten = Math.max(depth - (segments.length - 1 - first), 0);
  return { first, unwritten: isInCode ? undefined : likelyUnwritten, isCertain, likelyUnwritten };
}

function depthFor(scope: Scope, symbol: ClassSymbol): number {
  return symbol.outer && isInnerFor(scope, symbol) ? 1 + innerDepth(symbol.outer) : 0;
}

function isCompiledByEcj({ unit, owner }: Scope): boolean {
  const compiled = owner && unit.finder.findCompiled?.(owner.name);
  return compiled !== undefined && compilerOf(compiled) === "ecj";
}

/** ecj counts a level for a class in static code too, although that has no enclosing instance. */
function depthForEcj(symbol: ClassSymbol): number {
  const isLocalClass = symbol.isLocal && symbol.medium === "source" && /^(?:class|anonymous)$/.test(symbol.node.flavor);
  return symbol.outer && (symbol.isInner || isLocalClass) ? 1 + depthForEcj(symbol.outer) : 0;
}

/** The installed JDK may not be the one that the source is for. The source's own class file tells what javac saw. */
function isInnerFor({ unit, owner }: Scope, symbol: ClassSymbol): boolean {
  const compiled = owner && symbol.medium === "class-file" ? unit.finder.findCompiled?.(owner.name) : undefined;
  const row = compiled?.innerClasses.find(({ name }) => name === symbol.name);
  return row ? !(row.flags & Access.STATIC) : symbol.isInner;
}

function uncertainLevels(type: NamedType): Refusal {
  return new Refusal(`${writtenName(type)} was not found, so it is not known whether it is an inner class`);
}

type Part =
  | { readonly kind: "written"; readonly place: Annotatable }
  | { readonly kind: "missing-bound"; readonly wildcard: WildcardType };

/** javac counts the enclosing instances that are not written, and older JAIFs do not. */
type Counting = "javac" | "written names";

/** The part of a type that a path leads to, as javac counts if that is valid. Throws a `Refusal` if there is none. */
export function partAt(type: TypeNode, path: TypePath, scope: Scope): Part {
  const ofJavac = attempt(() => follow(type, path, scope, "javac"));
  if (!(ofJavac instanceof Refusal)) return ofJavac;
  const asWritten = attempt(() => follow(type, path, scope, "written names"));
  if (asWritten instanceof Refusal) throw ofJavac;
  return asWritten;
}

function follow(type: TypeNode, path: TypePath, scope: Scope, counting: Counting): Part {
  const within = (part: TypeNode, rest: TypePath) => follow(part, rest, scope, counting);
  const [step] = path;
  switch (type.kind) {
    case "ArrayType": {
      const depth = leading(path, "array");
      const place = type.dimensions[depth];
      if (!place) return within(type.element, path.slice(type.dimensions.length));
      if (depth === path.length) return { kind: "written", place };
      break;
    }
    case "NamedType": {
      const depth = leading(path, "inner");
      const next = path[depth];
      const place = type.segments[segmentAt(type, depth, next?.kind === "argument", scope, counting)];
      if (place && !next) return { kind: "written", place };
      if (!place || next?.kind !== "argument") break;
      const argument = place.typeArguments?.[next.index];
      if (argument) return within(argument, path.slice(depth + 1));
      throw new Refusal(`${place.name} has no written type argument ${next.index}`);
    }
    case "Wildcard":
      if (!step) return { kind: "written", place: type };
      if (step.kind !== "wildcard") break;
      if (type.bound) return within(type.bound, path.slice(1));
      if (path.length === 1) return { kind: "missing-bound", wildcard: type };
      break;
    case "PrimitiveType":
      if (!step) return { kind: "written", place: type };
      break;
    case "UnionType":
    case "IntersectionType":
      if (type.parts[0]) return within(type.parts[0], path);
  }
  throw new Refusal("the type has no such part");
}

function leading(path: TypePath, kind: TypePath[number]["kind"]): number {
  const count = path.findIndex((step) => step.kind !== kind);
  return count < 0 ? path.length : count;
}

/** The segment that `depth` inner steps lead to. No steps at all mean the first written level, however they count. */
function segmentAt(type: NamedType, depth: number, entersArgument: boolean, scope: Scope, counting: Counting): number {
  const last = type.segments.length - 1;
  if (last === 0 && depth === 0) return 0;
  const { first, unwritten, isCertain, likelyUnwritten } = levelsOf(type, scope);
  if (!isCertain) {
    const onlyLastHasArguments = type.segments.findIndex(({ typeArguments }) => typeArguments) === last;
    if (depth === last - first || (entersArgument && onlyLastHasArguments)) return last;
    throw uncertainLevels(type);
  }
  if (depth === 0 || counting === "written names") return first + depth;
  if (unwritten === undefined && first === last) return last;
  return depth < likelyUnwritten ? -1 : first + depth - likelyUnwritten;
}

/** The part that a type annotation among a declaration's modifiers applies to (JLS 9.7.4), and the path to it. */
export function closestPart(type: TypeNode, scope: Scope): { place: Annotatable; path: TypePath } {
  if (type.kind === "PrimitiveType" || type.kind === "Wildcard") return { place: type, path: [] };
  if (type.kind === "ArrayType") {
    const { place, path } = closestPart(type.element, scope);
    return { place, path: [...type.dimensions.map(() => ARRAY_STEP), ...path] };
  }
  if (type.kind !== "NamedType") return closestPart(type.parts[0] as TypeNode, scope);
  const { first, isCertain, likelyUnwritten } = levelsOf(type, scope);
  if (!isCertain) throw uncertainLevels(type);
  return { place: type.segments[first] as Annotatable, path: innerSteps(likelyUnwritten) };
}

/** Whether `place` is the closest part. Unlike `closestPart`, it looks nothing up for a simple name. */
export function isClosestPart(type: TypeNode, place: Annotatable, scope: Scope): boolean {
  const element = withoutBrackets(type);
  if (element.kind !== "NamedType") return element === place;
  const index = (element.segments as readonly Annotatable[]).indexOf(place);
  return index === 0 || (index > 0 && index === levelsOf(element, scope).first);
}

/** Whether the name before the last dot is a level of the type. When that is not known, the caller is believed. */
export function namesInnerClass(type: TypeNode, scope: Scope): boolean {
  return type.kind === "NamedType" && levelsOf(type, scope).first < type.segments.length - 1;
}

/** A part of a type that has annotations. `path` is what javac records for it, or the reason why that is not known. */
interface AnnotatedPart {
  readonly place: Annotatable;
  readonly path: TypePath | Refusal;
}

export function annotatedParts(type: TypeNode, scope: Scope, path: TypePath | Refusal = []): AnnotatedPart[] {
  const plus = (base: TypePath | Refusal, steps: TypePath) => (base instanceof Refusal ? base : [...base, ...steps]);
  const own = (place: Annotatable, at: TypePath | Refusal) =>
    place.annotations.length > 0 ? [{ place, path: at }] : [];
  switch (type.kind) {
    case "PrimitiveType":
      return own(type, path);
    case "Wildcard":
      return [
        ...own(type, path),
        ...(type.bound ? annotatedParts(type.bound, scope, plus(path, [WILDCARD_STEP])) : []),
      ];
    case "ArrayType": {
      const steps = type.dimensions.map(() => ARRAY_STEP);
      const levels = type.dimensions.flatMap((place, depth) => own(place, plus(path, steps.slice(0, depth))));
      return [...levels, ...annotatedParts(type.element, scope, plus(path, steps))];
    }
    case "NamedType": {
      if (!hasAnnotations(type)) return [];
      const { first, isCertain, likelyUnwritten } = levelsOf(type, scope);
      return type.segments.flatMap((segment, index) => {
        const at = isCertain
          ? plus(path, innerSteps(Math.max(likelyUnwritten + index - first, 0)))
          : uncertainLevels(type);
        const inArguments = (segment.typeArguments ?? []).flatMap((argument, position) =>
          annotatedParts(argument, scope, plus(at, [argumentStep(position)])),
        );
        return [...own(segment, at), ...inArguments];
      });
    }
    default:
      return type.parts.flatMap((part) => annotatedParts(part, scope, path));
  }
}

function hasAnnotations(type: TypeNode): boolean {
  switch (type.kind) {
    case "PrimitiveType":
      return type.annotations.length > 0;
    case "Wildcard":
      return type.annotations.length > 0 || (type.bound !== undefined && hasAnnotations(type.bound));
    case "ArrayType":
      return type.dimensions.some(({ annotations }) => annotations.length > 0) || hasAnnotations(type.element);
    case "NamedType":
      return type.segments.some(
        ({ annotations, typeArguments }) => annotations.length > 0 || typeArguments?.some(hasAnnotations),
      );
    default:
      return type.parts.some(hasAnnotations);
  }
}
