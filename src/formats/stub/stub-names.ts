// How a stub spells classes, so that each name means the same with a classpath and without one.

import { Access } from "../../classfile/structure/access.js";
import type { ClassFile, InnerClass } from "../../classfile/structure/class-file.js";
import { conventionalBinaryName, wellKnownPackageOf } from "../../java/names/binary-names.js";
import type { ClassFinder } from "../../java/names/class-symbol.js";
import { memberClass } from "../../java/names/resolve.js";
import { isJavaName } from "../../java/syntax/lexer.js";
import { dottedName, PRIMITIVE_DESCRIPTORS, packageOf, qualify, withoutPackage } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";

/** A class, or one of those around it. */
export interface Level {
  readonly name: string;
  readonly simpleName: string;
  readonly isInner: boolean;
  readonly isInterface: boolean;
}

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

export class StubNames {
  /** The classes that a reader has to be told about, each with the classes around it. */
  readonly toDeclare = new Map<string, readonly Level[]>();
  private readonly claims = new Map<string, string>();
  private readonly imported = new Set<string>();
  private readonly nesting = new Map<string, InnerClass>();
  private readonly memberClasses = new Map<string, boolean>();

  /** `listed` has the binary names of the classes that the stub declares. */
  constructor(
    private readonly finder: ClassFinder,
    private readonly listed: ReadonlySet<string>,
  ) {}

  get imports(): string[] {
    return [...this.imported].sort();
  }

  /** A class file says how the classes that it mentions are nested, even if those are not at hand. */
  learnFrom(file: ClassFile): void {
    for (const row of file.innerClasses) this.nesting.set(row.name, row);
  }

  /** From the top-level class inward. */
  levelsOf(name: string): Level[] {
    const row = this.nesting.get(name) ?? this.rowOf(name);
    if (row?.simpleName && name === `${row.outer}$${row.simpleName}` && row.outer) {
      const [isInner, isInterface] = [!(row.flags & Access.STATIC), (row.flags & Access.INTERFACE) !== 0];
      return [...this.levelsOf(row.outer), { name, simpleName: row.simpleName, isInner, isInterface }];
    }
    const isInterface = this.finder.findClass(name)?.isInterface ?? false;
    return [{ name, simpleName: withoutPackage(name), isInner: false, isInterface }];
  }

  /** The name of each level, the first with its package if it needs that. */
  spellLevels(name: string, place: StubPlace | undefined): string[] {
    const levels = this.levelsOf(name);
    const [top = name, ...nested] = levels.map((level, index) => javaName(index === 0 ? level.name : level.simpleName));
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

  /** A class that nothing describes is taken to be nested as its name suggests. */
  private rowOf(name: string): InnerClass | undefined {
    if (!name.includes("$")) return undefined;
    const symbol = this.finder.findClass(name);
    if (symbol?.medium === "class-file") return symbol.file.nesting;
    const simpleName = withoutPackage(dottedName(name));
    return { name, outer: name.slice(0, -simpleName.length - 1), simpleName, flags: Access.STATIC };
  }

  private spellTopLevel(name: string, place: StubPlace): string {
    const simple = withoutPackage(name);
    const neighbour = qualify(place.packageName, simple);
    const isHidden =
      place.typeVariables.includes(simple) || place.classes.some((each) => this.hasMemberClass(each, simple));
    if (isHidden || (neighbour !== name && this.finder.findClass(neighbour))) return name;
    if (place.classes[0] === name && !simple.includes("$")) return simple;
    if (obtain(this.claims, simple, () => name) !== name) return name;
    const isImplied = packageOf(name) === "java.lang" && wellKnownPackageOf(simple) === "java.lang";
    const isNeighbour = neighbour === name && this.listed.has(name) && !simple.includes("$");
    if (name !== simple && !isImplied && !isNeighbour) this.imported.add(name);
    return simple;
  }

  private hasMemberClass(owner: string, simpleName: string): boolean {
    return obtain(this.memberClasses, `${owner} ${simpleName}`, () => {
      const symbol = this.finder.findClass(owner);
      return this.listed.has(`${owner}$${simpleName}`) || (symbol && memberClass(symbol, simpleName)) !== undefined;
    });
  }
}
