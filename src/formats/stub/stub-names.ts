// How a stub spells classes, so that each name means the same with a classpath and without one.

import { conventionalBinaryName, wellKnownPackageOf } from "../../java/names/binary-names.js";
import { memberClass } from "../../java/names/resolve.js";
import { isJavaName } from "../../java/syntax/lexer.js";
import { PRIMITIVE_DESCRIPTORS, packageOf, qualify, withoutPackage } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";
import type { DeclaredClasses, Level } from "../declared/declared-classes.js";

/** Where in the stub a name is written. */
export interface StubPlace {
  readonly packageName: string;
  /** The binary names of the classes around it. */
  readonly classes: readonly string[];
  readonly typeVariables: readonly string[];
}

/** Throws a `Refusal` for a name that Java cannot spell, as other languages' compilers make. */
export function javaName(name: string): string {
  if (!name.split(".").every(isJavaName)) throw new Refusal(`${name} is not a Java name`);
  return name;
}

/** Like `javaName`, for the simple name of a class or a type variable, which some more words cannot be (JLS 3.8). */
export function typeName(name: string): string {
  if (!isJavaName(name) || /^(permits|record|sealed|var|yield)$/.test(name))
    throw new Refusal(`${name} is not a Java name`);
  return name;
}

/** From the top-level class inward. Throws a `Refusal` if Java cannot spell one of them. */
export function spellableLevels(name: string, classes: DeclaredClasses): Level[] {
  const levels = classes.levelsOf(name);
  javaName(levels[0]?.name ?? name);
  for (const { simpleName } of levels) typeName(simpleName);
  return levels;
}

export class StubNames {
  /** The classes that a reader has to be told about, each with the classes around it. */
  readonly toDeclare = new Map<string, readonly Level[]>();
  private readonly claims = new Map<string, string>();
  private readonly imported = new Set<string>();
  private readonly memberClasses = new Map<string, boolean>();

  /** `listed` has the binary names of the classes that the stub declares. */
  constructor(
    private readonly classes: DeclaredClasses,
    private readonly listed: ReadonlySet<string>,
  ) {}

  get imports(): string[] {
    return [...this.imported].sort();
  }

  levelsOf(name: string): Level[] {
    return spellableLevels(name, this.classes);
  }

  /** The name of each level, the first with its package if it needs that. */
  spellLevels(name: string, place: StubPlace | undefined): string[] {
    const levels = this.levelsOf(name);
    const [top = name, ...nested] = levels.map((level, index) => (index === 0 ? level.name : level.simpleName));
    const isMisleading = conventionalBinaryName([top, ...nested].join(".")) !== name;
    if (isMisleading || levels.some(({ isInner }) => isInner)) this.declare(levels);
    return [place ? this.spellTopLevel(top, place) : top, ...nested];
  }

  /** Without a place, it gives the full name. */
  spell(name: string, place?: StubPlace): string {
    return PRIMITIVE_DESCRIPTORS.has(name) ? name : this.spellLevels(name, place).join(".");
  }

  /** Bounds are numbered by whether the first one is an interface. */
  declareBound(name: string, isInterface: boolean): void {
    if (name === "java.lang.Object") return;
    const levels = this.levelsOf(name).map((level) => (level.name === name ? { ...level, isInterface } : level));
    if (!this.listed.has(name)) this.toDeclare.set(name, levels);
  }

  private declare(levels: readonly Level[]): void {
    const name = levels.at(-1)?.name ?? "";
    if (!this.listed.has(name)) obtain(this.toDeclare, name, () => levels);
  }

  private spellTopLevel(name: string, place: StubPlace): string {
    const simple = withoutPackage(name);
    const neighbour = qualify(place.packageName, simple);
    const isHidden =
      place.typeVariables.includes(simple) || place.classes.some((each) => this.hasMemberClass(each, simple));
    if (isHidden || (neighbour !== name && this.classes.finder.findClass(neighbour))) return name;
    if (place.classes[0] === name && !simple.includes("$")) return simple;
    if (obtain(this.claims, simple, () => name) !== name) return name;
    const isImplied = packageOf(name) === "java.lang" && wellKnownPackageOf(simple) === "java.lang";
    const isNeighbour = neighbour === name && this.listed.has(name) && !simple.includes("$");
    if (name !== simple && !isImplied && !isNeighbour) this.imported.add(name);
    return simple;
  }

  private hasMemberClass(owner: string, simpleName: string): boolean {
    return obtain(this.memberClasses, `${owner} ${simpleName}`, () => {
      const symbol = this.classes.finder.findClass(owner);
      return this.listed.has(`${owner}$${simpleName}`) || (symbol && memberClass(symbol, simpleName)) !== undefined;
    });
  }
}
