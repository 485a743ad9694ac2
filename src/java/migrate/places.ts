// What each annotation of a unit stands on.

import { countWhile } from "../../support/count-while.js";
import type { SourceUnit } from "../names/source-unit.js";
import { childrenOf, walk } from "../syntax/edges.js";
import type { Annotatable, AnnotationNode, Modifiers, Node, TypeNode, VariableNode } from "../syntax/tree.js";

/** A declaration that has a value: a method, or the variables that are declared together. */
export interface Holder {
  readonly modifiers: Modifiers;
  /** One for each variable. Empty where no type is written, as for `void`, a constructor or `var`. */
  readonly types: TypeNode[];
  readonly variables: VariableNode[];
  /** Set in the header of a `for`, which has room for one declaration only. */
  isInLoopHeader?: boolean;
}

export interface Place {
  /** The `ElementType` constant. */
  readonly element: string;
  /** The modifiers that it is one of, if any. */
  readonly modifiers?: Modifiers;
  /** Set among the modifiers of a method or variable, and on the part of its type that stands for the whole value. */
  readonly holder?: Holder;
  /** What reports call the method or variable. */
  readonly name?: string;
}

export const INSIDE_TYPE: Place = { element: "TYPE_USE" };

const ELEMENTS: Partial<Record<VariableNode["role"], string>> = {
  field: "FIELD",
  "enum-constant": "FIELD",
  component: "RECORD_COMPONENT",
  parameter: "PARAMETER",
  "lambda-parameter": "PARAMETER",
  catch: "PARAMETER",
};

/** The part of a type that stands for the whole value: the outermost brackets, or else the last name. */
export function wholeOf(type: TypeNode): Annotatable {
  switch (type.kind) {
    case "ArrayType":
      return type.dimensions[0] as Annotatable;
    case "NamedType":
      return type.segments.at(-1) as Annotatable;
    case "PrimitiveType":
    case "Wildcard":
      return type;
    default:
      return wholeOf(type.parts[0] as TypeNode);
  }
}

/** The places of a unit's annotations. One that is missing is inside a type. */
export function placesIn(unit: SourceUnit): Map<AnnotationNode, Place> {
  const places = new Map<AnnotationNode, Place>();
  const holders = new Map<Modifiers, Holder>();
  const note = (annotations: readonly AnnotationNode[], place: Place) => {
    for (const annotation of annotations) places.set(annotation, place);
  };
  const noteScope = (modifiers: Modifiers, element: string) => note(modifiers.annotations, { element, modifiers });
  const noteValue = (modifiers: Modifiers, element: string, name: string, type?: TypeNode): Holder => {
    const holder = holders.get(modifiers) ?? { modifiers, types: [], variables: [] };
    holders.set(modifiers, holder);
    note(modifiers.annotations, { element, modifiers, holder, name });
    if (!type || (type.kind === "PrimitiveType" && type.name === "void")) return holder;
    holder.types.push(type);
    note(wholeOf(type).annotations, { element: INSIDE_TYPE.element, holder, name });
    return holder;
  };
  const inLoopHeaders = new Set<Node>();
  const visit = (node: Node) => {
    if (node.kind === "ForLoop") for (const each of node.initializers) inLoopHeaders.add(each);
    else if (node.kind === "TypeParameter") note(node.annotations, { element: "TYPE_PARAMETER", name: node.name });
    else if (node.kind === "Method") {
      noteValue(node.modifiers, node.result ? "METHOD" : "CONSTRUCTOR", node.name, node.result);
    } else if (node.kind === "Variable" && node.role !== "receiver") {
      const holder = noteValue(node.modifiers, ELEMENTS[node.role] ?? "LOCAL_VARIABLE", node.name, node.type);
      holder.variables.push(node);
      holder.isInLoopHeader = inLoopHeaders.has(node);
    }
    return childrenOf(node);
  };
  if (unit.node.package) noteScope(unit.node.package.modifiers, "PACKAGE");
  if (unit.node.module) noteScope(unit.node.module.modifiers, "MODULE");
  const anchors = unit.node.annotations.map(({ anchor }) => anchor);
  const isAnnotated = ({ start, end }: Node) => (anchors[countWhile(anchors, (at) => at < start)] ?? end) < end;
  for (const { node } of unit.classes.values()) {
    noteScope(node.modifiers, "TYPE");
    for (const part of [...node.typeParameters, ...node.components, ...node.members]) {
      if (isAnnotated(part)) walk(part, (each) => (isAnnotated(each) ? visit(each) : []));
    }
  }
  return places;
}
