import { descriptorOfClass, PRIMITIVE_DESCRIPTORS } from "../../scene/descriptor.js";
import { withoutBrackets } from "../syntax/node-kinds.js";
import type { TypeNode, TypeParameterNode } from "../syntax/tree.js";
import { type Meaning, resolveName, type Scope, writtenName } from "./resolve.js";

/** A written type without its type arguments, and with a type variable replaced by its first bound (JLS 4.6). */
export interface Erasure {
  readonly dimensions: number;
  /** The element type as written: a primitive or a dotted name. */
  readonly written: string;
  /** Where `written` resolves. */
  readonly scope: Scope;
  /** The type variable that was replaced. */
  readonly variable?: string;
}

/** Looks at no other file, so that matching by written names stays cheap. */
export function erase(type: TypeNode, scope: Scope): Erasure {
  const dimensions = type.kind === "ArrayType" ? type.dimensions.length : 0;
  let element: TypeNode | undefined = withoutBrackets(type);
  let where = scope;
  let variable: string | undefined;
  // Bounds that form a cycle do not compile, but must not hang.
  const seen = new Set<TypeParameterNode>();
  while (element?.kind === "NamedType") {
    const written = writtenName(element);
    const declared = typeVariableNamed(written, where);
    if (!declared || seen.has(declared.node)) return { dimensions, written, scope: where, variable };
    seen.add(declared.node);
    variable ??= written;
    [element, where] = [declared.node.bounds[0], declared.scope];
  }
  const written = element?.kind === "PrimitiveType" ? element.name : "java.lang.Object";
  return { dimensions, written, scope: where, variable };
}

/** The type variable of this name, unless a class of the same file hides it. */
export function typeVariableNamed(name: string, scope: Scope): (Meaning & { kind: "variable" }) | undefined {
  for (let owner = scope.owner; owner; owner = owner.outer) {
    const member = owner.memberAt(scope.position);
    const isNamed = (parameter: TypeParameterNode) => parameter.name === name;
    const ofMethod = member?.kind === "Method" ? member.typeParameters.find(isNamed) : undefined;
    const node = ofMethod ?? owner.node.typeParameters.find(isNamed);
    if (!node) continue;
    for (let inner = scope.owner; inner && inner !== owner; inner = inner.outer) {
      if (inner.declaredClass(name)) return undefined;
    }
    return { kind: "variable", node, scope: owner.scopeAt(node.start) };
  }
  return undefined;
}

/** The descriptor that javac gives the type, or nothing when its class cannot be found. */
export function descriptorOf({ dimensions, written, scope }: Erasure): string | undefined {
  let element = PRIMITIVE_DESCRIPTORS.get(written);
  if (!element) {
    const meaning = resolveName(written, scope);
    if (meaning.kind === "class") element = descriptorOfClass(meaning.symbol.name);
    else if (written === "java.lang.Object") element = descriptorOfClass(written);
  }
  return element && "[".repeat(dimensions) + element;
}
