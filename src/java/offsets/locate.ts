import { annotationTablesOf, storedAnnotations } from "../../classfile/annotations/annotation-tables.js";
import { compilerOf } from "../../classfile/ecj/compiler.js";
import { poolGrowth } from "../../classfile/ecj/drift.js";
import { MemberFinder } from "../../classfile/structure/member-finder.js";
import { Method } from "../../classfile/structure/members.js";
import { type ClassDeclaration, describeMember, type MemberId } from "../../scene/scene.js";
import { describeTarget, isSignatureTarget, type Target } from "../../scene/target.js";
import { obtain } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceSet } from "../source-set.js";
import type { MethodNode } from "../syntax/tree.js";
import { type Candidates, javacCandidates, type NodeInMember, type OffsetTarget } from "./candidates.js";
import { CompiledClass, isLambda } from "./compiled-class.js";
import { DriftedMarks } from "./drifted-marks.js";
import type { MethodMap } from "./method-map.js";

const NOUNS: Readonly<Record<OffsetTarget["kind"], string>> = {
  typecast: "cast",
  instanceof: "instanceof",
  new: "creation of an object or array",
  reference: "method reference",
  "reference-type-argument": "method reference with that type argument",
  "call-type-argument": "call with that type argument",
  "lambda-parameter": "lambda",
  "lambda-parameter-type": "lambda",
};

/** Finds the source of places in the compiled methods of one class. */
export class CodeLocator {
  private opened?: { readonly compiled: CompiledClass; readonly finder: MemberFinder };
  private readonly candidates = new Map<MethodMap, Candidates>();
  private knownGrowth?: number;

  constructor(
    private readonly owner: SourceClass,
    private readonly sources: SourceSet,
    private readonly wanted: ClassDeclaration,
  ) {}

  /**
   * `target` is given by offset, by live ranges or by exception table row; or it is a parameter of a lambda's
   * synthetic method. `written` is the method's declaration, if it has one. Throws a `Refusal` when in doubt.
   */
  locate(id: MemberId & { kind: "method" }, written: MethodNode | undefined, target: Target): NodeInMember {
    const { compiled, finder } = this.open();
    const method = finder.find(id);
    if (!(method instanceof Method)) throw new Refusal(`in ${compiled.file.file}, ${method}`);
    if (target.kind === "parameter" || target.kind === "parameter-type") {
      return lambdaParameter(compiled, method, target.index);
    }
    // Where ecj turns a method reference into a lambda, it may annotate only the code of that.
    const isInReference = target.kind === "new" || target.kind === "call-type-argument";
    const creator =
      isInReference && isLambda(method) && compilerOf(compiled.file) === "ecj" && compiled.creatorOf(method);
    if (creator && creator.node.kind === "MemberReference") return { member: creator.member, node: creator.node };
    const map = compiled.mapOf(method, written);
    const candidatesIn = (each: MethodMap) =>
      obtain(this.candidates, each, () =>
        each.compiler === "ecj" ? this.driftedMarks(id, method, each) : javacCandidates(each),
      );
    // javac gives each constructor the annotations of the initializers, with the numbers of the last one's copy.
    const twins = method.name === "<init>" && map.compiler === "javac" ? compiled.initializingConstructors : [];
    const last = twins.includes(method) ? twins.at(-1) : undefined;
    const find = <T extends NodeInMember>(search: (map: MethodMap) => T[]): T[] => {
      const shared = last && last !== method ? search(compiled.mapOf(last)) : [];
      return [...search(map), ...shared.filter(({ member }) => member.kind !== "Method")];
    };
    if (target.kind === "catch") {
      const found = find((each) => candidatesIn(each).catchParametersAt(target.index));
      return this.onlyOne(found, "catch clause", "that row of the exception table");
    }
    if ("variable" in target && target.variable.by === "ranges") {
      const { ranges } = target.variable;
      const found = find((each) => ranges.flatMap((range) => candidatesIn(each).variablesIn(range)));
      return this.onlyOne(found, "local variable", "that slot and start");
    }
    if (!("at" in target)) throw new Refusal("this is not a place in bytecode");
    const marks = find((each) => candidatesIn(each).expressionsAt(target));
    const ofJavac = map.compiler === "javac" ? marks.filter(({ convention }) => convention !== "instruction") : [];
    const found = this.onlyOne(ofJavac.length > 0 ? ofJavac : marks, NOUNS[target.kind], `offset ${target.at.value}`);
    if (found.node.kind === "Variable") throw new Refusal("ecj copied it from a pattern's variable", "ignored");
    return "index" in target ? parameterIfLambda(found, target.index) : found;
  }

  private driftedMarks(id: MemberId, method: Method, map: MethodMap): DriftedMarks {
    const { wanted } = this;
    const entries = wanted.members.get(describeMember(id))?.entries ?? [];
    const targets = entries.map(({ target }) => target).filter((target) => !isSignatureTarget(target));
    const stored = new Set(storedAnnotations(annotationTablesOf(method)).map(({ target }) => describeTarget(target)));
    this.knownGrowth ??= poolGrowth(this.open().compiled.file, wanted);
    const isSameCode = this.knownGrowth === 0 && targets.every((target) => stored.has(describeTarget(target)));
    return new DriftedMarks(map, targets, isSameCode ? undefined : this.knownGrowth);
  }

  private open(): NonNullable<CodeLocator["opened"]> {
    if (this.opened) return this.opened;
    const { name } = this.owner;
    const file = this.sources.classpath.find(name);
    if (!file) throw new Refusal(`places in bytecode need the class file of ${name} on the classpath`);
    this.opened = { compiled: new CompiledClass(this.owner, file), finder: new MemberFinder(file) };
    return this.opened;
  }

  private onlyOne(candidates: readonly NodeInMember[], noun: string, place: string): NodeInMember {
    const [first] = candidates;
    if (!first) throw new Refusal(`no ${noun} in the source is compiled to ${place}`);
    const other = candidates.find((each) => !isSamePlace(each, first));
    if (!other) return { member: first.member, node: first.node, alternative: first.alternative };
    const [one, two] = [first, other].sort((a, b) => a.node.start - b.node.start).map((each) => this.describe(each));
    throw new Refusal(`${place} could be the ${noun} at ${one} or the one at ${two}`);
  }

  private describe({ node }: NodeInMember): string {
    const { lines } = this.owner.unit;
    const line = lines.lineOf(node.start);
    return `line ${line}, column ${node.start - lines.startOfLine(line) + 1}`;
  }
}

function lambdaParameter(compiled: CompiledClass, method: Method, index: number): NodeInMember {
  if (!isLambda(method)) throw new Refusal("javac generates this method", "ignored");
  return parameterIfLambda(compiled.lambdaOf(method), index);
}

function parameterIfLambda(found: NodeInMember, index: number): NodeInMember {
  if (found.node.kind !== "LambdaExpression") return found;
  const node = found.node.parameters[index];
  if (!node) throw new Refusal(`the lambda has no parameter ${index}`);
  return { member: found.member, node };
}

/** An annotation on the type of `int a, b` has the ranges of both variables. */
function isSamePlace(a: NodeInMember, b: NodeInMember): boolean {
  if (a.node.kind !== "Variable" || b.node.kind !== "Variable") return a.node === b.node;
  return a.node.modifiers === b.node.modifiers && a.alternative === b.alternative;
}
