import type { Request } from "../../scene/outcome.js";
import { requestsOf } from "../../scene/outcome.js";
import type { ClassDeclaration, MemberDeclaration, Owner, SceneLookup } from "../../scene/scene.js";
import { isSignatureTarget, type Target } from "../../scene/target.js";
import { append, obtain } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import type { SourceClass } from "../names/source-class.js";
import { CodeLocator } from "../offsets/locate.js";
import { type ExpressionEnd, followPath, initializerAt, type TypeEnd } from "../sites/follow-path.js";
import type { Site } from "../sites/site.js";
import { Sites } from "../sites/sites.js";
import type { SourceSet } from "../source-set.js";
import { parseGeneratedMember } from "../syntax/parse.js";
import type { MemberNode, Node } from "../syntax/tree.js";
import { writesType } from "./existing.js";
import { implicitConstructorText } from "./generated-code.js";
import { type Match, MemberMatcher } from "./match-member.js";
import { OwnCasts } from "./own-casts.js";

/** Where in the source a request belongs. `member` is the declaration that holds it. */
export type Destination = (TypeEnd | ExpressionEnd) & {
  readonly member: MemberNode;
  /** Set when the site is in a constructor that has yet to be written: the text that its offsets refer to. */
  readonly constructorText?: string;
};

export interface Located {
  readonly owner: Owner;
  readonly request: Request;
  readonly destination: Destination | Refusal;
}

interface Job {
  readonly member?: MemberDeclaration;
  readonly match: Match | Refusal;
  readonly request: Request;
}

/** Finds the destination of each request of one JAIF class in that class's source. */
export class ClassLocator {
  readonly ownCasts = new OwnCasts();
  private readonly jobs: Job[];
  private readonly sites = new Map<MemberNode, Sites>();
  /** By where the member starts, which variables that are declared together have in common. */
  private readonly requestedTypes = new Map<number, string[]>();
  private readonly wanted: ClassDeclaration;
  private codeLocator?: CodeLocator;
  private implicitConstructor?: MemberNode;

  constructor(
    private readonly owner: SourceClass,
    scene: SceneLookup,
    private readonly sources: SourceSet,
  ) {
    const wanted = scene.classes.get(owner.name) as ClassDeclaration;
    this.wanted = wanted;
    const own: Match = { kind: "written", node: owner.node };
    this.jobs = requestsOf(wanted).map((request) => ({ match: own, request }));
    const matcher = new MemberMatcher(owner, scene, () => sources.classpath.findOutsideJdk(owner.name));
    for (const member of wanted.members.values()) {
      const requests = requestsOf(member);
      if (requests.length === 0) continue;
      const match = attempt(() => matcher.match(member));
      for (const request of requests) {
        this.jobs.push({ member, match, request });
        const isWritten = !(match instanceof Refusal) && match.kind === "written";
        if (isWritten && request.annotation?.elements.length) {
          append(this.requestedTypes, match.node.start, request.annotation.type);
        }
      }
    }
  }

  locateAll(): Located[] {
    this.findOwnCasts();
    return this.jobs.map((job) => ({
      owner: { kind: "class", name: this.owner.name, member: job.member?.id },
      request: job.request,
      destination: attempt(() => this.locate(job)),
    }));
  }

  /** Outer casts come first, since the paths to inner ones lead through them. */
  private findOwnCasts(): void {
    const lengthOf = ({ request: { target } }: Job) =>
      "steps" in target ? target.steps.length + (target.lambda ? 2 ** 20 : 0) : 0;
    const withPaths = this.jobs.filter((job) => lengthOf(job) > 0).sort((a, b) => lengthOf(a) - lengthOf(b));
    for (const job of withPaths) {
      const end = attempt(() => this.locate(job));
      if ("expression" in end) this.ownCasts.consider(end.expression, job.request);
    }
    // Any indexes counted so far were counted with those casts.
    if (withPaths.length > 0) this.sites.clear();
  }

  private locate({ member, match, request }: Job): Destination {
    const { target, path } = request;
    const block = "steps" in target ? initializerAt(this.owner, target.steps) : undefined;
    if (block) return this.locateIn(block, request);
    if (match instanceof Refusal) throw match;
    const written = match.kind === "written" ? match.node : undefined;
    const id = member?.id;
    if (
      id?.kind === "method" &&
      (isInBytecode(target) || (id.name.startsWith("lambda$") && !written && isParameter(target)))
    ) {
      this.codeLocator ??= new CodeLocator(this.owner, this.sources, this.wanted);
      const found = this.codeLocator.locate(id, written?.kind === "Method" ? written : undefined, target);
      const site = this.sitesOf(found.member).findAt(found.node, target, found.alternative);
      return { member: found.member, site: required(site, target), path };
    }
    if (isInBytecode(target)) throw new Refusal("a bytecode offset belongs under a method");
    switch (match.kind) {
      case "written":
        return this.locateIn(match.node, request);
      case "accessor":
        if (target.kind === "receiver") throw new Refusal("the accessor is not written, so it has no receiver");
        return this.locateIn(match.node, { ...request, target: withinAccessor(target) });
      case "implicit-constructor": {
        const constructorText = implicitConstructorText(this.owner);
        this.implicitConstructor ??= parseGeneratedMember(constructorText) as MemberNode;
        const destination = this.locateIn(this.implicitConstructor, request);
        if (destination.member !== this.implicitConstructor) return destination;
        if ("expression" in destination) throw new Refusal("the constructor is not written");
        return { ...destination, constructorText };
      }
      case "compiled":
        if (id?.kind === "method" && id.name === "<init>" && isSignatureTarget(target)) {
          throw new Refusal("javac makes this constructor", "ignored");
        }
        throw new Refusal("javac makes this method from other code, so only its bytecode offsets lead into the source");
    }
  }

  private locateIn(member: MemberNode, request: Request): Destination {
    const { target, path } = request;
    // The parameters of a compact constructor are the record's components.
    const parameter = member.kind === "Method" && member.parametersStart === undefined && withinParameter(target);
    if (parameter) {
      const component = this.owner.node.components[parameter.index];
      if (!component) throw new Refusal("there is no such parameter");
      return this.locateIn(component, { ...request, target: parameter.target });
    }
    const sites = this.sitesOf(member);
    if (!("steps" in target)) return { member, site: required(sites.find(target), target), path };
    const start = target.lambda ? sites.lambdaAt(target.lambda) : member;
    if (!start) throw new Refusal("there is no such lambda");
    return { member, ...followPath(sites, start, target.steps, path, this.ownCasts.unwrap) };
  }

  private sitesOf(member: MemberNode): Sites {
    return obtain(this.sites, member, () => {
      const types = [...new Set(this.requestedTypes.get(member.start))];
      const isUncounted = (node: Node) =>
        node.kind === "Annotation" ? types.some((type) => writesType(node, type)) : this.ownCasts.has(node);
      return new Sites(this.owner, member, isUncounted);
    });
  }
}

function isInBytecode(target: Target): boolean {
  return (
    target.kind === "catch" ||
    ("at" in target && target.at.by === "offset") ||
    ("variable" in target && target.variable.by === "ranges")
  );
}

function isParameter(target: Target): target is Target & { kind: "parameter" | "parameter-type" } {
  return target.kind === "parameter" || target.kind === "parameter-type";
}

/** Which parameter a target is in, and what it is to that variable. */
function withinParameter(target: Target): { index: number; target: Target } | undefined {
  if (isParameter(target)) {
    return { index: target.index, target: { kind: target.kind === "parameter" ? "declaration" : "type" } };
  }
  if (!("steps" in target) || target.lambda) return undefined;
  const [first, ...steps] = target.steps;
  const index = first?.kind === "Method" && first.selector === "parameter" ? (first.index ?? 0) : -1;
  return index < 0 ? undefined : { index, target: { ...target, steps } };
}

/** What a target in an accessor is to the record component. */
function withinAccessor(target: Target): Target {
  if (!("steps" in target)) return target.kind === "return" ? { kind: "type" } : target;
  const [first, ...rest] = target.steps;
  return first?.selector === "type" ? { ...target, steps: [{ ...first, kind: "Variable" }, ...rest] } : target;
}

function required(site: Site | undefined, target: Target): Site {
  if (site) return site;
  throw new Refusal("variable" in target ? "there is no such local variable" : "the source has no such place");
}
