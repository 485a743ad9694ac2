import { elementTypeOfDescriptor, withoutPackage } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import type { Calls } from "../objects/calls.js";
import type { Made } from "./objects.js";

/** The one name that the new objects of each type have in all methods. */
export class NewObjects {
  readonly function: Made = { kind: "made", name: "function", exactClass: undefined, isSelfContained: false };
  /** What `Object.clone` makes of an object that is no array. */
  readonly clone: Made = { kind: "made", name: "clone", exactClass: undefined, isSelfContained: false };
  /** Stands for the class whose initializer runs. */
  readonly statics: Made = { kind: "made", name: "class", exactClass: undefined, isSelfContained: true };
  private readonly byType = new Map<string, Made>();

  constructor(private readonly calls: Calls) {}

  of(descriptor: string): Made {
    return obtain(this.byType, descriptor, (): Made => {
      const { name, dimensions } = elementTypeOfDescriptor(descriptor);
      const exactClass = dimensions > 0 ? undefined : this.calls.classOf(descriptor);
      const isSelfContained = !exactClass || this.calls.model.isSelfContained(exactClass);
      return { kind: "made", name: withoutPackage(name) + "[]".repeat(dimensions), exactClass, isSelfContained };
    });
  }
}
