import type { Model } from "../objects/model.js";
import type { MethodNode } from "../program/nodes.js";
import type { Made, ObjectName, Objects, Part } from "./objects.js";
import {
  ANY_OBJECTS,
  BACKING,
  ELEMENTS,
  EVERY_PART,
  mayBeNew,
  NO_OBJECTS,
  OLD_OBJECTS,
  operandPath,
  union,
} from "./objects.js";
import type { Store } from "./summary.js";

/** The references that one method stores, in whatever order. */
export class Heap {
  /** Rises with each store that adds something. */
  version = 0;
  /** Whether a new object may have been stored in an old one. */
  hasNewInOld = false;
  private readonly stores: Store[] = [];

  constructor(
    private readonly method: MethodNode,
    private readonly model: Model,
  ) {}

  load(from: Objects, part: Part): Objects {
    let found = NO_OBJECTS;
    for (const name of from) {
      if (name.kind === "any") return ANY_OBJECTS;
      found = union(found, this.initially(name, part));
      for (const store of this.stores) {
        if (store.part !== part && store.part !== EVERY_PART) continue;
        // Any two old objects may be one and the same.
        if (name.kind === "made" ? store.into === name : store.into.kind !== "made")
          found = union(found, store.objects);
      }
    }
    return found;
  }

  store(targets: Objects, part: Part, added: Objects): void {
    if (added.length === 0) return;
    const { stores } = this;
    for (const into of targets) {
      const index = stores.findIndex((each) => each.into === into && each.part === part);
      const known = index < 0 ? NO_OBJECTS : (stores[index] as Store).objects;
      const objects = union(known, added);
      if (objects === known) continue;
      stores[index < 0 ? stores.length : index] = { into, part, objects };
      this.version++;
      this.hasNewInOld ||= into.kind !== "made" && mayBeNew(added);
    }
  }

  /** Whether the method has stored a reference in this operand. */
  hasFilled(operand: number): boolean {
    return this.stores.some(({ into }) => into === operandPath(operand));
  }

  /** The stores that a caller can see: those in its own objects, and in the new ones that it can reach. */
  storesSeenWith(result: Objects): readonly Store[] {
    if (this.stores.every(({ into }) => into.kind === "path")) return this.stores;
    const seen = this.stores.filter(({ into }) => into.kind === "path");
    const reached = new Set([...result, ...seen.flatMap(({ objects }) => objects)]);
    for (const name of reached) {
      for (const store of name.kind === "made" ? this.stores : []) {
        if (store.into !== name) continue;
        seen.push(store);
        for (const each of store.objects) reached.add(each);
      }
    }
    return seen;
  }

  private initially(name: ObjectName, part: Part): Objects {
    if (name.kind === "made") return this.isUnseen(name, part) ? ANY_OBJECTS : NO_OBJECTS;
    if (name.kind !== "path") return OLD_OBJECTS;
    // The fields of an object under construction start as null, but for those in which the compiler captures variables.
    const isBlank =
      this.method.isConstructor &&
      name === operandPath(0) &&
      part.kind === "field" &&
      part.owner === this.method.owner &&
      !part.name.includes("$");
    return isBlank ? NO_OBJECTS : [name.child(part)];
  }

  /** Whether the part was filled by code that the model stands for, or is one that only the model knows. */
  private isUnseen({ isSelfContained }: Made, part: Part): boolean {
    if (part.kind === "field")
      return this.model.kindOf(part.owner) !== undefined || part.owner.name === "java.lang.Enum";
    return !isSelfContained && (part === BACKING || part === ELEMENTS);
  }
}
