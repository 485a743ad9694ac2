import { obtain } from "../../support/maps.js";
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
  OLD,
  OLD_OBJECTS,
  operandPath,
  union,
} from "./objects.js";
import type { Store } from "./summary.js";

interface Cell {
  objects: Objects;
  wasRead: boolean;
}

/** The references that one method stores, in whatever order. */
export class Heap {
  /** Whether a store has added to a place that was read before. */
  isStale = false;
  /** Rises with each store that adds something. */
  version = 0;
  /** Whether a new object may have been stored in an old one. */
  hasNewInOld = false;
  private readonly cells = new Map<ObjectName, Map<Part, Cell>>();
  /** What is stored in each object that may be the caller's. */
  private readonly visible: Store[] = [];

  constructor(
    private readonly method: MethodNode,
    private readonly model: Model,
  ) {}

  load(from: Objects, part: Part): Objects {
    let found = NO_OBJECTS;
    for (const name of from) {
      if (name.kind === "any") return ANY_OBJECTS;
      found = union(found, this.initially(name, part));
      found = union(union(found, this.read(name, part)), this.read(name, EVERY_PART));
    }
    return found;
  }

  store(into: Objects, part: Part, objects: Objects): void {
    if (objects.length === 0) return;
    for (const name of into) {
      const cell = this.cell(name, part);
      const all = union(cell.objects, objects);
      if (all !== cell.objects && cell.wasRead) this.isStale = true;
      if (all !== cell.objects) this.version++;
      if (name.kind !== "made" && mayBeNew(objects)) this.hasNewInOld = true;
      cell.objects = all;
      if (name.kind !== "path") continue;
      const index = this.visible.findIndex((each) => each.into === name && each.part === part);
      const known = this.visible[index]?.objects ?? NO_OBJECTS;
      this.visible[index < 0 ? this.visible.length : index] = { into: name, part, objects: union(known, objects) };
    }
  }

  /** Whether the method has stored a reference in this operand. */
  hasFilled(operand: number): boolean {
    return this.visible.some(({ into }) => into === operandPath(operand));
  }

  /** The stores that a caller can see: those in its own objects, and in the new ones that it can reach. */
  storesSeenWith(result: Objects): Store[] {
    const stores = [...this.visible];
    const reached = new Set([...result, ...stores.flatMap(({ objects }) => objects)]);
    for (const into of reached) {
      for (const [part, { objects }] of (into.kind === "made" && this.cells.get(into)) || []) {
        if (objects.length > 0) stores.push({ into, part, objects });
        for (const name of objects) reached.add(name);
      }
    }
    return stores;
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

  private read(name: ObjectName, part: Part): Objects {
    const cell = this.cell(name, part);
    cell.wasRead = true;
    return cell.objects;
  }

  /** Any two old objects may be one and the same, so they share their cells. */
  private cell(name: ObjectName, part: Part): Cell {
    const parts = obtain(this.cells, name.kind === "made" ? name : OLD, () => new Map<Part, Cell>());
    return obtain(parts, part, () => ({ objects: NO_OBJECTS, wasRead: false }));
  }
}
