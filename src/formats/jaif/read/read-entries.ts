import { annotationKey } from "../../../scene/annotation.js";
import { qualify } from "../../../scene/descriptor.js";
import { isLayoutOf, type Layout } from "../../../scene/layout.js";
import {
  addBareTarget,
  addEntry,
  addImportLayouts,
  type ClassDeclaration,
  type Declaration,
  type Entry,
  type MemberId,
  openClass,
  openDeclaration,
  openMember,
  type Scene,
} from "../../../scene/scene.js";
import type { CodePlace, LiveRange, Target } from "../../../scene/target.js";
import { DECLARATION } from "../../../scene/target.js";
import { NO_PATH, type TypePath } from "../../../scene/type-path.js";
import type { Origin } from "../../../support/diagnostic.js";
import { namesConstructor } from "../syntax/class-names.js";
import type { Clause, ClauseKind, Head } from "../syntax/clauses.js";
import { depthOf, misplacedMessage } from "../syntax/nesting.js";
import { AnnotationResolver } from "./annotation-resolver.js";
import type { FileScope } from "./file-scope.js";

const OWN_TYPE: Target = { kind: "type" };

/** When empty, these name no target of their own, or one that every member has. */
const NEVER_BARE: ReadonlySet<ClauseKind> = new Set(["inner-type", "call", "type", "return"]);

/** A clause that later clauses may still belong to. */
interface Frame {
  readonly kind: ClauseKind;
  readonly head: Head;
  readonly origin: Origin;
  /** Where its annotations go. A package is added to the scene only when it gets one. */
  declaration: Declaration | undefined;
  target: Target | undefined;
  path: TypePath;
  /** How many annotations had been read before it, to tell whether it is bare. */
  readonly annotationsBefore: number;
  /** How many entries its declaration had before it. */
  entriesBefore: number;
}

/** Adds the entries of one section to the scene. The run's definitions must have been read. */
export function readEntries(scope: FileScope, clauses: readonly Clause[], scene: Scene): void {
  new EntryReader(scope, clauses, scene).readAll();
}

class EntryReader {
  private readonly annotations: AnnotationResolver;
  private readonly open: Frame[] = [];
  private className = "";
  private owner: ClassDeclaration | undefined;
  private annotationCount = 0;
  private next = 0;

  constructor(
    private readonly scope: FileScope,
    private readonly clauses: readonly Clause[],
    private readonly scene: Scene,
  ) {
    this.annotations = new AnnotationResolver(scope);
  }

  readAll(): void {
    const { source } = this.scope;
    let isLost = false;
    for (let clause = this.take(); clause && !source.hasTooManyErrors; clause = this.take()) {
      const depth = depthOf(clause.kind, this.open);
      // What follows a misplaced clause is misplaced for the same reason.
      if (depth < 0 && !isLost) source.error(clause.offset, misplacedMessage(clause.head.kind));
      isLost = depth < 0;
      if (isLost) continue;
      this.closeTo(depth);
      this.read(clause, this.open[depth - 1]);
    }
    this.closeTo(0);
  }

  private take(): Clause | undefined {
    return this.clauses[this.next++];
  }

  private closeTo(depth: number): void {
    while (this.open.length > depth) {
      const frame = this.open.pop();
      if (frame?.annotationsBefore !== this.annotationCount) continue;
      const { kind, declaration, target, origin } = frame;
      if (!declaration || !target || target === DECLARATION || NEVER_BARE.has(kind)) continue;
      addBareTarget(declaration, { target, origin });
    }
  }

  private read(clause: Clause, parent: Frame | undefined): void {
    const { kind, head } = clause;
    const frame: Frame = {
      kind,
      head,
      origin: this.scope.source.originAt(clause.offset),
      declaration: parent?.declaration,
      target: undefined,
      path: NO_PATH,
      annotationsBefore: this.annotationCount,
      entriesBefore: 0,
    };
    if (head.kind === "annotation") {
      this.scope.passDefinition(qualify(this.scope.packageName, head.name));
      this.annotations.forgetNames();
      this.open.push(frame);
    } else if (kind === "visible" || kind === "invisible") {
      if (parent) this.addEntries(clause, parent, frame.origin, kind === "visible");
    } else if (kind === "with-names") {
      if (parent) this.addNames(clause, parent);
    } else if (head.kind === "source-layout") {
      if (parent) addLayout(parent, head.layout);
    } else if (head.kind === "source-imports") {
      if (parent?.declaration) addImportLayouts(parent.declaration, [head.layout]);
    } else {
      this.locate(frame, clause, parent);
      frame.entriesBefore = frame.declaration?.entries.length ?? 0;
      this.open.push(frame);
      this.addEntries(clause, frame, frame.origin);
    }
  }

  private addEntries(clause: Clause, frame: Frame, origin: Origin, visible?: boolean): void {
    const { head, target, path } = frame;
    for (const written of clause.annotations) {
      if (!target) {
        this.scope.source.warn(written.offset, "skipped: a lambda and its result have no written type to annotate");
        continue;
      }
      if (!frame.declaration && head.kind === "package") {
        frame.declaration = openDeclaration(this.scene, head, origin);
        frame.entriesBefore = frame.declaration.entries.length;
      }
      const annotation = this.annotations.read(written);
      this.annotationCount++;
      if (!annotation) continue;
      const entry = { target, path, annotation, origin };
      if (frame.declaration) addEntry(frame.declaration, visible === undefined ? entry : { ...entry, visible });
    }
  }

  /** An annotation that matches none above is passed over: its values were edited there, and so lose their names. */
  private addNames(clause: Clause, frame: Frame): void {
    for (const annotation of clause.annotations.flatMap((written) => this.annotations.read(written) ?? [])) {
      const key = annotationKey(annotation);
      amendEntries(frame, (entry) => (annotationKey(entry.annotation) === key ? { ...entry, annotation } : entry));
    }
  }

  /** Sets the frame's declaration, target and path. */
  private locate(frame: Frame, { head, offset }: Clause, parent: Frame | undefined): void {
    frame.target = DECLARATION;
    switch (head.kind) {
      case "package":
        if (head.name !== this.scope.packageName) this.annotations.forgetNames();
        this.scope.packageName = head.name;
        return;
      case "module":
        frame.declaration = openDeclaration(this.scene, head, frame.origin);
        return;
      case "class":
        this.className = qualify(this.scope.packageName, head.name);
        this.owner = openClass(this.scene, this.className, frame.origin);
        frame.declaration = this.owner;
        return;
      case "method": {
        const name = !head.quoted && namesConstructor(this.className, head) ? "<init>" : head.name;
        this.openMember(frame, { kind: "method", name, descriptor: head.descriptor });
        return;
      }
      case "field":
      case "component":
      case "staticinit":
      case "instanceinit":
        this.openMember(frame, head);
        return;
      case "range":
      case "resource":
      case "constructor": {
        const wanted = head.kind === "constructor" ? "'call' or 'reference'" : "a 'local' with a slot and range";
        this.scope.source.error(offset, `'${head.kind}' must come directly after ${wanted}`);
        return;
      }
      case "inner-type":
        frame.path = head.path;
        break;
    }
    frame.target = parent && this.targetOf(head, parent);
  }

  private openMember(frame: Frame, id: MemberId): void {
    frame.declaration = this.owner && openMember(this.owner, id, frame.origin);
  }

  private targetOf(head: Head, { head: above, target: outer }: Frame): Target | undefined {
    const lambda = above.kind === "lambda" ? above.at : undefined;
    switch (head.kind) {
      case "type":
      case "inner-type":
        return outer && typeOf(outer, 0);
      case "alternative":
        return outer && typeOf(outer, head.index);
      case "return":
        return lambda ? undefined : head;
      case "parameter":
        return lambda ? { kind: "lambda-parameter", at: lambda, index: head.index } : head;
      case "insert-annotation":
      case "insert-typecast":
        return lambda ? { ...head, lambda } : head;
      case "local":
        return head.variable.by === "ranges" && this.seesLocalQualifier()
          ? this.withQualifiers(head.variable.ranges)
          : head;
      case "reference":
        return { kind: "reference", ...this.placeOf(head.at) };
      case "call":
        // AFU writes the annotations of type argument 0 on the `call` line itself.
        return { kind: "call-type-argument", ...this.placeOf(head.at), index: 0 };
      case "typearg":
        if (outer?.kind === "reference") return { ...outer, kind: "reference-type-argument", index: head.index };
        return outer?.kind === "call-type-argument" ? { ...outer, index: head.index } : undefined;
      case "type-parameter":
      case "bound":
      case "extends":
      case "implements":
      case "receiver":
      case "throws":
      case "catch":
      case "typecast":
      case "instanceof":
      case "new":
        return head;
      default:
        return undefined;
    }
  }

  private seesLocalQualifier(): boolean {
    const kind = this.clauses[this.next]?.kind;
    return kind === "range" || kind === "resource";
  }

  /** Takes the `range` and `resource` clauses that follow a `local`. */
  private withQualifiers(first: readonly LiveRange[]): Target {
    const ranges = [...first];
    let resource = false;
    for (; ; this.next++) {
      const head = this.clauses[this.next]?.head;
      if (head?.kind === "range") ranges.push(head.range);
      else if (head?.kind === "resource") resource = true;
      else return { kind: "local", variable: { by: "ranges", ranges, resource } };
    }
  }

  /** Takes the `constructor` clause that may follow a `call` or `reference`. */
  private placeOf(at: CodePlace): { at: CodePlace; ofConstructor?: boolean } {
    if (this.clauses[this.next]?.kind !== "constructor") return { at };
    this.next++;
    return { at, ofConstructor: true };
  }
}

function addLayout(frame: Frame, layout: Layout): void {
  amendEntries(frame, (entry) =>
    isLayoutOf(layout, entry.annotation) ? { ...entry, layouts: [...(entry.layouts ?? []), layout] } : entry,
  );
}

/** Replaces the entries that the frame's own clause has added. */
function amendEntries({ declaration, entriesBefore }: Frame, amend: (entry: Entry) => Entry): void {
  const entries = declaration?.entries ?? [];
  for (const [index, entry] of entries.slice(entriesBefore).entries()) entries[entriesBefore + index] = amend(entry);
}

/** The type of a declaration. Any other target is a type already. */
function typeOf(target: Target, alternative: number): Target {
  switch (target.kind) {
    case "declaration":
      return OWN_TYPE;
    case "parameter":
      return { kind: "parameter-type", index: target.index };
    case "lambda-parameter":
      return { ...target, kind: "lambda-parameter-type" };
    case "local":
      return { kind: "local-type", variable: target.variable, alternative };
    default:
      return target;
  }
}
