import type { Annotation } from "../../scene/annotation.js";
import { type ClassLookup, targetsOf } from "../../scene/definition.js";
import type { Diagnostic, Origin } from "../../scene/diagnostic.js";
import { append } from "../../scene/maps.js";
import {
  type Declaration,
  type Entry,
  type MemberId,
  type Owner,
  openDeclaration,
  type Scene,
} from "../../scene/scene.js";
import { NO_PATH } from "../../scene/type-path.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceUnit } from "../names/source-unit.js";
import { attempt, Refusal } from "../refusal.js";
import type { Site } from "../sites/site.js";
import { Sites } from "../sites/sites.js";
import type { AnnotationNode, MemberNode, MethodNode, Node, VariableNode } from "../syntax/tree.js";
import { AnnotationReader } from "./annotation-reader.js";
import { appliesToDeclaration, type Position, positionsAt, type Reach } from "./positions.js";
import { copiesOf } from "./record-copies.js";
import { withRepetitionsKept } from "./repetitions.js";
import { type IsChosen, type WrittenAnnotation, writtenAnnotations } from "./written-annotations.js";

export interface SourceExtractionOptions {
  /** Read the annotations that are written in comments too. */
  readonly comments: boolean;
  /** List classes, fields and methods even when they have no annotations. */
  readonly allMembers: boolean;
  readonly isChosen?: IsChosen;
}

/** What differs between a source and a stub. */
export interface UnitReading extends SourceExtractionOptions, Pick<ClassLookup, "definitionOf"> {
  methodId(owner: SourceClass, node: MethodNode): MemberId;
  /** Gives a site the target that it has in the class that a stub describes. */
  renumber?(owner: SourceClass, site: Site): Site;
  limitOf?(node: AnnotationNode): Reach["only"];
}

/** Moves the annotations of one unit into a scene, and accounts for each of them. */
export class UnitExtractor {
  private readonly written: ReadonlyMap<Node, WrittenAnnotation>;
  /** The annotations that have been saved or reported. */
  private readonly values = new Map<AnnotationNode, Annotation | undefined>();
  private readonly found = new Map<Declaration, Entry[]>();
  private readonly reader: AnnotationReader;
  private readonly diagnostics: Diagnostic[] = [];

  constructor(
    private readonly unit: SourceUnit,
    private readonly scene: Scene,
    private readonly reading: UnitReading,
  ) {
    const chosen = writtenAnnotations(unit, reading.isChosen ?? (() => true), reading.comments);
    this.written = new Map(chosen.map((each) => [each.node, each]));
    this.reader = new AnnotationReader(scene.definitions, reading);
  }

  extract(): Diagnostic[] {
    if (this.written.size === 0 && !this.reading.allMembers) return [];
    for (const header of [this.unit.node.module, this.unit.node.package]) {
      const owner = header && ({ kind: header.kind === "Module" ? "module" : "package", name: header.name } as const);
      for (const node of header?.modifiers.annotations ?? [])
        if (owner) this.add(owner, { node, target: { kind: "declaration" }, path: NO_PATH });
    }
    const lastAnchors = this.lastAnchors();
    for (const owner of this.unit.classes.values()) this.extractClass(owner, lastAnchors);
    for (const { node } of this.written.values()) {
      if (!this.values.has(node)) this.leaveOut(node, "a JAIF cannot name its place");
    }
    for (const [declaration, entries] of this.found) {
      for (const entry of withRepetitionsKept(entries, this.reader)) declaration.entries.push(entry);
    }
    return this.diagnostics.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }

  /** The position of the last annotation in each member that has any. */
  private lastAnchors(): Map<MemberNode, number> {
    const anchors = new Map<MemberNode, number>();
    for (const { scope } of this.written.values()) {
      const member = scope.owner?.memberAt(scope.position);
      if (member) anchors.set(member, Math.max(scope.position, anchors.get(member) ?? 0));
    }
    return anchors;
  }

  private extractClass(owner: SourceClass, lastAnchors: ReadonlyMap<MemberNode, number>): void {
    const { node, name } = owner;
    const ofClass: Owner = { kind: "class", name };
    const sitesOf = (declaration: MemberNode) => new Sites(owner, declaration, (each) => this.written.has(each));
    if (this.reading.allMembers) openDeclaration(this.scene, ofClass, this.originOf(node));
    for (const position of this.positionsAt(headerSites(sitesOf(node)), node)) this.add(ofClass, position);
    for (const component of node.components) this.extractComponent(owner, component, sitesOf(component).outsideCode());
    const blocks = { staticinit: 0, instanceinit: 0 };
    let annotatedStart = -1;
    for (const member of node.members) {
      if (member.kind === "Class") continue;
      const kind = member.kind === "Initializer" && member.isStatic ? "staticinit" : "instanceinit";
      const index = member.kind === "Initializer" ? blocks[kind]++ : 0;
      const last = lastAnchors.get(member);
      // Variables that are declared together start together, and share the annotations of the first.
      if (last !== undefined) annotatedStart = member.start;
      const isListed = this.reading.allMembers && member.kind !== "Initializer";
      if (member.start !== annotatedStart && !isListed) continue;
      const ofMember = {
        ...ofClass,
        member: member.kind === "Initializer" ? ({ kind, index } as const) : this.idOf(owner, member),
      };
      if (isListed) openDeclaration(this.scene, ofMember, this.originOf(member));
      const sites = (last ?? -1) >= codeStartOf(member) ? sitesOf(member).all() : sitesOf(member).outsideCode();
      for (const position of this.positionsAt(
        sites.filter(({ alias }) => !alias),
        member,
      )) {
        const startsAtClass = member.kind === "Initializer" && "steps" in position.target;
        this.add(startsAtClass ? ofClass : ofMember, position);
      }
    }
  }

  private idOf(owner: SourceClass, member: MethodNode | VariableNode): MemberId {
    return member.kind === "Method" ? this.reading.methodId(owner, member) : { kind: "field", name: member.name };
  }

  private extractComponent(record: SourceClass, component: VariableNode, sites: Site[]): void {
    const ownerOf = (member: MemberId): Owner => ({ kind: "class", name: record.name, member });
    const positions = this.positionsAt(sites, component);
    const modifiers = component.modifiers.annotations.filter((node) => this.written.has(node));
    if (positions.length + modifiers.length === 0) return;
    for (const position of positions) {
      // AST paths start at a field, which is the same text.
      this.add(ownerOf({ kind: "steps" in position.target ? "field" : "component", name: component.name }), position);
    }
    for (const { member, declares, declaration, type } of copiesOf(record, component)) {
      for (const node of modifiers) {
        const reach = this.reachOf(node);
        const isCopied = reach.isKnown && appliesToDeclaration(reach, declares);
        if (isCopied) this.add(ownerOf(member), { node, target: declaration, path: NO_PATH });
      }
      for (const each of positions)
        if (each.target.kind === "type") this.add(ownerOf(member), { ...each, target: type });
    }
  }

  private positionsAt(sites: readonly Site[], member: MemberNode): Position[] {
    return sites
      .flatMap((site) =>
        positionsAt(
          (site.scope.owner && this.reading.renumber?.(site.scope.owner, site)) ?? site,
          member,
          this.reachOf,
        ),
      )
      .filter(({ node }) => this.written.has(node));
  }

  private readonly reachOf = (node: AnnotationNode): Reach => {
    const type = this.written.get(node)?.type;
    const definition = type === undefined ? undefined : this.reading.definitionOf(type);
    return { targets: targetsOf(definition), isKnown: definition !== undefined, only: this.reading.limitOf?.(node) };
  };

  private add(owner: Owner, { node, target, path }: Position): void {
    if (path instanceof Refusal) {
      this.leaveOut(node, path.message);
      return;
    }
    const annotation = this.valueOf(node);
    if (!annotation) return;
    const origin = this.originOf(node);
    append(this.found, openDeclaration(this.scene, owner, origin), { target, path, annotation, origin });
  }

  private valueOf(node: AnnotationNode): Annotation | undefined {
    const written = this.written.get(node);
    if (!written || this.values.has(node)) return this.values.get(node);
    const { type, scope } = written;
    const isNew = !this.scene.definitions.has(type);
    const value = attempt(() => this.reader.read(node, scope, type));
    if (value instanceof Refusal) this.leaveOut(node, value.message);
    else this.values.set(node, value);
    if (isNew && !this.reading.definitionOf(type) && !type.startsWith("java.lang."))
      this.reportMissingClass(node, type);
    return this.values.get(node);
  }

  private reportMissingClass(node: AnnotationNode, type: string): void {
    const message = `the class of @${type} was not found: among modifiers it is taken for a declaration annotation`;
    this.diagnostics.push({ severity: "warning", ...this.originOf(node), message });
  }

  private leaveOut(node: AnnotationNode, reason: string): void {
    const isReported = this.values.has(node) && !this.values.get(node);
    this.values.set(node, undefined);
    const message = `@${node.name} is left out: ${reason}`;
    if (!isReported) this.diagnostics.push({ severity: "warning", ...this.originOf(node), message, leftOut: true });
  }

  private originOf({ start }: Node): Origin {
    return { file: this.unit.source.file, line: this.unit.lines.lineOf(start) };
  }
}

/** javac records the type after `new` as an anonymous class's supertype too, if it is certain which kind that is. */
function headerSites(sites: Sites): Site[] {
  const all = sites.outsideCode();
  const aliases = all.filter(({ alias }) => alias);
  return sites.owner.creation && aliases.length === 1 ? aliases : all.filter(({ alias }) => !alias);
}

function codeStartOf(member: MemberNode): number {
  const code = member.kind === "Variable" ? member.initializer : member.kind === "Class" ? undefined : member.body;
  return code?.start ?? Number.POSITIVE_INFINITY;
}
