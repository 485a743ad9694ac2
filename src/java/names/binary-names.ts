// Binary names for written names, also when the class is nowhere to be found.

import {
  descriptorOfClass,
  dottedName,
  outermostName,
  PRIMITIVE_DESCRIPTORS,
  qualify,
} from "../../scene/descriptor.js";
import type { Expression, TypeNode } from "../syntax/tree.js";
import { erase } from "./erasure.js";
import { onDemandImports, resolveName, type Scope } from "./resolve.js";

/** Enough of the JDK's names for ordinary signatures and annotations to come out right where no JDK is installed. */
const WELL_KNOWN = {
  "java.lang": `AutoCloseable Boolean Byte CharSequence Character Class ClassLoader Cloneable Comparable Deprecated Double
    Enum Error Exception Float FunctionalInterface Integer InterruptedException Iterable Long Number Object Override Record
    Runnable RuntimeException SafeVarargs Short String StringBuffer StringBuilder SuppressWarnings Thread Throwable Void`,
  "java.lang.annotation": "Annotation Documented ElementType Inherited Repeatable Retention RetentionPolicy Target",
};

const WELL_KNOWN_PACKAGES = new Map(
  Object.entries(WELL_KNOWN).flatMap(([name, classes]) => classes.split(/\s+/).map((each) => [each, name] as const)),
);

/** The package that a simple name is taken to be in when its class cannot be found. */
export function wellKnownPackageOf(simpleName: string): string | undefined {
  return WELL_KNOWN_PACKAGES.get(simpleName);
}

/** Takes the first capitalized name for the top-level class: `a.Cart.Item` gives `a.Cart$Item`. */
export function conventionalBinaryName(name: string): string {
  return name.replace(/(?<=^|\.)\p{Lu}.*/u, (classes) => classes.replaceAll(".", "$"));
}

/** A name whose package is not certain stays as it is written, which is how it would be inserted again. */
export function binaryNameAt(written: string, scope: Scope, role: "annotation" | "type" = "type"): string {
  const meaning = resolveName(written, scope);
  if (meaning.kind !== "unknown") return meaning.kind === "class" ? meaning.symbol.name : written;
  const name = conventionalBinaryName(meaning.name);
  return name.includes(".") ? name : qualify(likelyPackage(outermostName(name), scope, role), name);
}

/** Whether a written name is that of the class, as far as can be told. Either may lack its package. */
export function namesClass(written: string, binaryName: string, scope: Scope): boolean {
  const wanted = dottedName(binaryName);
  const meant = dottedName(binaryNameAt(written, scope, "annotation"));
  if (meant === wanted || written === wanted) return true;
  const meaning = resolveName(written, scope);
  const containers = [scope.unit.packageName, ...onDemandImports(scope.unit)];
  const isOpen = meaning.kind === "unknown" && meaning.name === written;
  return isOpen && containers.some((container) => `${container}.${written}` === wanted);
}

function likelyPackage(simpleName: string, { unit, owner }: Scope, role: "annotation" | "type"): string {
  const imported = onDemandImports(unit);
  const known = wellKnownPackageOf(simpleName);
  if (known && (known === "java.lang" || imported.includes(known))) return known;
  const defines = (name: string) => unit.finder.definitionOf?.(`${name}.${simpleName}`);
  const [only, other] = new Set(role === "annotation" ? imported.filter(defines) : []);
  if (only && !other) return only;
  // The JDK's packages have been searched if there is a JDK, and they declare few annotations anyway.
  const isJdkRuledOut = role === "annotation" || unit.finder.findClass("java.lang.Object") !== undefined;
  const candidates = new Set(imported.filter((name) => !name.startsWith("java.") && !unit.finder.findClass(name)));
  if (unit.isStub) return role === "annotation" && candidates.size === 1 ? [...candidates].join() : "";
  if (!isJdkRuledOut || candidates.size > 0) return "";
  for (let each = owner; each && role === "type"; each = each.outer) if (each.supertypes.includes(undefined)) return "";
  return unit.packageName;
}

/** The descriptor of a written type's erasure. It names a class loosely if the class's package is not certain. */
export function descriptorAt(type: TypeNode, scope: Scope): string {
  const { dimensions, written, scope: where } = erase(type, scope);
  return (
    "[".repeat(dimensions) + (PRIMITIVE_DESCRIPTORS.get(written) ?? descriptorOfClass(binaryNameAt(written, where)))
  );
}

/** The text of `a.b.c`, if the expression is no more than that. */
export function dottedNameOf(expression: Expression): string | undefined {
  const names: string[] = [];
  let rest = expression;
  for (; rest.kind === "MemberSelect"; rest = rest.expression) names.push(rest.name);
  return rest.kind === "Identifier" ? [rest.name, ...names.reverse()].join(".") : undefined;
}
