// Without ecj's class files, local and anonymous classes have javac's numbers. A JAIF does not say whose numbers it
// uses, but its members may show that they are ecj's.

import { compilerOf, ECJ_MEMBER } from "../../classfile/ecj/compiler.js";
import type { MemberDeclaration, SceneLookup } from "../../scene/scene.js";
import { groupBy, obtain } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { orderOfEcj } from "../names/local-class-order.js";
import type { SourceClass } from "../names/source-class.js";
import type { SourceUnit } from "../names/source-unit.js";
import { MemberMatcher } from "./match-member.js";

interface NumberedName {
  readonly name: string;
  readonly outer: string;
  readonly number: number;
  /** Empty for an anonymous class. */
  readonly simpleName: string;
}

/** Those of the scene's class names that seem to mean another class of the unit than they do to javac. */
export function misnumberedAmong(names: readonly string[], unit: SourceUnit, scene: SceneLookup): Set<string> {
  const numbered = names.flatMap((name): NumberedName | [] => {
    const [, outer, number, simpleName = ""] = /^(.+)\$(\d+)([^$]*)$/.exec(name) ?? [];
    return outer ? { name, outer, number: Number(number), simpleName } : [];
  });
  const series = groupBy(numbered, ({ outer, simpleName }) => `${outer} ${simpleName}`).values();
  const roots = [...series].flatMap((each) => misnumberedInSeries(each, unit, scene));
  return new Set(names.filter((name) => roots.some((root) => name === root || name.startsWith(`${root}$`))));
}

/** The names differ only in their numbers. */
function misnumberedInSeries(series: NumberedName[], unit: SourceUnit, scene: SceneLookup): string[] {
  const { outer: outerName, simpleName } = series[0] as NumberedName;
  const outer = unit.classes.get(outerName);
  const compiled = outer && unit.finder.findCompiled?.(outerName);
  if (!outer || outer.node.localClasses.length < 2 || (compiled && compilerOf(compiled) === "ecj")) return [];
  const membersOf = (name: string) => [...(scene.classes.get(name)?.members.values() ?? [])];
  const matchers = new Map<SourceClass, MemberMatcher>();
  const fits = (name: string, owner: SourceClass | undefined) => {
    if (!owner) return membersOf(name).length === 0;
    const matcher = obtain(matchers, owner, () => new MemberMatcher(owner, scene, () => undefined));
    return membersOf(name).every((member) => isGeneratedByEcj(member) || hasMember(matcher, member));
  };
  const isSigned = [outerName, ...series.map(({ name }) => name)].some((name) =>
    membersOf(name).some(isGeneratedByEcj),
  );
  if (!isSigned && series.every(({ name }) => fits(name, unit.classes.get(name)))) return [];

  const { nodes, firstAfterGap } = orderOfEcj(outer.node, simpleName);
  const byNode = new Map(outer.nested.map((each) => [each.node, each]));
  const ordered = nodes.flatMap((node) => byNode.get(node) ?? []);
  const readings = series
    .sort((a, b) => a.number - b.number)
    .map(({ name, number }, at) => {
      const first = Math.max(at, Math.min(number - 1, firstAfterGap));
      const end = Math.min(number, ordered.length - (series.length - 1 - at));
      return { name, meant: ordered.slice(first, Math.max(end, 0)).filter((owner) => fits(name, owner)) };
    });
  if (!isSigned && readings.some(({ meant }) => meant.length === 0)) return [];
  return readings.flatMap(({ name, meant }) => (meant.some((owner) => owner.name !== name) ? name : []));
}

function isGeneratedByEcj({ id }: MemberDeclaration): boolean {
  return "name" in id && ECJ_MEMBER.test(id.name);
}

function hasMember(matcher: MemberMatcher, member: MemberDeclaration): boolean {
  const match = attempt(() => matcher.match(member));
  return !(match instanceof Refusal) || match.status === "ignored";
}
