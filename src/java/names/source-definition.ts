import type { Annotation, Value } from "../../scene/annotation.js";
import { type Definition, type ElementDefinition, PLAIN_TYPES } from "../../scene/definition.js";
import { elementTypeOfDescriptor, withoutPackage } from "../../scene/descriptor.js";
import { REPEATABLE, RETENTION, retentionAnnotation, TARGET, targetAnnotation } from "../../scene/meta-annotations.js";
import { obtain } from "../../support/maps.js";
import type { AnnotationNode, Expression, MethodNode, TypeNode } from "../syntax/tree.js";
import { binaryNameAt, descriptorAt, dottedNameOf } from "./binary-names.js";
import type { Scope } from "./resolve.js";
import type { SourceClass } from "./source-class.js";

const definitions = new WeakMap<SourceClass, Definition>();

/** The definition that an `@interface` gives, with its `@Retention`, `@Target` and `@Repeatable`. */
export function definitionInSource(symbol: SourceClass): Definition | undefined {
  const { node, name } = symbol;
  if (node.flavor !== "annotation") return undefined;
  return obtain(definitions, symbol, () => ({
    name,
    annotations: node.modifiers.annotations.flatMap((each) => metaAnnotation(each, symbol.scopeAt(node.start)) ?? []),
    elements: node.members.flatMap((member) =>
      member.kind === "Method" && member.result ? elementOf(member, member.result, symbol.scopeAt(member.start)) : [],
    ),
  }));
}

/** The definition that an annotation's class gives, as the file around `scope` sees it. */
export function definitionAt(type: string, { unit }: Scope): Definition | undefined {
  const own = unit.classes.get(type);
  return own ? definitionInSource(own) : unit.finder.definitionOf?.(type);
}

/** These three are read by their shape, so that they need no JDK. */
function metaAnnotation(node: AnnotationNode, scope: Scope): Annotation | undefined {
  const written = node.arguments[0]?.value;
  if (!written || node.comment) return undefined;
  const type = binaryNameAt(node.name, scope, "annotation");
  const constants = itemsOf(written).map((item) => withoutPackage(dottedNameOf(item) ?? ""));
  const withValue = (value: Value): Annotation => ({ type, elements: [{ name: "value", value }] });
  if (type === REPEATABLE && written.kind === "ClassLiteral") {
    return withValue({ kind: "class", descriptor: descriptorAt(written.type, scope) });
  }
  if (constants.includes("")) return undefined;
  if (type === RETENTION && constants[0]) return retentionAnnotation(constants[0]);
  return type === TARGET ? targetAnnotation(constants) : undefined;
}

function itemsOf(value: Expression): readonly Expression[] {
  return value.kind === "NewArray" ? (value.initializers ?? []) : [value];
}

function elementOf({ name, defaultValue }: MethodNode, result: TypeNode, scope: Scope): ElementDefinition {
  const { name: typeName, dimensions } = elementTypeOfDescriptor(descriptorAt(result, scope));
  // A stub writes `void[]` for an array that has only been seen empty.
  if (typeName === "void") return { name, type: { kind: "unknown" }, array: true };
  const holdsAnnotations = () => {
    const symbol = scope.unit.classes.get(typeName) ?? scope.unit.finder.findClass(typeName);
    return symbol ? symbol.isInterface : defaultValue && itemsOf(defaultValue)[0]?.kind === "Annotation";
  };
  const type = PLAIN_TYPES.get(typeName) ?? { kind: holdsAnnotations() ? "annotation" : "enum", name: typeName };
  return { name, type, array: dimensions > 0 };
}
