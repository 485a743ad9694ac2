import { Access } from "../../classfile/structure/access.js";
import { withoutPackage } from "../../scene/descriptor.js";
import { namesInDocumentation } from "../imports/doc-references.js";
import { wellKnownPackageOf } from "../names/binary-names.js";
import { type ClassSymbol, withSupertypes } from "../names/class-symbol.js";
import { findCanonical, resolveSimpleName } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceUnit } from "../names/source-unit.js";
import { childrenOf, partsOfClass, walk } from "../syntax/edges.js";
import { tokenize } from "../syntax/lexer.js";
import type { ImportNode, Node, Span } from "../syntax/tree.js";
import { fieldOf, resolveVariable } from "../types/variables.js";

/**
 * The imports that only the removed annotations needed. `implied` has more names that an insertion may have imported
 * for them. `types` are their full names, which tell where a class that is not found came from.
 */
export function unneededImports(
  unit: SourceUnit,
  removed: readonly Span[],
  implied: readonly string[],
  types: readonly string[] = [],
): ImportNode[] {
  const { imports } = unit.node;
  if (imports.length === 0) return [];
  const { gone, staying } = namesUsed(unit, removed);
  for (const name of implied) gone.add(name);
  return imports.filter((each) => {
    if (each.form === "module") return false;
    if (each.form === "single") return gone.has(withoutPackage(each.name)) && !staying.has(withoutPackage(each.name));
    const provides = (name: string) => types.includes(`${each.name}.${name}`) || isProvidedBy(each, name, unit);
    return [...gone].some(provides) && ![...staying].some(provides) && !mayProvideMore(each, staying, unit);
  });
}

/** The names that have no dot in front, within the removed annotations and elsewhere. */
function namesUsed(
  { source, node }: SourceUnit,
  removed: readonly Span[],
): { gone: Set<string>; staying: Set<string> } {
  const names = { gone: new Set<string>(), staying: new Set<string>() };
  const afterImports = node.imports.reduce((end, each) => Math.max(end, each.end), 0);
  const isInHeader = (offset: number) => offset < afterImports && node.imports.some((each) => holds(each, offset));
  const inComments = node.annotations.flatMap(({ node: each }) => (each.comment ? each : []));
  for (const parts of [[undefined], inComments]) {
    let next = 0;
    for (const part of parts) {
      const tokens = tokenize(source, part);
      for (const index of tokens.unqualifiedNames()) {
        const start = tokens.startAt(index);
        if (isInHeader(start)) continue;
        while ((removed[next]?.end ?? Number.POSITIVE_INFINITY) <= start) next++;
        names[holds(removed[next], start) ? "gone" : "staying"].add(tokens.textAt(index));
      }
    }
  }
  for (const name of namesInDocumentation(source.text)) names.staying.add(name);
  return names;
}

function holds(span: Span | undefined, offset: number): boolean {
  return span !== undefined && span.start <= offset && offset < span.end;
}

function isProvidedBy({ name: container, isStatic }: ImportNode, name: string, { finder }: SourceUnit): boolean {
  if (findCanonical(`${container}.${name}`, finder)) return true;
  const symbol = isStatic ? findCanonical(container, finder) : undefined;
  if (!symbol) return false;
  const declaresMethod = (each: ClassSymbol) =>
    each.medium === "source"
      ? each.node.members.some(
          (member) => member.kind === "Method" && member.name === name && each.isStaticMember(member),
        )
      : each.file.methods.some((method) => method.name === name && method.flags & Access.STATIC);
  const isOfEveryEnum = name === "values" || name === "valueOf";
  return isOfEveryEnum || fieldOf(symbol, name) !== undefined || [...withSupertypes(symbol)].some(declaresMethod);
}

/** Only a part of a package may be at hand, so a class that is nowhere to be found could come from it. */
function mayProvideMore({ isStatic }: ImportNode, staying: ReadonlySet<string>, unit: SourceUnit): boolean {
  if (isStatic) return false;
  const declared = new Set([...unit.classes.values()].map(({ simpleName }) => simpleName));
  const isImported = (name: string) => unit.node.imports.some((each) => withoutPackage(each.name) === name);
  const missing = [...staying].filter((name) => {
    if (!/^\p{Lu}/u.test(name) || declared.has(name) || wellKnownPackageOf(name) || isImported(name)) return false;
    return resolveSimpleName(name, unit.scope).kind === "unknown";
  });
  // A name in capitals is mostly that of a constant or a type variable, but not in `@GET` or `JSON.parse(text)`.
  return missing.some((name) => /\p{Ll}/u.test(name)) || usesAsClass(unit, new Set(missing));
}

function usesAsClass(unit: SourceUnit, names: ReadonlySet<string>): boolean {
  if (names.size === 0) return false;
  let isUsed = unit.node.annotations.some(({ node }) => names.has(node.name));
  for (const owner of unit.classes.values()) {
    for (const part of partsOfClass(owner.node)) {
      walk(part, (node) => {
        const name = leadingNameOf(node, owner);
        isUsed ||= names.has(name) && resolveSimpleName(name, owner.scopeAt(node.start)).kind === "unknown";
        return isUsed ? [] : childrenOf(node);
      });
    }
  }
  return isUsed;
}

/** The name that a type starts with, or that qualifies a member and is no variable. Otherwise it is empty. */
function leadingNameOf(node: Node, owner: SourceClass): string {
  if (node.kind === "NamedType") return node.segments[0]?.name ?? "";
  if (node.kind === "Annotation") return node.name.replace(/\..*/, "");
  const left = node.kind === "MemberSelect" ? node.expression : node.kind === "MemberReference" && node.qualifier;
  return left && left.kind === "Identifier" && !resolveVariable(left, owner.scopeAt(left.start)) ? left.name : "";
}
