// A copy of a large scene would cost each thread hundreds of megabytes. So its classes are packed once, into memory that
// the threads share, and a thread unpacks only those around the ones that its files ask for.

import type * as V8 from "node:v8";
import type { ClassDeclaration, SceneLookup } from "../../scene/scene.js";
import { obtain } from "../../support/maps.js";

/** Packing each class apart would take four times the room of the result, until the collector came. */
const DECLARATIONS_PER_PARCEL = 256;
/** Loaded late, since small jobs should not pay for it. */
const v8 = (): typeof V8 => require("node:v8");

type Parcel = Map<string, ClassDeclaration | undefined>;

export interface SharedScene extends Omit<SceneLookup, "classes"> {
  /** By the name of a class, the packed parcel that holds it. */
  readonly parcels: ReadonlyMap<string, Uint8Array>;
}

/** In the order of their names, so that the classes of neighbouring files come together. */
function* parcelsOf(classes: SceneLookup["classes"]): Generator<Parcel> {
  let parcel: Parcel = new Map();
  let size = 0;
  for (const name of [...classes.keys()].sort()) {
    const declaration = classes.get(name);
    parcel.set(name, declaration);
    size += 1 + (declaration?.members.size ?? 0);
    if (size < DECLARATIONS_PER_PARCEL) continue;
    yield parcel;
    [parcel, size] = [new Map(), 0];
  }
  yield parcel;
}

export function shareScene({ classes, ...rest }: SceneLookup): SharedScene {
  // The order of the classes decides that of the insertions at one place.
  const parcels = new Map<string, Uint8Array>();
  const none = new Uint8Array();
  for (const name of classes.keys()) parcels.set(name, none);
  for (const parcel of parcelsOf(classes)) {
    const packed = v8().serialize(parcel);
    const shared = new Uint8Array(new SharedArrayBuffer(packed.length));
    shared.set(packed);
    for (const name of parcel.keys()) parcels.set(name, shared);
  }
  return { ...rest, parcels };
}

/** `forget` drops the classes that have been unpacked. */
export function openSharedScene({ parcels, ...rest }: SharedScene): { scene: SceneLookup; forget(): void } {
  const unpacked = new Map<Uint8Array, Parcel>();
  const get = (name: string) => {
    const packed = parcels.get(name);
    return packed && obtain(unpacked, packed, (): Parcel => v8().deserialize(packed)).get(name);
  };
  const classes = { size: parcels.size, keys: () => parcels.keys(), get };
  return { scene: { ...rest, classes }, forget: () => unpacked.clear() };
}
