import type { Annotation } from "../../scene/annotation.js";
import type { ClassLookup } from "../../scene/definition.js";
import type { IsChosen } from "../../scene/filter.js";
import { type Declaration, type Entry, type Owner, openDeclaration, type Scene } from "../../scene/scene.js";
import type { Diagnostic, Origin } from "../../support/diagnostic.js";
import { append } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import type { SourceUnit } from "../names/source-unit.js";
import type { AnnotationNode, Node } from "../syntax/tree.js";
import { AnnotationReader } from "../values/annotation-reader.js";
import type { ChosenAnnotation } from "./chosen-annotations.js";
import type { Position } from "./positions.js";
import { type Found, withRepetitionsKept } from "./repetitions.js";

export interface Listener {
  readonly isChosen?: IsChosen;
  /** Is told which written annotations each entry stands for. */
  readonly onEntry?: (entry: Entry, nodes: readonly AnnotationNode[]) => void;
}

/** Accounts for the chosen annotations of one unit: each ends up in the scene or in a warning. */
export class Ledger {
  /** Has nothing for an annotation that has been reported. */
  private readonly values = new Map<AnnotationNode, Annotation | undefined>();
  private readonly found = new Map<Declaration, Found[]>();
  private readonly reader: AnnotationReader;
  private readonly diagnostics: Diagnostic[] = [];

  constructor(
    private readonly unit: SourceUnit,
    private readonly scene: Scene,
    private readonly chosen: ReadonlyMap<Node, ChosenAnnotation>,
    private readonly lookup: Pick<ClassLookup, "definitionOf">,
  ) {
    this.reader = new AnnotationReader(scene.definitions, lookup);
  }

  /** Puts a declaration in the scene whether or not it has annotations. */
  list(owner: Owner, node: Node): void {
    openDeclaration(this.scene, owner, this.originOf(node));
  }

  /** Passes over an annotation that is not chosen. */
  add(owner: Owner, { node, target, path, isModifier }: Position): void {
    const written = this.chosen.get(node);
    if (!written) return;
    if (path instanceof Refusal) {
      this.leaveOut(node, path.message);
      return;
    }
    if (!this.values.has(node)) this.read(written);
    const annotation = this.values.get(node);
    const origin = this.originOf(node);
    if (annotation) {
      const entry = { target, path, annotation, origin };
      append(this.found, openDeclaration(this.scene, owner, origin), { entry, nodes: [node], isModifier });
    }
  }

  /** Writes the entries, and returns the warnings. */
  close({ isChosen = () => true, onEntry }: Listener): Diagnostic[] {
    for (const { node } of this.chosen.values()) {
      if (!this.values.has(node)) this.leaveOut(node, "a JAIF cannot name its place");
    }
    for (const [declaration, found] of this.found) {
      for (const { entry, nodes } of withRepetitionsKept(found, this.reader, isChosen)) {
        declaration.entries.push(entry);
        onEntry?.(entry, nodes);
      }
    }
    return this.diagnostics.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }

  private read({ node, type, scope }: ChosenAnnotation): void {
    if (!this.scene.definitions.has(type) && !this.lookup.definitionOf(type)) {
      const message = `the class of @${type} was not found, so among modifiers it counts as a declaration annotation`;
      this.diagnostics.push({
        severity: "warning",
        ...this.originOf(node),
        message: `${message}; add it to the classpath`,
      });
    }
    const value = attempt(() => this.reader.read(node, scope, type));
    if (value instanceof Refusal) this.leaveOut(node, value.message);
    else this.values.set(node, value);
  }

  private leaveOut(node: AnnotationNode, reason: string): void {
    if (this.values.has(node) && !this.values.get(node)) return;
    this.values.set(node, undefined);
    const message = `@${node.name} is left out: ${reason}`;
    this.diagnostics.push({ severity: "warning", ...this.originOf(node), message, leftOut: true });
  }

  private originOf({ start }: Node): Origin {
    return { file: this.unit.source.file, line: this.unit.lines.lineOf(start) };
  }
}
