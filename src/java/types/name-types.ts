// The types of variables, and of `this` and `super` (JLS 6.5.6, 15.8.3, 15.11).

import type { SourceClass } from "../names/source-class.js";
import type { Expression, IdentifierNode, MemberSelectNode, Node, VariableNode } from "../syntax/tree.js";
import { typeOfBinaryField } from "./binary-declaration.js";
import { typeOf } from "./expression-type.js";
import { declarationOf, symbolOf, thisType } from "./generic-declaration.js";
import { asSuper, capture, classBoundsOf, memberType, withoutCapture } from "./hierarchy.js";
import { parameterTypesOf } from "./lambdas.js";
import { memoize } from "./memoize.js";
import { linkOf } from "./tree-walks.js";
import { type ClassType, OBJECT, primitive, rawType, type Type } from "./type.js";
import { projectUpward } from "./type-bounds.js";
import { Uncertain } from "./uncertain.js";
import { fieldOf, isStaticField, typeOrPackageNamed, type Variable, variableNamed } from "./variables.js";
import { typeWritten } from "./written-types.js";

/** The class that a qualifier names, or nothing if the qualifier has a value. */
export function classQualifying(qualifier: Expression, owner: SourceClass): ClassType | undefined {
  const meaning = typeOrPackageNamed(qualifier, owner.scopeAt(qualifier.start));
  if (!meaning) return undefined;
  if (meaning.kind === "class") return rawType(meaning.symbol);
  throw new Uncertain(`${meaning.kind === "unknown" ? meaning.name : meaning.node.name} cannot be found`);
}

export function superclassOf(symbol: SourceClass): ClassType {
  const [first = OBJECT] = declarationOf(symbol).supertypes();
  return first.symbol?.isInterface ? OBJECT : first;
}

/** Before capture. */
export function typeOfName(node: IdentifierNode | MemberSelectNode, owner: SourceClass): Type {
  const { name } = node;
  if (node.kind === "Identifier") {
    if (name === "this" || name === "super") return name === "this" ? thisType(owner) : superclassOf(owner);
    const found = variableNamed(name, owner.scopeAt(node.start));
    if (!found) throw new Uncertain(`${name} cannot be found`);
    return typeOfVariable(found.variable, found.through && thisType(found.through));
  }
  const named = classQualifying(node.expression, owner);
  if (named && name === "this") return thisType(symbolOf(named));
  if (named && name === "super") return qualifiedSuper(named, owner);
  const receiver = named ?? capture(withoutCapture(typeOf(node.expression, owner)), node.start);
  if (receiver.kind === "array") return primitive("int");
  for (const bound of classBoundsOf(receiver)) {
    const field = fieldOf(symbolOf(bound), name);
    if (field) return typeOfVariable(field, capture(bound, node.start));
  }
  throw new Uncertain(`field ${name} cannot be found`);
}

function qualifiedSuper(named: ClassType, owner: SourceClass): Type {
  const symbol = symbolOf(named);
  if (symbol.medium === "source" && !symbol.isInterface) return superclassOf(symbol);
  return asSuper(thisType(owner), named.name) ?? named;
}

function typeOfVariable(variable: Variable, receiver: Type | undefined): Type {
  const declared =
    variable.kind === "class-file-field"
      ? typeOfBinaryField(variable.owner, variable.field)
      : typeDeclaredBy(variable.node, variable.owner);
  return receiver && !isStaticField(variable) ? memberType(declared, variable.owner, receiver) : declared;
}

const typeDeclaredBy: (node: VariableNode, owner: SourceClass) => Type = memoize((node, owner) => {
  if (node.type) return typeWritten(node.type, owner);
  if (node.role === "enum-constant") return thisType(owner);
  if (node.initializer) return projectUpward(typeOf(node.initializer, owner));
  const link = linkOf(node, owner);
  const type = link && impliedType(link.parent, link.step.index ?? 0, owner);
  if (!type) throw new Uncertain(`the type of ${node.name} cannot be inferred`);
  return type;
});

function impliedType(parent: Node, index: number, owner: SourceClass): Type | undefined {
  if (parent.kind === "LambdaExpression") return parameterTypesOf(parent, owner)[index];
  const type =
    parent.kind === "EnhancedForLoop" ? elementTypeOf(typeOf(parent.expression, owner)) : matchedType(parent, owner);
  return type && projectUpward(type);
}

/** JLS 14.14.2. */
export function elementTypeOf(collection: Type): Type | undefined {
  const type = capture(withoutCapture(collection), -1);
  if (type.kind === "array") return type.component;
  const [element = OBJECT] = asSuper(type, "java.lang.Iterable")?.arguments ?? [];
  return element.kind === "wildcard" ? undefined : element;
}

/** The type of the record component that a nested pattern is matched with. */
function matchedType(pattern: Node, owner: SourceClass): Type | undefined {
  const link = linkOf(pattern, owner);
  if (link?.parent.kind !== "DeconstructionPattern") return undefined;
  const record = capture(typeWritten(link.parent.type, owner), -1);
  // The type arguments of a raw record pattern are inferred from what it is matched with.
  if (record.kind !== "class" || record.arguments.length !== thisType(symbolOf(record)).arguments.length) {
    return undefined;
  }
  const symbol = symbolOf(record);
  const components = symbol.medium === "source" ? symbol.node.components : symbol.file.recordComponents;
  const field = fieldOf(symbol, components?.[link.step.index ?? 0]?.name ?? "");
  return field && typeOfVariable(field, record);
}
