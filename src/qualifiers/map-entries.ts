// Where the translation of each annotation of one declaration goes, so that it says the same of the same value.

import { repetitionsIn } from "../scene/annotation.js";
import { elementTypesAt } from "../scene/applicability.js";
import { type Entry, entryKey, type Owner } from "../scene/scene.js";
import { DECLARATION, describeTarget, isDeclarationTarget, type Target } from "../scene/target.js";
import { NO_VALUE, NOT_WHOLE, type Replacement, type Translator } from "../scene/translation.js";
import { innerSteps, NO_PATH, type TypePath } from "../scene/type-path.js";
import type { Shape } from "./shapes.js";

/** What becomes of an entry that a translator is concerned with. */
export interface Fate {
  readonly entry: Entry;
  /** An entry that is `replaced` by nothing was one half of an annotation that javac stored twice. */
  readonly status: "replaced" | "kept" | "homeless";
  readonly becomes: readonly Entry[];
  /** Why it was not replaced, or what the replacement lacks. */
  readonly reason?: string;
}

export interface MappingContext {
  readonly translator: Translator;
  shapeOf(owner: Owner, target: Target): Shape | undefined;
  /** In source, an annotation of both declarations and types is about an array only if it stands at the brackets. */
  readonly isForSource?: boolean;
}

const UNKNOWN_NESTING = "its type may be an inner class, which it was taken not to be; pass the class with --classpath";

export function mapEntries(owner: Owner, entries: readonly Entry[], context: MappingContext): Fate[] {
  const { translator } = context;
  const concerned = entries.filter(({ annotation }) => translator.concerns.has(annotation.type));
  const siblings = concerned.map(({ annotation }) => annotation.type);
  const fateOf = (entry: Entry): Fate | [] => {
    if (!translator.concerns.has(entry.annotation.type)) return [];
    const element = elementTypesAt(owner, entry.target)[0] ?? "";
    const translation = translator.translate(entry.annotation, { element, siblings });
    if (!translation) return [];
    if (translation.kind === "keep") return kept(entry, translation.reason);
    return new Move(owner, entry, concerned, translation, context).fate();
  };
  return entries.flatMap((entry) => {
    const held = repetitionsIn(entry.annotation).flatMap((annotation) => fateOf({ ...entry, annotation }));
    return held.length > 0 ? fateOfContainer(entry, held) : fateOf(entry);
  });
}

/** The new annotation's container is not known, so a container goes only if no two annotations of one type are left. */
function fateOfContainer(entry: Entry, held: readonly Fate[]): Fate {
  const reason = held.find(({ status }) => status !== "replaced")?.reason;
  const becomes = [...new Map(held.flatMap((fate) => fate.becomes).map((each) => [entryKey(each), each])).values()];
  const isRepeated = new Set(becomes.map(({ annotation }) => annotation.type)).size < becomes.length;
  if (reason || isRepeated || held.length < repetitionsIn(entry.annotation).length) {
    return kept(entry, reason ?? "the annotations that it repeats cannot be replaced inside it");
  }
  return { entry, status: "replaced", becomes, reason: held.find((fate) => fate.reason)?.reason };
}

function kept(entry: Entry, reason: string): Fate {
  return { entry, status: "kept", becomes: [], reason };
}

class Move {
  constructor(
    private readonly owner: Owner,
    private readonly entry: Entry,
    private readonly neighbours: readonly Entry[],
    private readonly replacement: Replacement,
    private readonly context: MappingContext,
  ) {}

  fate(): Fate {
    const { entry, replacement } = this;
    if (!replacement.to) return this.to(entry);
    return isDeclarationTarget(entry.target) ? this.fromDeclaration() : this.fromType();
  }

  private fromDeclaration(): Fate {
    const { owner, entry } = this;
    const { to, describesValue } = this.replacement;
    const typeTarget = typeTargetOf(owner, entry.target);
    if (!typeTarget) {
      const fits = owner.member ? to === "declaration" || (to === "both" && !describesValue) : !describesValue;
      return fits ? this.to(entry) : kept(entry, NO_VALUE);
    }
    if (this.isAboutElements(this.twinOf(typeTarget))) {
      // The other half gives the reason.
      return to === "declaration" ? { entry, status: "homeless", becomes: [] } : this.to();
    }
    return to === "declaration" ? this.to(entry) : this.toWhole(entry.target, typeTarget);
  }

  private fromType(): Fate {
    const { owner, entry } = this;
    const { target, path } = entry;
    const { from, to } = this.replacement;
    if (this.twinOf(target) === entry) return this.isAboutElements(entry) ? this.toElements() : this.to();
    if (from === "declaration" && to !== from && elementTypesAt(owner, target).includes("LOCAL_VARIABLE")) {
      return kept(entry, "an AST path to a variable does not tell which part of its type is the whole");
    }
    if (to === "type") return this.to(entry);
    const declaration = declarationTargetOf(owner, target);
    if (declaration && this.isWhole(target, path)) return this.toWhole(declaration, target);
    return to === "both" || (from === "declaration" && "steps" in target) ? this.to(entry) : this.homeless();
  }

  /** The type half of an annotation of both kinds: javac puts it on the first class that is written (JLS 9.7.4). */
  private twinOf(typeTarget: Target): Entry | undefined {
    if (this.replacement.from === "type") return undefined;
    const same = this.neighbours.filter(({ annotation }) => annotation.type === this.entry.annotation.type);
    const isHere = (target: Target | undefined) => target && describeTarget(target) === describeTarget(typeTarget);
    if (same.length < 2 || !same.some(({ target }) => isHere(typeTargetOf(this.owner, target)))) return undefined;
    const halves = same.filter(
      ({ target, path }) => isHere(target) && path.every(({ kind }) => kind === "array" || kind === "inner"),
    );
    const dimensions = this.shapeOf(typeTarget)?.dimensions ?? Math.max(...halves.map(({ path }) => arraySteps(path)));
    return halves
      .filter(({ path }) => arraySteps(path) === dimensions)
      .sort((a, b) => a.path.length - b.path.length)[0];
  }

  /** Whoever annotates the brackets too knows that the front is for the elements. */
  private isAboutElements(twin: Entry | undefined): boolean {
    if (twin?.path[0]?.kind !== "array" || this.replacement.lacksTarget) return false;
    const isOnBrackets = ({ target, path }: Entry) =>
      path.length === 0 && describeTarget(target) === describeTarget(twin.target);
    return !this.replacement.meansArray || this.neighbours.some(isOnBrackets);
  }

  private isWhole(target: Target, path: TypePath): boolean {
    if (!path.every(({ kind }) => kind === "inner")) return false;
    const shape = this.shapeOf(target);
    return shape?.innerDepth === undefined || path.length === (shape.dimensions > 0 ? 0 : shape.innerDepth);
  }

  private toWhole(declaration: Target, target: Target): Fate {
    const onDeclaration = { target: declaration, path: NO_PATH };
    if (this.replacement.to === "declaration") return this.to(onDeclaration);
    const shape = this.shapeOf(target);
    const isArray = shape !== undefined && shape.dimensions > 0;
    const onType = { target, path: innerSteps(isArray ? 0 : (shape?.innerDepth ?? 0)) };
    if (this.replacement.to === "type") {
      const isInDoubt = shape !== undefined && !isArray && shape.innerDepth === undefined;
      return isInDoubt ? { ...this.to(onType), reason: UNKNOWN_NESTING } : this.to(onType);
    }
    if (isArray && this.context.isForSource) return this.to(onType);
    // Beside the same annotation on the elements, the declaration's would be taken for a copy of that one.
    const isOnElements = ({ target: other, path, annotation }: Entry) =>
      path[0]?.kind === "array" &&
      annotation.type === this.entry.annotation.type &&
      describeTarget(other) === describeTarget(target);
    return this.neighbours.some(isOnElements) ? this.to(onDeclaration, onType) : this.to(onDeclaration);
  }

  private toElements(): Fate {
    if (this.replacement.to === "declaration") return this.homeless();
    const { target, path } = this.entry;
    const depth = this.shapeOf(target)?.innerDepth;
    const toClass = depth === undefined ? path : [...path.slice(0, arraySteps(path)), ...innerSteps(depth)];
    return this.to({ target, path: toClass });
  }

  private shapeOf(target: Target): Shape | undefined {
    return this.context.shapeOf(this.owner, target);
  }

  private to(...positions: Pick<Entry, "target" | "path">[]): Fate {
    const { entry, replacement } = this;
    const { annotation, loss } = replacement;
    const becomes = positions.map(({ target, path }) => ({ ...entry, target, path, annotation, visible: undefined }));
    return { entry, status: "replaced", becomes, reason: becomes.length > 0 ? loss : undefined };
  }

  private homeless(): Fate {
    return { entry: this.entry, status: "homeless", becomes: [], reason: NOT_WHOLE };
  }
}

function arraySteps(path: TypePath): number {
  return path.filter(({ kind }) => kind === "array").length;
}

function hasResult({ member }: Owner): boolean {
  return member?.kind === "method" && !member.descriptor.endsWith(")V");
}

/** The type of the value that a declaration has, if it has one. */
function typeTargetOf(owner: Owner, target: Target): Target | undefined {
  switch (target.kind) {
    case "declaration":
      if (hasResult(owner)) return { kind: "return" };
      return owner.member?.kind === "field" || owner.member?.kind === "component" ? { kind: "type" } : undefined;
    case "parameter":
      return { ...target, kind: "parameter-type" };
    case "lambda-parameter":
      return { ...target, kind: "lambda-parameter-type" };
    case "local":
      return { ...target, kind: "local-type", alternative: 0 };
    default:
      return undefined;
  }
}

/** Only for the declarations whose annotations a class file keeps. */
function declarationTargetOf(owner: Owner, target: Target): Target | undefined {
  if (target.kind === "parameter-type") return { ...target, kind: "parameter" };
  return typeTargetOf(owner, DECLARATION)?.kind === target.kind ? DECLARATION : undefined;
}
