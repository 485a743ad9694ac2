import type { Annotation, Element, Value } from "../../scene/annotation.js";
import { inContainer, itemsIn, unresolvedValue } from "../../scene/annotation.js";
import {
  type ClassLookup,
  type Definition,
  type ElementDefinition,
  type ElementType,
  elementNamed,
} from "../../scene/definition.js";
import { withoutPackage } from "../../scene/descriptor.js";
import { inferDefinition, loadDefinition, NUMBER_KINDS } from "../../scene/learn-definitions.js";
import { containerOf } from "../../scene/meta-annotations.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { binaryNameAt, descriptorAt, dottedNameOf } from "../names/binary-names.js";
import type { Scope } from "../names/resolve.js";
import { withoutParentheses } from "../syntax/node-kinds.js";
import type { AnnotationNode, Expression } from "../syntax/tree.js";
import { namesIn, needsMissingClass, withFullNames } from "./constant-names.js";
import { constantOf, enumConstantNamed } from "./constant-values.js";
import type { Constant } from "./literals.js";
import { convert } from "./operators.js";

/** Turns written annotations into those of a scene, and keeps the scene's definitions up to date. */
export class AnnotationReader {
  constructor(
    private readonly definitions: Map<string, Definition>,
    private readonly lookup: Pick<ClassLookup, "definitionOf">,
    /** Whether a value that is known keeps the names of its constants too. */
    private readonly keepsNames = false,
  ) {}

  /** Throws a `Refusal` if a value cannot be worked out. */
  read(node: AnnotationNode, scope: Scope, type = binaryNameAt(node.name, scope, "annotation")): Annotation {
    const declared = this.lookup.definitionOf(type);
    const given = new Set<string>();
    const elements = node.arguments.map(({ name, value }): Element => {
      if (given.has(name)) throw new Refusal(`the element ${name} is given twice`);
      given.add(name);
      const element = elementNamed(declared, name);
      if (declared && !element) throw new Refusal(`@${type} has no element ${name}`);
      return { name, value: this.valueOf(value, element, scope) };
    });
    const annotation = { type, elements };
    if (!declared) return this.fitToUses(annotation);
    loadDefinition(this.definitions, type, this.lookup);
    this.noteNestedAnnotations(annotation);
    return annotation;
  }

  /** The annotation that javac wraps these repetitions in, if their class names one. */
  containerFor(type: string, repetitions: readonly Annotation[]): Annotation | undefined {
    const container = containerOf(this.lookup.definitionOf(type));
    if (container === undefined) return undefined;
    const use = inContainer(container, repetitions);
    loadDefinition(this.definitions, container, this.lookup);
    inferDefinition(this.definitions, use);
    return use;
  }

  private valueOf(written: Expression, element: ElementDefinition | undefined, scope: Scope): Value {
    const hasBraces = written.kind === "NewArray" && !written.type;
    if (element?.array === false || !(hasBraces || element)) return this.itemOf(written, element?.type, scope);
    const items = hasBraces ? (written.initializers ?? []) : [written];
    return { kind: "array", items: items.map((item) => this.itemOf(item, element?.type, scope)) };
  }

  private itemOf(written: Expression, type: ElementType | undefined, scope: Scope): Value {
    const inner = withoutParentheses(written);
    const kind = type?.kind ?? "unknown";
    if (inner.kind === "Annotation" && (kind === "unknown" || (type && "name" in type))) {
      return { kind: "annotation", annotation: this.read(inner, scope) };
    }
    if (inner.kind === "ClassLiteral" && (kind === "unknown" || kind === "class")) {
      return { kind: "class", descriptor: descriptorAt(inner.type, scope) };
    }
    const name = dottedNameOf(inner);
    if (name && type?.kind === "enum") return { kind: "enum", type: type.name, constant: withoutPackage(name) };
    if (kind === "enum" || kind === "annotation" || kind === "class") throw new Refusal(`a value is no ${kind}`);
    const enumConstant = kind === "unknown" ? enumConstantNamed(inner, scope) : undefined;
    if (enumConstant) return enumConstant;
    const constant = attempt(() => constantOf(inner, scope));
    if (constant instanceof Refusal) {
      const expression = needsMissingClass(inner, scope) ? withFullNames(inner, scope) : undefined;
      if (expression === undefined) throw constant;
      return unresolvedValue(expression);
    }
    const value = kind === "unknown" ? constant : convert(constant, kind);
    return this.keepsNames && namesIn(inner).length > 0 ? { ...value, expression: withFullNames(inner, scope) } : value;
  }

  /** An element's class that was not found has been taken for an enum, until a use shows an annotation there. */
  private noteNestedAnnotations({ type, elements }: Annotation): void {
    for (const { name, value } of elements) {
      const definition = this.definitions.get(type);
      const first = value.kind === "array" ? value.items[0] : value;
      if (!definition || first?.kind !== "annotation") continue;
      const nested: ElementType = { kind: "annotation", name: first.annotation.type };
      const corrected = definition.elements.map((each) => (each.name === name ? { ...each, type: nested } : each));
      this.definitions.set(type, { ...definition, elements: corrected });
    }
  }

  /** Without its class, `@A(1)` may be short for `@A({1L})`. All uses have to fit the one definition of a JAIF. */
  private fitToUses(use: Annotation): Annotation {
    inferDefinition(this.definitions, use);
    const definition = this.definitions.get(use.type);
    if (definition?.inferred && !definition.fromSource) {
      this.definitions.set(use.type, { ...definition, fromSource: true });
    }
    const elements = use.elements.map(({ name, value }): Element => {
      const element = elementNamed(definition, name);
      if (!element) return { name, value };
      const items = itemsIn(value).map((item) => fitted(item, element.type));
      return { name, value: element.array ? { kind: "array", items } : (items[0] ?? value) };
    });
    return { type: use.type, elements };
  }
}

function fitted(item: Value, { kind }: ElementType): Value {
  if (item.kind === kind || item.kind === "enum") return item;
  if ("value" in item && NUMBER_KINDS.includes(item.kind) && NUMBER_KINDS.includes(kind)) {
    return { ...item, ...convert(item, kind as Constant["kind"]) };
  }
  throw new Refusal(`its class was not found, and a value is of type ${item.kind} here but ${kind} elsewhere`);
}
