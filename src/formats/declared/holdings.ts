import { Access } from "../../classfile/structure/access.js";
import type { Annotation } from "../../scene/annotation.js";
import type { Loss } from "../../scene/loss.js";
import { type Declaration, declarationsOf, type Entry, entryKey, type Owner, type Scene } from "../../scene/scene.js";
import { isSignatureTarget, type Target } from "../../scene/target.js";
import { groupBy, obtain } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import type { Capacity, Place } from "../capacity.js";
import { type DeclaredClass, type DeclaredMember, idOf } from "./declared-class.js";
import type { DeclaredClasses } from "./declared-classes.js";
import { isSynthetic, type MemberIndex } from "./member-index.js";

/** The entries of one declaration that a format has a place for, each once. */
export interface Held {
  /** Names its member exactly. */
  readonly owner: Owner;
  /** Missing for a package or a module. */
  readonly declared?: DeclaredClass;
  readonly member?: DeclaredMember;
  entries: Entry[];
}

const PLACE_OF_TARGET: Partial<Record<Target["kind"], Place>> = {
  "type-parameter": "type parameters",
  bound: "bounds",
  extends: "supertypes",
  implements: "supertypes",
  receiver: "receivers",
  throws: "thrown types",
};

/** The place that an entry takes, as far as the scene alone tells. */
function placeOf({ kind, member }: Owner, target: Target): Place | undefined {
  if (kind !== "class") return `${kind}s`;
  const isInCode = member !== undefined && (!("name" in member) || /^(lambda\$|<clinit>$)/.test(member.name));
  if (isInCode || !isSignatureTarget(target)) return "code";
  if (member?.kind === "component") return "record components";
  return PLACE_OF_TARGET[target.kind] ?? (!member ? "classes" : member.kind === "field" ? "fields" : undefined);
}

/** Parts a scene into what a format is to print and what is lost. Its printer adds the losses that only it can tell. */
export class Holdings {
  readonly losses: Loss[] = [];
  private readonly byDeclaration = new Map<object, Held>();

  /** `knows` tells the annotations of a format that cannot hold them all. */
  constructor(
    scene: Scene,
    private readonly format: Capacity,
    private readonly classes: DeclaredClasses,
    private readonly knows?: (annotation: Annotation) => boolean,
  ) {
    for (const [owner, declaration] of declarationsOf(scene)) {
      if (declaration.entries.length > 0) this.sortOut(owner, declaration);
    }
    for (const held of this.byDeclaration.values()) held.entries = distinct(held.entries);
  }

  get held(): Held[] {
    return [...this.byDeclaration.values()];
  }

  /** Losses are counted by their reasons, so a reason names no member. */
  lose(owner: Owner, entry: Entry, reason: string): void {
    this.losses.push({ owner, entry, reason });
  }

  /** Works on each entry of a declaration. An entry whose work throws a `Refusal` is lost. */
  each({ owner, entries }: Pick<Held, "owner" | "entries">, work: (entry: Entry) => void): void {
    for (const entry of entries) {
      const refusal = attempt(() => work(entry));
      if (refusal instanceof Refusal) this.lose(owner, entry, refusal.message);
    }
  }

  /** Returns a check that refuses an entry which would also reach an overload that does not have it. */
  ambiguitiesIn({ declared, member }: Held, index: MemberIndex): (entry: Entry) => void {
    const namesakes = declared && member ? index.namesakesOf(declared, member) : [];
    const keys = namesakes.map((each) => new Set(this.byDeclaration.get(each)?.entries.map(entryKey)));
    return (entry) => {
      if (keys.every((theirs) => theirs.has(entryKey(entry)))) return;
      throw new Refusal(`${this.format.noun} cannot tell apart overloads that differ only in their bounds`);
    };
  }

  noPlaceFor(what: string): Refusal {
    return new Refusal(this.lackOf(what));
  }

  private lackOf(what: string): string {
    return `${this.format.noun} has no place for ${what}`;
  }

  private sortOut(owner: Owner, declaration: Declaration): void {
    const declared = owner.kind === "class" ? this.classes.find(owner.name) : undefined;
    const found = owner.member && declared?.memberFor(owner.member);
    const member = typeof found === "object" ? found : undefined;
    const isMadeByJavac = (member && isSynthetic(member)) || (declared && declared.flags & Access.SYNTHETIC);
    let obstacle = this.lacking(declared?.isLocal ? "local and anonymous classes" : undefined);
    obstacle ??= this.lacking(isMadeByJavac ? "synthetic members" : undefined);
    if (owner.kind === "class" && !declared) obstacle = "the class was not found; give its jar or folder with -cp";
    if (typeof found === "string") obstacle ??= "the class has no such member";
    const lost = new Map<Entry, string>();
    const open = () => ({ owner: member ? { ...owner, member: idOf(member) } : owner, declared, member, entries: [] });
    for (const entry of declaration.entries) {
      const place = placeOf(owner, entry.target);
      // What was read from a bridge method in its class file is javac's copy of what the bridged method has.
      if (member?.kind === "method" && member.flags & Access.BRIDGE && !entry.origin) continue;
      const isForeign = this.knows?.(entry.annotation) === false;
      const reason = isForeign ? `${this.format.noun} holds only nullness` : (this.lacking(place) ?? obstacle);
      if (reason === undefined)
        obtain<object, Held>(this.byDeclaration, member ?? declaration, open).entries.push(entry);
      else lost.set(entry, reason);
    }
    for (const entry of distinct([...lost.keys()])) this.lose(owner, entry, lost.get(entry) ?? "");
  }

  private lacking(place: Place | undefined): string | undefined {
    if (place === undefined || this.format.holds.includes(place)) return undefined;
    return this.lackOf(`annotations ${place === "code" ? "in" : "on"} ${place}`);
  }
}

/** A scene may say one thing twice. */
function distinct(entries: Entry[]): Entry[] {
  return entries.length < 2 ? entries : Array.from(groupBy(entries, entryKey).values(), ([first]) => first);
}

/** For the formats that spell out every type of a member. */
export function checkTypesKnown(member: DeclaredMember | undefined): void {
  if (member?.unknownClass === undefined) return;
  throw new Refusal(`class ${member.unknownClass} was not found; give its jar or folder with -cp`);
}

/** The path for a class or a package. The JVM allows names that would leave a folder, or that no disk can hold. */
export function pathFor(name: string): string {
  if (name !== "" && /[/\\:*?"<>|\s\p{C}]|(^|\.)(\.|$)/u.test(name)) throw new Refusal("no file can have the name");
  return name.replaceAll(".", "/");
}
