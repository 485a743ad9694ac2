import { type Annotation, annotationKey } from "../../scene/annotation.js";
import { printAstPath } from "../../scene/ast-path.js";
import type { Definition } from "../../scene/definition.js";
import { targetsOf } from "../../scene/meta-annotations.js";
import type { Request, Status } from "../../scene/outcome.js";
import { printCastType, type Target } from "../../scene/target.js";
import type { TypePath } from "../../scene/type-path.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { checkCastFits, checkCastTakesAnnotations, inferCastType } from "../casts/plan-cast.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceUnit } from "../names/source-unit.js";
import { typeOfBraces } from "../sites/code-sites.js";
import type { ExpressionEnd } from "../sites/follow-path.js";
import type { Site } from "../sites/site.js";
import { fullSpelling, printJavaAnnotation } from "../syntax/print-java-annotation.js";
import { printType } from "../syntax/print-type.js";
import type { AnnotationNode, Modifiers, Node } from "../syntax/tree.js";
import type { Destination } from "./class-locator.js";
import { Draft, Rank } from "./draft.js";
import { isPresent } from "./existing.js";
import { GeneratedCode } from "./generated-code.js";
import type { OwnCasts } from "./own-casts.js";
import { type Spot, SpotFinder } from "./spots.js";

const OWN_LINE_TARGETS = new Set(["declaration", "local", "insert-annotation"]);
const RECEIVER_OR_NEW_STEPS = new Set(["Method.parameter -1", "NewClass.identifier", "NewArray.type 0"]);

/** Decides, for the annotations of one file, which are new and where their text goes. */
export class Placer {
  readonly file: Draft;
  /** The annotations to be written, with the classes that they are in. */
  readonly placed: { annotation: Annotation; owner: SourceClass | undefined }[] = [];
  private readonly generated: GeneratedCode;
  private readonly spots: SpotFinder;
  private readonly planned = new Map<object, { annotation: Annotation; node: Node | undefined }[]>();
  private readonly castTypes = new Map<Node, string>();

  constructor(
    private readonly unit: SourceUnit,
    private readonly definitions: ReadonlyMap<string, Definition>,
    private readonly readsComments: boolean,
  ) {
    this.file = new Draft(unit.source.text);
    this.generated = new GeneratedCode(this.file);
    this.spots = new SpotFinder(this.generated);
  }

  /** For a package or a module. */
  placeAmong(modifiers: Modifiers, request: Request): Status {
    const spot = { draft: this.file, offset: modifiers.start, key: modifiers, existing: modifiers.annotations };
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
    const spot = this.spots.findFor(targetsOf(this.definitions.get(annotation.type)), site, path, draft);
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
    const counted = this.readsComments ? existing : existing.filter(({ comment }) => !comment);
    return isPresent(annotation, counted, site?.scope ?? this.unit.scope);
  }

  private write(spot: Spot, { annotation, target, path }: Request, site: Site | undefined): Status {
    if (!annotation || this.has(annotation, spot.existing, site)) return "present";
    const planned = this.planned.get(spot.key) ?? [];
    const sameType = planned.filter((other) => other.annotation.type === annotation.type);
    if (sameType.some((other) => annotationKey(other.annotation) === annotationKey(annotation))) return "present";
    if (
      sameType.some(({ node }) => node !== site?.node && node?.kind === "Variable" && site?.node.kind === "Variable")
    ) {
      throw new Refusal("a variable that is declared together with this one has the annotation with other values");
    }
    this.planned.set(spot.key, [...planned, { annotation, node: site?.node }]);
    const targets = targetsOf(this.definitions.get(annotation.type));
    const isTypeOnly =
      targets?.includes("TYPE_USE") && targets.every((each) => each === "TYPE_USE" || each === "TYPE_PARAMETER");
    const hasOwnLine = OWN_LINE_TARGETS.has(target.kind) && path.length === 0 && !isTypeOnly && !spot.keepsOrder;
    const order = spot.keepsOrder ? undefined : printJavaAnnotation(annotation, FULL_NAMES);
    spot.draft.add({
      offset: spot.offset,
      rank: hasOwnLine ? Rank.ownLineAnnotation : Rank.annotation,
      order,
      content: annotation,
    });
    this.placed.push({ annotation, owner: site?.scope.owner });
    return "inserted";
  }
}

function isOnReceiverOrNew(target: Target): boolean {
  if (!("steps" in target)) return target.kind === "receiver" || target.kind === "new";
  return RECEIVER_OR_NEW_STEPS.has(printAstPath(target.steps.slice(-1)));
}

const FULL_NAMES = fullSpelling();
