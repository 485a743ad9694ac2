import { Access } from "../../classfile/structure/access.js";
import { builtInDefinition } from "../../qualifiers/definitions.js";
import type { Annotation } from "../../scene/annotation.js";
import { elementTypesAt } from "../../scene/applicability.js";
import type { Definition } from "../../scene/definition.js";
import type { Extraction } from "../../scene/extraction.js";
import { inferDefinition, loadDefinition } from "../../scene/learn-definitions.js";
import { targetsOf } from "../../scene/meta-annotations.js";
import {
  type Declaration,
  type Entry,
  emptyScene,
  type Owner,
  openDeclaration,
  type Scene,
} from "../../scene/scene.js";
import { DECLARATION, type Target } from "../../scene/target.js";
import { NO_PATH } from "../../scene/type-path.js";
import type { Diagnostic, Origin } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";
import type { ReadContext, Unread, UnreadWarning } from "../codec.js";
import { type DeclaredClass, type DeclaredMember, idOf } from "./declared-class.js";
import type { DeclaredClasses } from "./declared-classes.js";
import { pathAlong, type Route, typeAt, typeTargetOf } from "./type-routes.js";

/** A class or a member, or with `parameter`, one of its parameters: what other tools call an element. */
export interface Element {
  readonly owner: DeclaredClass;
  readonly member?: DeclaredMember;
  readonly parameter?: number;
}

export type Position = Pick<Entry, "target" | "path">;

type Location = Pick<Diagnostic, "file" | "line" | "byte">;

function declarationOf({ parameter }: Element): Target {
  return parameter === undefined ? DECLARATION : { kind: "parameter", index: parameter };
}

export function typeTargetOfElement(element: Element): Target {
  return typeTargetOf(element.member, declarationOf(element));
}

/** Builds the scene of files that name members by their generic types, and accounts for all that finds no place. */
export class Intake {
  readonly scene: Scene;
  private readonly diagnostics: (Diagnostic | UnreadWarning)[] = [];
  private readonly missingClasses = new Map<string, { at: Location; name: string; unread: Unread[] }>();
  private readonly declarations = new Map<DeclaredClass | DeclaredMember, Declaration>();
  private readonly definitions = new Map<string, Definition | undefined>();

  constructor(
    readonly classes: DeclaredClasses,
    private readonly context: ReadContext,
  ) {
    this.scene = { ...emptyScene(), definitions: new Map(context.definitions) };
  }

  /** From the annotation's class, or else from an earlier file, or else from the table of well-known ones. */
  definitionOf(type: string): Definition | undefined {
    return obtain(this.definitions, type, () => {
      const stated = this.context.definitions.get(type);
      const usable = stated?.inferred ? undefined : stated;
      return (
        this.context.lookup.definitionOf(type) ?? (targetsOf(usable) ? usable : (builtInDefinition(type) ?? usable))
      );
    });
  }

  /** Throws a `Refusal` if the type at the target has no such part. */
  inType({ owner, member }: Element, target: Target, route: Route): Position {
    return { target, path: pathAlong(route, typeAt(owner, member, target), this.classes) };
  }

  /** Where an annotation goes that is about an element as a whole: on its declaration, unless only its type may have it. */
  onElement(element: Element, type: string): Position {
    const target = declarationOf(element);
    // This refuses a parameter that the method does not have.
    if (target.kind === "parameter") typeAt(element.owner, element.member, typeTargetOfElement(element));
    const targets = targetsOf(this.definitionOf(type));
    const isForType =
      targets?.includes("TYPE_USE") &&
      hasAnnotatableType(element) &&
      !targets.includes(elementTypesAt(ownerOf(element), target)[0] ?? "");
    return isForType ? this.inType(element, typeTargetOfElement(element), NO_PATH) : { target, path: NO_PATH };
  }

  add(element: Element, { target, path }: Position, annotation: Annotation, origin: Origin): void {
    const declaration = obtain(this.declarations, element.member ?? element.owner, () =>
      openDeclaration(this.scene, ownerOf(element), origin),
    );
    this.define(annotation);
    declaration.entries.push({ target, path, annotation, origin });
  }

  addToPackage(name: string, annotation: Annotation, origin: Origin): void {
    const { entries } = openDeclaration(this.scene, { kind: "package", name }, origin);
    this.define(annotation);
    entries.push({ target: DECLARATION, path: NO_PATH, annotation, origin });
  }

  warn(at: Location, message: string): void {
    this.diagnostics.push({ severity: "warning", ...at, message });
  }

  /** Warns of annotations that one entry of a file has for `owner`. */
  leaveOut(at: Location, owner: string, types: readonly string[], reason: string): void {
    const names = [...new Set(types)].map((type) => `@${type}`).join(" and ");
    const message = `cannot place ${names || "the annotations"} on ${owner}: ${reason}`;
    this.diagnostics.push(warningOf(at, message, reason, unreadOf(at, owner, types)));
  }

  /** A class gets one warning for each file, however many entries it has. */
  lackClass(at: Location, name: string, owner: string, types: readonly string[]): void {
    const { unread } = obtain(this.missingClasses, `${at.file} ${name}`, () => ({ at, name, unread: [] }));
    unread.push(...unreadOf(at, owner, types));
  }

  close(): Extraction {
    const missing = Array.from(this.missingClasses.values(), ({ at, name, unread }) => {
      const count = unread.length === 1 ? "its annotation is" : `its ${unread.length} annotations are`;
      const message = `class ${name} was not found, so ${count} left out; give its jar or folder with -cp`;
      return warningOf(at, message, "its class was not found", unread);
    });
    return { scene: this.scene, diagnostics: [...this.diagnostics, ...missing] };
  }

  private define(annotation: Annotation): void {
    const { definitions } = this.scene;
    if (annotation.elements.length === 0 && definitions.has(annotation.type)) return;
    loadDefinition(definitions, annotation.type, this);
    inferDefinition(definitions, annotation);
  }
}

function unreadOf({ line }: Location, owner: string, types: readonly string[]): Unread[] {
  return types.map((type) => ({ line, owner, annotation: `@${type}` }));
}

function warningOf(at: Location, message: string, reason: string, unread: readonly Unread[]): UnreadWarning {
  return { severity: "warning", ...at, message, leftOut: true, reason, unread };
}

function ownerOf({ owner, member }: Element): Owner {
  return { kind: "class", name: owner.name, member: member && idOf(member) };
}

/** javac stores even a type annotation on an enum constant as the declaration's. */
function hasAnnotatableType({ member, parameter }: Element): boolean {
  if (member?.kind !== "method") return member !== undefined && !(member.flags & Access.ENUM);
  return parameter !== undefined || member.name === "<init>" || !member.descriptor.endsWith(")V");
}
