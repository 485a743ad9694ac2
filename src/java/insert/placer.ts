import { type Annotation, annotationKey, repetitionsIn } from "../../scene/annotation.js";
import { printAstPath } from "../../scene/ast-path.js";
import { type Layout, layoutsOf } from "../../scene/layout.js";
import { targetsOf } from "../../scene/meta-annotations.js";
import type { Request, Status } from "../../scene/outcome.js";
import type { SceneLookup } from "../../scene/scene.js";
import { printCastType, type Target } from "../../scene/target.js";
import type { TypePath } from "../../scene/type-path.js";
import { append } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { cite } from "../../support/wording.js";
import { checkCastFits, checkCastTakesAnnotations, inferCastType } from "../casts/plan-cast.js";
import type { Scope } from "../names/resolve.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceUnit } from "../names/source-unit.js";
import { typeOfBraces } from "../sites/code-sites.js";
import type { ExpressionEnd } from "../sites/follow-path.js";
import type { Site } from "../sites/site.js";
import { foreignTextIn } from "../syntax/print-java-annotation.js";
import { printType } from "../syntax/print-type.js";
import { isJavaType } from "../syntax/snippets.js";
import type { AnnotationNode, Modifiers, Node } from "../syntax/tree.js";
import type { Destination } from "./class-locator.js";
import { allowsSite, RealDefinitions } from "./compiles.js";
import { Draft } from "./draft.js";
import { isPresent } from "./existing.js";
import { GeneratedCode } from "./generated-code.js";
import { withUsableNames } from "./obscuring.js";
import type { OwnCasts } from "./own-casts.js";
import { type Spot, SpotFinder } from "./spots.js";

const OWN_LINE_TARGETS = new Set(["declaration", "local", "insert-annotation"]);
const RECEIVER_OR_NEW_STEPS = new Set(["Method.parameter -1", "NewClass.identifier", "NewArray.type 0"]);

export interface WritingOptions {
  readonly abbreviate: boolean;
  /** Write annotations and their imports inside comments, and take those already there as present. */
  readonly comments: boolean;
}

/** An annotation that is to be written. */
export interface Placed {
  readonly annotation: Annotation;
  readonly request: Request;
  readonly spot: Spot;
  /** Missing for a package or a module. */
  readonly site: Site | undefined;
  readonly scope: Scope;
  /** Whether it gets a line of its own by default, if it starts one. */
  readonly hasOwnLine: boolean;
  layouts: readonly Layout[];
}

/** Decides, for the annotations of one file, which are new and where their text goes. */
export class Placer {
  readonly file: Draft;
  readonly placed: Placed[] = [];
  readonly real: RealDefinitions;
  private readonly generated: GeneratedCode;
  private readonly spots: SpotFinder;
  private readonly planned = new Map<object, Placed[]>();
  private readonly castTypes = new Map<Node, string>();

  constructor(
    readonly unit: SourceUnit,
    readonly scene: SceneLookup,
    readonly options: WritingOptions,
  ) {
    this.real = new RealDefinitions(unit, scene);
    this.file = new Draft(unit.source.text);
    this.generated = new GeneratedCode(this.file);
    this.spots = new SpotFinder(this.generated);
  }

  /** For a package or a module. */
  placeAmong(modifiers: Modifiers, request: Request): Status {
    const spot = {
      draft: this.file,
      offset: modifiers.start,
      key: modifiers,
      modifiers,
      existing: modifiers.annotations,
    };
    return this.write(spot, request, undefined);
  }

  /** Declarations go first, since an annotation among the modifiers counts for the type too. So do given casts. */
  static goesFirst({ target }: Request, destination: Destination): boolean {
    return "site" in destination ? destination.site.kind === "declaration" : target.kind === "insert-typecast";
  }

  place(owner: SourceClass, destination: Destination, request: Request, ownCasts: OwnCasts): Status {
    if ("expression" in destination) return this.placeCast(owner, destination, request, ownCasts);
    const { annotation, target } = request;
    if (!annotation || target.kind === "insert-typecast") {
      throw new Refusal("insert-typecast needs a path to an expression");
    }
    const { constructorText, before, path } = destination;
    const draft = constructorText ? this.generated.constructorOf(owner, constructorText) : this.file;
    const site = constructorText ? { ...destination.site, scope: owner.scopeAt(owner.node.end - 1) } : destination.site;
    const earlier = before && attempt(() => this.spots.find(before.site, before.path, draft));
    if (earlier && !(earlier instanceof Refusal) && this.has(annotation, earlier.existing, site)) return "present";
    const real = this.options.comments ? undefined : this.real.targetsOf(annotation.type);
    const spot = this.spots.findFor(real ?? targetsOf(this.scene.definitions.get(annotation.type)), site, path, draft);
    const keepsOrder = isOnReceiverOrNew(target) && (request.path.length === 0 || site.kind === "unwritten");
    return this.write({ ...spot, keepsOrder: keepsOrder || spot.keepsOrder }, request, site);
  }

  private placeCast(owner: SourceClass, end: ExpressionEnd, request: Request, ownCasts: OwnCasts): Status {
    const { member, expression } = end;
    const { target, path } = request;
    const base = { target, node: expression, scope: owner.scopeAt(expression.start) };
    const annotate = (site: Site, draft: Draft, at: TypePath) =>
      this.write({ ...this.spots.find(site, at, draft), keepsOrder: true }, request, site);
    const ownType = ownCasts.typeOf(expression);
    if (ownType) {
      return request.annotation ? annotate({ kind: "type", ...base, type: ownType }, this.file, path) : "present";
    }

    const isBraces = expression.kind === "NewArray" && !expression.type;
    const arrayType = isBraces ? typeOfBraces(member, expression) : undefined;
    if (isBraces && !arrayType) throw new Refusal("these braces make no array that could be cast");
    if (!arrayType) checkCastFits(expression, owner);
    if (request.annotation) checkCastTakesAnnotations(expression, owner);
    const given = target.kind === "insert-typecast" ? printCastType(target.type) : undefined;
    if (given && !isJavaType(given)) throw new Refusal(`${cite(given)} cannot be written in Java`);
    const typeText =
      this.castTypes.get(expression) ?? given ?? (arrayType ? printType(arrayType) : inferCastType(expression, owner));
    if (given && given !== typeText) throw new Refusal(`another entry casts this expression to ${typeText}`);
    this.castTypes.set(expression, typeText);
    const { draft, type } =
      isBraces && arrayType
        ? this.generated.castAroundBraces(expression, arrayType, typeText, base.scope)
        : this.generated.castAround(expression, typeText);
    const status = request.annotation ? annotate({ kind: "type", ...base, type }, draft, path) : "inserted";
    draft.keep();
    return status;
  }

  private has(annotation: Annotation, existing: readonly AnnotationNode[], site: Site | undefined): boolean {
    const counted = this.options.comments ? existing : existing.filter(({ comment }) => !comment);
    return isPresent(annotation, counted, site?.scope ?? this.unit.scope, this.real);
  }

  private write(spot: Spot, request: Request, site: Site | undefined): Status {
    if (!request.annotation || this.has(request.annotation, spot.existing, site)) return "present";
    const { type } = request.annotation;
    const scope = site?.scope ?? this.unit.scope;
    const layouts = layoutsOf(request);
    const sameType = this.planned.get(spot.key)?.filter(({ annotation }) => annotation.type === type) ?? [];
    const key = sameType.length > 0 ? annotationKey(request.annotation) : undefined;
    const equal = sameType.find(({ annotation }) => annotationKey(annotation) === key);
    if (equal) {
      if (equal.layouts.length === 0) equal.layouts = layouts;
      return "present";
    }
    const isOfOtherVariable = ({ site: other }: Placed) =>
      other?.node !== site?.node && other?.node.kind === "Variable" && site?.node.kind === "Variable";
    if (sameType.some(isOfOtherVariable)) {
      throw new Refusal("a variable that is declared together with this one has the annotation with other values");
    }
    // The modifiers and the name after a qualifier, as in `java.util.@A List`, each have a container of their own.
    const [held] = sameType.length > 0 ? repetitionsIn(request.annotation) : [];
    const isContainer = held !== undefined && this.real.isContainer(type, held.type);
    const isInType = ({ offset }: Spot) => site?.kind === "type" && offset > site.type.start;
    const isRepeated = sameType.some((other) => !isContainer || isInType(other.spot) === isInType(spot));
    this.checkCompiles(request.annotation, spot, site, isRepeated);
    const annotation = withUsableNames(request.annotation, scope, this.options.abbreviate);
    const targets = targetsOf(this.scene.definitions.get(type));
    const isTypeOnly =
      targets?.includes("TYPE_USE") && targets.every((each) => each === "TYPE_USE" || each === "TYPE_PARAMETER");
    const { target, path } = request;
    const hasOwnLine = OWN_LINE_TARGETS.has(target.kind) && path.length === 0 && !isTypeOnly && !spot.keepsOrder;
    const placed = { annotation, request, spot, site, scope, hasOwnLine, layouts };
    append(this.planned, spot.key, placed);
    this.placed.push(placed);
    return "inserted";
  }

  private checkCompiles(annotation: Annotation, spot: Spot, site: Site | undefined, isRepeated: boolean): void {
    const foreign = foreignTextIn(annotation);
    if (foreign !== undefined) throw new Refusal(`${cite(foreign)} cannot be written in Java`);
    // In a comment, an annotation may stand anywhere.
    if (this.options.comments) return;
    const targets = this.real.targetsOf(annotation.type);
    const header = this.unit.node.module ? "MODULE" : "PACKAGE";
    if (targets && !(site ? allowsSite(targets, site, spot.modifiers !== undefined) : targets.includes(header))) {
      throw new Refusal("the @Target of its class does not allow it there");
    }
    if (isRepeated && !this.real.mayRepeat(annotation.type)) {
      throw new Refusal("another entry puts it there with other values, and it is not repeatable");
    }
    this.real.checkElements(annotation);
  }
}

function isOnReceiverOrNew(target: Target): boolean {
  if (!("steps" in target)) return target.kind === "receiver" || target.kind === "new";
  return RECEIVER_OR_NEW_STEPS.has(printAstPath(target.steps.slice(-1)));
}
