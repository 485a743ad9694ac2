import { Access } from "../../classfile/structure/access.js";
import { withoutPackage } from "../../scene/descriptor.js";
import { namesInDocumentation } from "../imports/doc-references.js";
import { wellKnownPackageOf } from "../names/binary-names.js";
import { type ClassSymbol, withSupertypes } from "../names/class-symbol.js";
import { findCanonical, resolveSimpleName } from "../names/resolve.js";
import type { SourceUnit } from "../names/source-unit.js";
import { tokenize } from "../syntax/lexer.js";
import type { ImportNode, Span } from "../syntax/tree.js";
import { fieldOf } from "../types/variables.js";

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
  return [...staying].some((name) => {
    if (!/^\p{Lu}.*\p{Ll}/u.test(name) || declared.has(name) || wellKnownPackageOf(name) || isImported(name)) {
      return false;
    }
    return resolveSimpleName(name, unit.scope).kind === "unknown";
  });
}
