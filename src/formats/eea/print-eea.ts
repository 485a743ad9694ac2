import type { ArgumentSignature, TypeParameter } from "../../classfile/structure/signature.js";
import type { Entry, Scene } from "../../scene/scene.js";
import { isDeclarationTarget } from "../../scene/target.js";
import { groupBy } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";
import type { Capacity } from "../capacity.js";
import type { Printed } from "../codec.js";
import { contradictionsIn } from "../declared/contradictions.js";
import { type DeclaredClass, type DeclaredMember, OBJECT_SIGNATURE } from "../declared/declared-class.js";
import type { DeclaredClasses } from "../declared/declared-classes.js";
import { checkTypesKnown, type Held, Holdings, pathFor } from "../declared/holdings.js";
import { JVM_SPELLING, JvmSpelling } from "../declared/jvm-spelling.js";
import { routeAlong, typeAt, typeParametersOf, typeTargetOf } from "../declared/type-routes.js";
import { isOwnership, MARKED_TYPES } from "./marks.js";

type Part = ArgumentSignature | TypeParameter;

const DIGITS = new Map(Array.from(MARKED_TYPES, ([digit, type]) => [type, digit]));

/** One file for each class that has a mark. */
export function printEeas(scene: Scene, format: Capacity, classes: DeclaredClasses): Printed {
  const holdings = new Holdings(scene, format, classes, ({ type }) => DIGITS.has(type));
  const files = new Map<string, string>();
  for (const [owner, declarations] of groupBy(holdings.held, ({ declared }) => declared)) {
    if (!owner) continue;
    const marks = new Map<Part, string>();
    for (const held of declarations) addMarks(marks, owner, held, holdings, classes);
    if (marks.size === 0) continue;
    const members = declarations.flatMap(({ member }) => member ?? []);
    files.set(`${pathFor(owner.name)}.eea`, printClass(owner, members, new JvmSpelling(marks)));
  }
  return { content: files, losses: holdings.losses };
}

function addMarks(
  marks: Map<Part, string>,
  owner: DeclaredClass,
  held: Held,
  holdings: Holdings,
  classes: DeclaredClasses,
) {
  const { member } = held;
  const checkAgreed = contradictionsIn(held.entries, ({ type }) => !isOwnership(DIGITS.get(type) ?? ""));
  const partFor = (entry: Entry, digit: string): Part => {
    let { target } = entry;
    const isOnDeclaration = isDeclarationTarget(target);
    if (isOwnership(digit) && !isOnDeclaration) throw holdings.noPlaceFor("ownership inside a type");
    if (target.kind === "type-parameter") {
      const parameter = typeParametersOf(owner, member)[target.index];
      if (parameter && entry.path.length === 0) return parameter;
      throw new Refusal("the declaration has no such type parameter");
    }
    if (isOnDeclaration) target = typeTargetOf(member, target);
    if (target.kind === "return" && member?.name === "<init>") throw holdings.noPlaceFor("annotations on constructors");
    const type = typeAt(owner, member, target);
    const { route, part } = isOnDeclaration ? { route: [], part: type } : routeAlong(entry.path, type, classes);
    if (part.kind === "primitive") throw holdings.noPlaceFor("annotations on primitive types and void");
    if (part === OBJECT_SIGNATURE) throw holdings.noPlaceFor("annotations on a bound that is not written");
    if (route.at(-1)?.kind === "inner") throw holdings.noPlaceFor("annotations on enclosing types");
    if ((target.kind === "extends" || target.kind === "implements") && route[0]?.kind !== "argument") {
      throw holdings.noPlaceFor("annotations on a supertype outside its type arguments");
    }
    return part;
  };
  // Nullness comes first, since a type takes one mark only.
  const entries = held.entries.toSorted((a, b) => digitOf(a).localeCompare(digitOf(b)));
  holdings.each({ owner: held.owner, entries }, (entry) => {
    pathFor(owner.name);
    checkTypesKnown(member);
    if (member && /\s|^#/.test(member.name + member.jvmSignature)) throw holdings.noPlaceFor("a name with a space");
    checkAgreed(entry);
    const part = partFor(entry, digitOf(entry));
    if (marks.has(part)) throw holdings.noPlaceFor("a second mark on one type");
    marks.set(part, digitOf(entry));
  });
}

function digitOf({ annotation }: Entry): string {
  return DIGITS.get(annotation.type) ?? "";
}

function printClass(owner: DeclaredClass, members: readonly DeclaredMember[], marked: JvmSpelling): string {
  const { typeParameters, superclass, interfaces } = owner.signature;
  /** Gives nothing if the entry has no mark. */
  const entry = (name: string, spell: (spelling: JvmSpelling) => string, original = spell(JVM_SPELLING)) =>
    spell(marked) === spell(JVM_SPELLING) ? [] : [`${name}\n ${original}\n ${spell(marked)}\n`];
  const header = `class ${pathFor(owner.name)}`;
  const [opening = `${header}\n`] = entry(header, (spelling) => spelling.typeParameters(typeParameters));
  const supertypes = [superclass, ...interfaces].flatMap((type) =>
    entry(`super ${type.name.replaceAll(".", "/")}`, (spelling) => spelling.arguments(type)),
  );
  // A constructor's marked line has the declared parameters alone, since that is how ecj counts them.
  const ofMembers = members.flatMap((member) =>
    entry(
      member.name,
      (spelling) => (member.kind === "method" ? spelling.method(member.signature) : spelling.type(member.type)),
      member.jvmSignature,
    ),
  );
  return [opening, supertypes.join(""), ofMembers.sort().join("")].filter(Boolean).join("\n");
}
