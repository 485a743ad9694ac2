import type { ClassLookup } from "../../scene/definition.js";
import { targetsOf } from "../../scene/meta-annotations.js";
import type { MemberId, Owner, Scene } from "../../scene/scene.js";
import { DECLARATION } from "../../scene/target.js";
import { NO_PATH } from "../../scene/type-path.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceUnit } from "../names/source-unit.js";
import type { Site } from "../sites/site.js";
import { Sites } from "../sites/sites.js";
import type {
  AnnotationNode,
  MemberNode,
  MethodNode,
  ModuleNode,
  Node,
  PackageNode,
  VariableNode,
} from "../syntax/tree.js";
import { type ChosenAnnotation, chosenAnnotations } from "./chosen-annotations.js";
import { Ledger, type Listener } from "./ledger.js";
import { appliesToDeclaration, type Position, positionsAt, type Reach } from "./positions.js";
import { copiesOf } from "./record-copies.js";

export interface SourceExtractionOptions extends Listener {
  /** Read the annotations that are written in comments too. */
  readonly comments: boolean;
  /** List classes, fields and methods even when they have no annotations. */
  readonly allMembers: boolean;
}

/** What differs between a source and a stub. */
export interface UnitReading extends SourceExtractionOptions, Pick<ClassLookup, "definitionOf"> {
  methodId(owner: SourceClass, node: MethodNode): MemberId;
  /** Gives a site the target that it has in the class that a stub describes. */
  renumber?(owner: SourceClass, site: Site): Site;
  limitOf?(node: AnnotationNode): Reach["only"];
}

/** Visits the sites of a unit's annotated declarations, and no others. */
export class UnitExtractor {
  private readonly chosen = new Map<Node, ChosenAnnotation>();
  /** The position of the last annotation in each member that has any. */
  private readonly lastAnchors = new Map<MemberNode, number>();
  private readonly reaches = new Map<string, Reach>();
  private readonly ledger: Ledger;

  constructor(
    private readonly unit: SourceUnit,
    scene: Scene,
    private readonly reading: UnitReading,
  ) {
    for (const written of chosenAnnotations(unit, reading.isChosen ?? (() => true), reading.comments)) {
      const { owner, position } = written.scope;
      const member = owner?.memberAt(position);
      if (member) this.lastAnchors.set(member, position);
      this.chosen.set(written.node, written);
    }
    this.ledger = new Ledger(unit, scene, this.chosen, reading);
  }

  extract(): Diagnostic[] {
    if (this.chosen.size === 0 && !this.reading.allMembers) return [];
    this.extractHeader("module", this.unit.node.module);
    this.extractHeader("package", this.unit.node.package);
    for (const owner of this.unit.classes.values()) this.extractClass(owner);
    return this.ledger.close(this.reading);
  }

  private extractHeader(kind: Owner["kind"], header: ModuleNode | PackageNode | undefined): void {
    if (!header) return;
    for (const node of header.modifiers.annotations) {
      this.ledger.add({ kind, name: header.name }, { node, target: DECLARATION, path: NO_PATH });
    }
  }

  private extractClass(owner: SourceClass): void {
    const { node } = owner;
    if (this.reading.allMembers) this.ledger.list(named(owner), node);
    for (const position of this.positionsAt(owner, node, headerSites(this.sitesOf(owner, node)))) {
      this.ledger.add(named(owner), position);
    }
    for (const component of node.components) this.extractComponent(owner, component);
    const blocks = { staticinit: 0, instanceinit: 0 };
    let annotatedStart = -1;
    for (const member of node.members) {
      // Variables that are declared together start together, and share the annotations of the first.
      if (this.lastAnchors.has(member)) annotatedStart = member.start;
      const isAnnotated = member.start === annotatedStart;
      if (member.kind === "Initializer") {
        const kind = member.isStatic ? "staticinit" : "instanceinit";
        const index = blocks[kind]++;
        if (isAnnotated) this.extractMember(owner, member, { kind, index });
      } else if (member.kind !== "Class" && (isAnnotated || this.reading.allMembers)) {
        const id: MemberId =
          member.kind === "Method" ? this.reading.methodId(owner, member) : { kind: "field", name: member.name };
        if (this.reading.allMembers) this.ledger.list(named(owner, id), member);
        if (isAnnotated) this.extractMember(owner, member, id);
      }
    }
  }

  private extractMember(owner: SourceClass, member: MemberNode, id: MemberId): void {
    const sites = this.sitesOf(owner, member);
    const hasAnnotatedCode = (this.lastAnchors.get(member) ?? -1) >= codeStartOf(member);
    const primary = (hasAnnotatedCode ? sites.all() : sites.outsideCode()).filter(({ alias }) => !alias);
    for (const position of this.positionsAt(owner, member, primary)) {
      const startsAtClass = member.kind === "Initializer" && "steps" in position.target;
      this.ledger.add(named(owner, startsAtClass ? undefined : id), position);
    }
  }

  private extractComponent(record: SourceClass, component: VariableNode): void {
    const positions = this.positionsAt(record, component, this.sitesOf(record, component).outsideCode());
    const modifiers = component.modifiers.annotations;
    if (positions.length + modifiers.length === 0) return;
    for (const position of positions) {
      // AST paths start at a field, which is the same text.
      const kind = "steps" in position.target ? "field" : "component";
      this.ledger.add(named(record, { kind, name: component.name }), position);
    }
    for (const { member, declares, declaration, type } of copiesOf(record, component)) {
      for (const node of modifiers) {
        const reach = this.reachOf(node);
        const isCopied = reach.isKnown && appliesToDeclaration(reach, declares);
        if (isCopied) this.ledger.add(named(record, member), { node, target: declaration, path: NO_PATH });
      }
      for (const position of positions) {
        if (position.target.kind === "type") this.ledger.add(named(record, member), { ...position, target: type });
      }
    }
  }

  /** The chosen annotations use up no source index, so that the indexes fit the source once it is stripped. */
  private sitesOf(owner: SourceClass, declaration: MemberNode): Sites {
    return new Sites(owner, declaration, (node) => this.chosen.has(node));
  }

  private positionsAt(owner: SourceClass, member: MemberNode, sites: readonly Site[]): Position[] {
    return sites.flatMap((site) => positionsAt(this.reading.renumber?.(owner, site) ?? site, member, this.reachOf));
  }

  private readonly reachOf = (node: AnnotationNode): Reach => {
    const type = this.chosen.get(node)?.type;
    if (type === undefined) return { targets: undefined, isKnown: false };
    const reach = obtain(this.reaches, type, () => {
      const definition = this.reading.definitionOf(type);
      return { targets: targetsOf(definition), isKnown: definition !== undefined };
    });
    const only = this.reading.limitOf?.(node);
    return only ? { ...reach, only } : reach;
  };
}

function named({ name }: SourceClass, member?: MemberId): Owner {
  return { kind: "class", name, member };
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
