// Writes the types in the header of one declaration, each annotation at its place.

import type {
  ArgumentSignature,
  ClassTypeSignature,
  TypeParameter,
  TypeSignature,
} from "../../classfile/structure/signature.js";
import { appliesToDeclaration, appliesToType, type Reach } from "../../java/extract/positions.js";
import type { DeclarationKind } from "../../java/sites/site.js";
import { fullSpelling, printJavaAnnotation } from "../../java/syntax/print-java-annotation.js";
import { type Annotation, annotationKey } from "../../scene/annotation.js";
import type { Definition } from "../../scene/definition.js";
import { targetsOf } from "../../scene/meta-annotations.js";
import { describePosition, type Entry } from "../../scene/scene.js";
import type { Target } from "../../scene/target.js";
import { ARRAY_STEP, argumentStep, innerSteps, NO_PATH, type TypePath, WILDCARD_STEP } from "../../scene/type-path.js";
import { append } from "../../support/maps.js";
import { OBJECT_SIGNATURE } from "../declared/declared-class.js";
import { limitMark } from "./extensions.js";
import { type StubNames, type StubPlace, typeName } from "./stub-names.js";

export interface StubContext {
  readonly names: StubNames;
  readonly definitions: ReadonlyMap<string, Definition>;
  /** The entries that are in the text so far. */
  readonly shown: Entry[];
}

/** A declaration whose modifiers are followed by its type, or by a constructor's or an enum constant's name. */
interface Typed {
  readonly declares: DeclarationKind;
  readonly declaration: Target;
  readonly target: Target;
  /** To the part of the type that annotations among the modifiers apply to. */
  readonly closest: TypePath;
  /** False where such annotations never apply to the type: for `void` and for an enum constant. */
  readonly takesTypeAnnotations: boolean;
}

export class HeaderPrinter {
  private readonly unprinted = new Map<string, Entry[]>();

  constructor(
    entries: readonly Entry[],
    readonly context: StubContext,
    private readonly place: StubPlace,
  ) {
    for (const entry of entries) append(this.unprinted, describePosition(entry), entry);
  }

  /** The entries whose place the header does not have. */
  get leftOver(): Entry[] {
    return [...this.unprinted.values()].flat();
  }

  has(isWanted: (target: Target) => boolean): boolean {
    return this.leftOver.some(({ target }) => isWanted(target));
  }

  annotationsAt(target: Target, path: TypePath = NO_PATH): string[] {
    return this.take(target, path).map((annotation) => this.print(annotation));
  }

  /** The annotations that go before the modifiers' keywords, and those that go after them. */
  modifiers(typed: Typed, leadsType: boolean): { before: string[]; after: string[] } {
    const { declares, target, closest, takesTypeAnnotations } = typed;
    const [before, after]: [string[], string[]] = [[], []];
    const ofType = this.unprinted.get(describePosition({ target, path: closest })) ?? [];
    const reachesType = (annotation: Annotation) => takesTypeAnnotations && appliesToType(this.reachOf(annotation));
    const reachesDeclaration = (annotation: Annotation) => appliesToDeclaration(this.reachOf(annotation), declares);
    for (const annotation of this.take(typed.declaration, NO_PATH)) {
      const twin = ofType.findIndex((entry) => annotationKey(entry.annotation) === annotationKey(annotation));
      if (twin >= 0 && reachesType(annotation) && reachesDeclaration(annotation)) {
        this.context.shown.push(...ofType.splice(twin, 1));
        after.push(this.print(annotation));
      } else {
        const isPlain = !reachesType(annotation) && (reachesDeclaration(annotation) || declares !== "RECORD_COMPONENT");
        before.push((isPlain ? "" : limitMark("declaration")) + this.print(annotation));
      }
    }
    for (const annotation of leadsType ? this.take(target, closest) : []) {
      const isPlain = reachesType(annotation) && !reachesDeclaration(annotation);
      after.push((isPlain ? "" : limitMark("type")) + this.print(annotation));
    }
    return { before, after };
  }

  /** `modifiers`, for a declaration that has a written type. The type's text ends `after`. */
  modifiersAndType(of: Pick<Typed, "declares" | "declaration" | "target">, type: TypeSignature) {
    const closest = [];
    let element = type;
    for (; element.kind === "array"; element = element.component) closest.push(ARRAY_STEP);
    const names = element.kind === "class" ? this.context.names.spellLevels(element.name, this.place) : [];
    const leadsType = element.kind !== "class" || (!names[0]?.includes(".") && this.firstLevelOf(element) === 0);
    const takesTypeAnnotations = type.kind !== "primitive" || type.name !== "void";
    const { before, after } = this.modifiers({ ...of, closest, takesTypeAnnotations }, leadsType);
    return { before, after: [...after, this.type(type, of.target)] };
  }

  type(type: ArgumentSignature, target: Target, path: TypePath = NO_PATH): string {
    switch (type.kind) {
      case "primitive":
        return this.prefix(target, path) + type.name;
      case "variable":
        return this.prefix(target, path) + typeName(type.name);
      case "class":
        return this.classType(type, target, path);
      case "array":
        return this.arrayType(type, target, path);
      case "wildcard": {
        const inside = [...path, WILDCARD_STEP];
        const isBoundAnnotated = this.unprinted.has(describePosition({ target, path: inside }));
        const bound = type.bound ?? (isBoundAnnotated ? { relation: "extends", type: OBJECT_SIGNATURE } : undefined);
        return `${this.prefix(target, path)}?${bound ? ` ${bound.relation} ${this.type(bound.type, target, inside)}` : ""}`;
      }
    }
  }

  typeParameters(parameters: readonly TypeParameter[]): string {
    const printed = parameters.map(({ name, classBound, interfaceBounds }, index) => {
      const first = classBound ?? interfaceBounds[0];
      const isAnnotated = this.has((target) => target.kind === "bound" && target.index === index);
      if (isAnnotated && first?.kind === "class") this.context.names.declareBound(first.name, !classBound);
      const isImplied =
        !isAnnotated && interfaceBounds.length === 0 && first?.kind === "class" && first.name === OBJECT_SIGNATURE.name;
      const bounds = (isImplied ? [] : [classBound, ...interfaceBounds]).flatMap((type, bound) =>
        type ? this.type(type, { kind: "bound", index, bound }) : [],
      );
      const declared = this.prefix({ kind: "type-parameter", index }, NO_PATH) + typeName(name);
      return bounds.length > 0 ? `${declared} extends ${bounds.join(" & ")}` : declared;
    });
    return printed.length > 0 ? `<${printed.join(", ")}>` : "";
  }

  private arrayType(type: TypeSignature, target: Target, path: TypePath): string {
    let [element, at, brackets] = [type, path, ""];
    for (; element.kind === "array"; [element, at] = [element.component, [...at, ARRAY_STEP]]) {
      const annotations = this.prefix(target, at);
      brackets += annotations ? ` ${annotations}[]` : "[]";
    }
    return this.type(element, target, at) + brackets;
  }

  private classType(type: ClassTypeSignature, target: Target, path: TypePath): string {
    const { names } = this.context;
    const levels = names.levelsOf(type.name);
    const first = this.firstLevelOf(type);
    const printed = names.spellLevels(type.name, this.place).map((name, index) => {
      if (index < first) return name;
      const at = [...path, ...innerSteps(index - first)];
      let level: ClassTypeSignature | undefined = type;
      while (level && level.name !== levels[index]?.name) level = level.outer;
      const afterPackage = name.lastIndexOf(".") + 1;
      const annotated = name.slice(0, afterPackage) + this.prefix(target, at) + name.slice(afterPackage);
      const list = level?.arguments.map((each, position) => this.type(each, target, [...at, argumentStep(position)]));
      return list?.length ? `${annotated}<${list.join(", ")}>` : annotated;
    });
    return printed.join(".");
  }

  /** The levels before it are mere scopes, which take no annotations. */
  private firstLevelOf({ name }: ClassTypeSignature): number {
    return this.context.names.levelsOf(name).findLastIndex(({ isInner }) => !isInner);
  }

  private prefix(target: Target, path: TypePath): string {
    return this.annotationsAt(target, path)
      .map((text) => `${text} `)
      .join("");
  }

  private take(target: Target, path: TypePath): Annotation[] {
    if (this.unprinted.size === 0) return [];
    const key = describePosition({ target, path });
    const entries = this.unprinted.get(key) ?? [];
    this.unprinted.delete(key);
    this.context.shown.push(...entries);
    return entries.map(({ annotation }) => annotation);
  }

  private reachOf({ type }: Annotation): Reach {
    return { targets: targetsOf(this.context.definitions.get(type)), isKnown: true };
  }

  private print(annotation: Annotation): string {
    return printJavaAnnotation(
      annotation,
      fullSpelling((name) => this.context.names.spell(name, this.place)),
    );
  }
}
