import { extractClass } from "../../classfile/extract/extract-class.js";
import { MemberFinder } from "../../classfile/structure/member-finder.js";
import type { Annotation } from "../../scene/annotation.js";
import { packageOf, qualify } from "../../scene/descriptor.js";
import type { Declaration, Entry, Scene } from "../../scene/scene.js";
import { describeMember, emptyScene } from "../../scene/scene.js";
import type { LocalVariable, Target } from "../../scene/target.js";
import { isDeclarationTarget } from "../../scene/target.js";
import type { Origin } from "../../support/diagnostic.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { append } from "../../support/maps.js";
import type { Classes } from "./classes.js";
import { NodeMap } from "./node-map.js";
import type { ClassNode, MemberNode, MethodNode, Place } from "./nodes.js";
import { memberAt } from "./nodes.js";

/** An annotation that somebody wrote on a place, or on a declaration around it. */
export interface Statement {
  readonly member: MemberNode;
  readonly annotation: Annotation;
  readonly source: "file" | "class" | "model";
  readonly origin?: Origin;
}

type Index = Record<"wholes" | "parts", Map<Place, Statement[]>>;

/** The annotations that are facts to an analysis: those of annotation files, of class files, and of the models. */
export class Statements {
  private readonly inClasses = emptyScene();
  private readonly extracted = new Set<ClassNode>();
  private readonly byClass = new NodeMap<ClassNode, Index>();
  private readonly scenes: readonly (readonly [Statement["source"], Scene])[];

  constructor(
    private readonly classes: Classes,
    files: Scene,
    models: Scene,
  ) {
    this.scenes = [
      ["file", files],
      ["class", this.inClasses],
      ["model", models],
    ];
  }

  /**
   * What is stated on the declaration of a place, or on its type as a whole. Annotation files come first, then the class
   * file, then the models. A constructor's place is the object that it makes.
   */
  at(place: Place): readonly Statement[] {
    return this.indexFor(place).wholes.get(place) ?? NONE;
  }

  /** What is stated on the elements or the type arguments of a place's type. */
  within(place: Place): readonly Statement[] {
    return this.indexFor(place).parts.get(place) ?? NONE;
  }

  /** The annotations on the local variables of a method, or on their types as a whole. */
  onLocals(member: MethodNode): (Statement & { readonly variable: LocalVariable })[] {
    this.extract(member.owner);
    return this.scenes.flatMap(([source, scene]) => {
      const entries = scene.classes.get(member.owner.name)?.members.get(describeMember(member.id))?.entries ?? [];
      return entries.flatMap(({ target, path, annotation, origin }) =>
        "variable" in target && path.every(({ kind }) => kind === "inner")
          ? { member, annotation, source, origin, variable: target.variable }
          : [],
      );
    });
  }

  /** The declaration annotations of a class. */
  onClass(node: ClassNode): Omit<Statement, "member">[] {
    this.extract(node);
    return this.onDeclaration((scene) => scene.classes.get(node.name));
  }

  /** The declaration annotations of the class, of each class around it, and of its package, the nearest first. */
  around(node: ClassNode): Omit<Statement, "member">[][] {
    const scopes = new Set([node]);
    for (const { file } of scopes) {
      const outer = unlessBadInput(() => file?.nesting?.outer ?? file?.enclosingMethod?.owner);
      if (outer !== undefined) scopes.add(this.classes.named(outer));
    }
    const name = packageOf(node.name);
    this.extract(this.classes.named(qualify(name, "package-info")));
    // A model speaks of the classes that it lists, and not of those inside them.
    const onScope = (each: ClassNode) => this.onClass(each).filter(({ source }) => each === node || source !== "model");
    return [...Array.from(scopes, onScope), this.onDeclaration((scene) => scene.packages.get(name))];
  }

  private onDeclaration(find: (scene: Scene) => Declaration | undefined): Omit<Statement, "member">[] {
    return this.scenes.flatMap(([source, scene]) =>
      (find(scene)?.entries ?? []).flatMap(({ target, annotation, origin }) =>
        target.kind === "declaration" ? { annotation, source, origin } : [],
      ),
    );
  }

  private extract(node: ClassNode): void {
    const { file } = node;
    if (!file || this.extracted.has(node)) return;
    this.extracted.add(node);
    unlessBadInput(() => extractClass(file, this.inClasses, EXTRACTION));
  }

  private indexFor(place: Place): Index {
    const member = memberAt(place);
    // The members of a missing class are made up one by one, so what is stated for them cannot be listed ahead.
    if (!member.declaration) return this.index(member.owner, [member]);
    const index = this.byClass.get(member.owner) ?? this.index(member.owner, member.owner.members);
    this.byClass.set(member.owner, index);
    return index;
  }

  private index(node: ClassNode, members: readonly MemberNode[]): Index {
    const index: Index = { wholes: new Map(), parts: new Map() };
    this.extract(node);
    for (const [source, scene] of this.scenes) {
      for (const [member, { entries }] of declarationsFor(node, members, scene)) {
        for (const entry of entries) {
          const place = placeOf(member, entry.target);
          const byPlace = isOnWholeType(entry, entries) ? index.wholes : index.parts;
          if (place) append(byPlace, place, { member, annotation: entry.annotation, source, origin: entry.origin });
        }
      }
    }
    return index;
  }
}

const NONE: readonly Statement[] = [];
const EXTRACTION = {
  allMembers: false,
  ignoreBridgeMethods: true,
  lookup: { definitionOf: () => undefined, binaryNameOf: () => undefined },
};

function declarationsFor(
  { name, file }: ClassNode,
  members: readonly MemberNode[],
  scene: Scene,
): [MemberNode, Declaration][] {
  const declared = scene.classes.get(name)?.members;
  if (!declared) return [];
  const byId = new Map(members.map((member) => [describeMember(member.id), member]));
  const finder = file && new MemberFinder(file);
  return [...declared].flatMap(([key, declaration]): [MemberNode, Declaration][] => {
    // An annotation file may name the types of a method loosely.
    const found = byId.has(key) ? undefined : unlessBadInput(() => finder?.find(declaration.id));
    const member = byId.get(key) ?? (found ? members.find((each) => each.declaration === found) : undefined);
    return member ? [[member, declaration]] : [];
  });
}

/** In `@A String[] a`, an annotation for both declarations and types is stored twice, and is about the elements. */
function isOnWholeType({ target, path, annotation }: Entry, entries: readonly Entry[]): boolean {
  if (!isDeclarationTarget(target)) return path.every(({ kind }) => kind === "inner");
  const indexOf = (each: Target) => ("index" in each ? each.index : undefined);
  return !entries.some(
    (other) =>
      other.annotation.type === annotation.type &&
      other.path[0]?.kind === "array" &&
      other.path.every(({ kind }) => kind === "array" || kind === "inner") &&
      indexOf(other.target) === indexOf(target),
  );
}

function placeOf(member: MemberNode, target: Target): Place | undefined {
  if (target.kind === "declaration" || target.kind === "type" || target.kind === "return") return member;
  if (member.kind === "field") return undefined;
  if (target.kind === "receiver") return member.isStatic || member.isConstructor ? undefined : member.operands[0];
  if (target.kind !== "parameter" && target.kind !== "parameter-type") return undefined;
  return member.operands.find(({ declaredIndex }) => declaredIndex === target.index);
}
