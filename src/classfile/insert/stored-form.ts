import { type Annotation, isUnresolved, type Value } from "../../scene/annotation.js";
import type { ClassLookup, Definition } from "../../scene/definition.js";
import { elementNamed } from "../../scene/definition.js";
import { descriptorOfClass, innermostName } from "../../scene/descriptor.js";
import { containerOf } from "../../scene/meta-annotations.js";
import type { Scene } from "../../scene/scene.js";
import { Refusal } from "../../support/refusal.js";
import { asBuffer } from "../structure/byte-reader.js";
import type { ClassFile } from "../structure/class-file.js";

/** A segment like `Outer` in `shop.Outer.Inner`, which by convention is a class and not a package. */
const OUTER_CLASS = /(?<![^.])[A-Z][^.]*\./;

/** Turns a scene's annotations into what one class file should store: binary names, elements in declared order. */
export class StoredForm {
  constructor(
    private readonly classFile: ClassFile,
    private readonly scene: Scene,
    private readonly lookup: ClassLookup,
  ) {}

  definitionOf(type: string): Definition | undefined {
    return this.scene.definitions.get(type) ?? this.lookup.definitionOf(this.binaryName(type));
  }

  /** JAIFs seldom carry `@Repeatable`, so the annotation's class is asked too. */
  containerOf(type: string): string | undefined {
    return containerOf(this.definitionOf(type)) ?? containerOf(this.lookup.definitionOf(this.binaryName(type)));
  }

  annotation(annotation: Annotation): Annotation {
    const type = this.binaryName(annotation.type);
    if (annotation.elements.length === 0) return { type, elements: annotation.elements };
    const elements = annotation.elements.map(({ name, value }) => ({ name, value: this.value(value, type, name) }));
    const declared = this.definitionOf(annotation.type)?.elements ?? [];
    const rank = ({ name }: { name: string }) => declared.findIndex((element) => element.name === name);
    return { type, elements: elements.sort((a, b) => rank(a) - rank(b)) };
  }

  private value(value: Value, annotationType: string, element: string): Value {
    switch (value.kind) {
      case "annotation":
        return { kind: "annotation", annotation: this.annotation(value.annotation) };
      case "array":
        return { kind: "array", items: value.items.map((item) => this.value(item, annotationType, element)) };
      case "enum":
        if (isUnresolved(value)) {
          throw new Refusal(`the value of ${value.expression} is not known; put its class on the classpath`);
        }
        return { ...value, type: this.enumType(value.type, annotationType, element) };
      default:
        return value;
    }
  }

  /** AFU shortens `enum shop.Level` to `enum Level`. The annotation's class has the full name. */
  private enumType(name: string, annotationType: string, element: string): string {
    if (name.includes(".")) return name;
    const type = elementNamed(this.lookup.definitionOf(annotationType), element)?.type;
    return type?.kind === "enum" && innermostName(type.name) === innermostName(name) ? type.name : name;
  }

  /** Inference tools define a nested annotation type in a pretended package, as `shop.Outer.Inner`. */
  private binaryName(name: string): string {
    const start = name.search(OUTER_CLASS);
    if (start < 0) return name;
    const found = this.lookup.binaryNameOf(name);
    if (found !== undefined) return found;
    const isPackage =
      this.classFile.name.startsWith(name.slice(0, name.indexOf(".", start) + 1)) ||
      asBuffer(this.classFile.bytes).includes(descriptorOfClass(name));
    return isPackage ? name : name.slice(0, start) + name.slice(start).replaceAll(".", "$");
  }
}
