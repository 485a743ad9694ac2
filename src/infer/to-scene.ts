import { Access } from "../classfile/structure/access.js";
import { declaredRange } from "../classfile/structure/declared-parameters.js";
import type { Member, Method } from "../classfile/structure/members.js";
import type { Definition } from "../scene/definition.js";
import { descriptorOfClass, elementTypeOfDescriptor } from "../scene/descriptor.js";
import type { Entry, OwnedEntry, Scene } from "../scene/scene.js";
import { emptyScene, openDeclaration } from "../scene/scene.js";
import type { Target } from "../scene/target.js";
import { DECLARATION } from "../scene/target.js";
import { innerSteps, NO_PATH } from "../scene/type-path.js";
import { unlessBadInput } from "../support/diagnostic.js";
import type { Conclusion } from "./inference.js";
import type { Classes } from "./program/classes.js";
import type { ClassNode, MemberNode, MethodNode, Place } from "./program/nodes.js";
import { descriptorAt, memberAt } from "./program/nodes.js";

/** What some analyses conclude, as plain data. `rank` is the place of a member among all those of the inputs. */
export interface Conclusions {
  readonly definitions: readonly Definition[];
  readonly entries: readonly (OwnedEntry & { readonly rank: number })[];
}

export function sceneOfConclusions(parts: readonly Conclusions[]): Scene {
  const scene = emptyScene();
  for (const each of parts.flatMap(({ definitions }) => definitions)) scene.definitions.set(each.name, each);
  const inOrder = parts.flatMap(({ entries }) => entries).sort((a, b) => a.rank - b.rank);
  for (const { owner, entry } of inOrder) openDeclaration(scene, owner).entries.push(entry);
  return scene;
}

/** Puts a conclusion where javac would put the annotation. One on a hidden parameter has no place. */
export function entryFor({ place, qualifier }: Conclusion, isOnType: boolean, classes: Classes): Entry | undefined {
  const member = memberAt(place);
  const target = targetAt(place, isOnType);
  if (!target) return undefined;
  const isConstructor = member === place && member.kind === "method" && member.isConstructor;
  const descriptor = isConstructor ? descriptorOfClass(member.owner.name) : descriptorAt(place);
  const path = isOnType ? innerSteps(enclosingInstances(descriptor, member.owner, classes)) : NO_PATH;
  return { target, path, annotation: { type: qualifier, elements: [] } };
}

function targetAt(place: Place, isOnType: boolean): Target | undefined {
  if (!("method" in place)) return isOnType ? { kind: place.kind === "field" ? "type" : "return" } : DECLARATION;
  const { method, index, declaredIndex } = place;
  if (declaredIndex !== undefined) return { kind: isOnType ? "parameter-type" : "parameter", index: declaredIndex };
  const isReceiver = index === 0 && !method.isStatic && !method.isConstructor;
  // An anonymous class has no name with which a receiver could be written, and a record's accessor is seldom written at all.
  const canBeWritten = isReceiver && isOnType && !isAnonymous(method.owner) && !isAccessor(method);
  return canBeWritten ? { kind: "receiver" } : undefined;
}

function isAccessor({ owner, name, descriptor }: MethodNode): boolean {
  const matches = (component: Member) => component.name === name && descriptor === `()${component.descriptor}`;
  return unlessBadInput(() => owner.file?.recordComponents?.some(matches)) === true;
}

function isAnonymous({ file }: ClassNode): boolean {
  const nesting = unlessBadInput(() => file?.nesting);
  return nesting !== undefined && nesting.simpleName === undefined;
}

/** Whether source has the member's header, so that it can carry annotations. */
export function isWritten(member: MemberNode): boolean {
  if (member.is(Access.SYNTHETIC) || member.owner.flags & Access.SYNTHETIC || member.name === "<clinit>") return false;
  if (member.kind === "field") return true;
  if (member.is(Access.BRIDGE)) return false;
  return !(member.isConstructor && isAnonymous(member.owner));
}

/** How many steps lead from the outermost part of a type to the class itself (JVMS 4.7.20.2). */
function enclosingInstances(descriptor: string, user: ClassNode, classes: Classes): number {
  const levels = new Set(descriptor.startsWith("L") ? [elementTypeOfDescriptor(descriptor).name] : []);
  for (const name of levels) {
    const rowIn = ({ file }: ClassNode) => unlessBadInput(() => file?.innerClasses.find((row) => row.name === name));
    const row = rowIn(user) ?? (name.includes("$") ? rowIn(classes.named(name)) : undefined);
    const outer = row && !(row.flags & Access.STATIC) ? (row.outer ?? outerInstanceOf(classes.named(name))) : undefined;
    if (outer !== undefined) levels.add(outer);
  }
  return Math.max(levels.size - 1, 0);
}

/** A local class has one only outside static code. */
function outerInstanceOf({ file, methods }: ClassNode): string | undefined {
  const hasOne = [...methods.values()].some((method) => {
    return (
      method.isConstructor &&
      file &&
      method.declaration &&
      unlessBadInput(() => declaredRange(file, method.declaration as Method).start === 1)
    );
  });
  return hasOne ? unlessBadInput(() => file?.enclosingMethod?.owner) : undefined;
}
