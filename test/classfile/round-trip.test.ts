import fc from "fast-check";
import { expect, test } from "vitest";
import { insertIntoClass } from "../../src/classfile/insert/insert-class.js";
import { Access } from "../../src/classfile/structure/access.js";
import { parseClassFile } from "../../src/classfile/structure/class-file.js";
import { retentionOf } from "../../src/scene/meta-annotations.js";
import {
  declarationsOf,
  describeOwner,
  describePosition,
  emptyScene,
  entryKey,
  openDeclaration,
} from "../../src/scene/scene.js";
import { annotationOf, scene as anyScene, definitions } from "../support/arbitraries.js";
import { compileSample, sceneOf } from "./fixture.js";

const { annotated, plain, lookup } = await compileSample();
const placesUsed = [...declarationsOf(sceneOf(annotated, lookup))].flatMap(([owner, { entries }]) =>
  // An initializer's offset is right for one constructor only, so it cannot be annotated in each on its own.
  entries
    .filter(({ target }) => !(owner.member?.name === "<init>" && "at" in target))
    .map(({ target, path }) => ({ owner, target, path })),
);
const positions = [
  ...new Map(placesUsed.map((place) => [`${describeOwner(place.owner)} ${describePosition(place)}`, place])).values(),
];

/** Knows every name as it is written, and no annotation's class. */
const nothing = { definitionOf: () => undefined, binaryNameOf: (name) => name };

function insertAll(classes, scene) {
  const results = classes.map((classFile) => insertIntoClass(classFile, scene, { overwrite: true, lookup: nothing }));
  return {
    classes: results.map(({ bytes }) => parseClassFile(bytes, "A.class")),
    outcomes: results.flatMap(({ outcomes }) => outcomes),
  };
}

function describe(scene, owner, entry) {
  const visible = entry.visible ?? retentionOf(scene.definitions.get(entry.annotation.type)) === "RUNTIME";
  return `${describeOwner(owner)}: ${entryKey(entry)} ${visible ? "visible" : "invisible"}`;
}

/** A bridge also gets copies of the annotations of the method that it calls. */
function isBridge({ name, member }) {
  const { methods = [] } = plain.find((classFile) => classFile.name === name) ?? {};
  return methods.some(
    (each) => each.flags & Access.BRIDGE && each.name === member?.name && each.descriptor === member.descriptor,
  );
}

function contentsOf(scene) {
  const written = [...declarationsOf(scene)].filter(([owner]) => !isBridge(owner));
  return new Set(written.flatMap(([owner, { entries }]) => entries.map((entry) => describe(scene, owner, entry))));
}

const sceneOfSample = definitions.chain((all) => {
  const entry = fc.record({
    position: fc.noBias(fc.nat(positions.length - 1)),
    annotation: annotationOf(all),
    visible: fc.constantFrom(undefined, undefined, true, false),
  });
  const selector = ({ position, annotation }) => `${position} ${annotation.type}`;
  return fc.uniqueArray(entry, { maxLength: 30, size: "max", selector }).map((entries) => {
    const scene = { ...emptyScene(), definitions: new Map(all.map((definition) => [definition.name, definition])) };
    for (const { position, annotation, visible } of entries) {
      const { owner, target, path } = positions[position];
      openDeclaration(scene, owner).entries.push({ target, path, annotation, visible });
    }
    return scene;
  });
});

test("any annotations at any of a class's positions survive insertion and extraction, and go in only once", () => {
  const property = fc.property(sceneOfSample, (scene) => {
    const { classes } = insertAll(plain, scene);
    expect(contentsOf(sceneOf(classes, nothing))).toEqual(contentsOf(scene));
    for (const [index, { bytes }] of insertAll(classes, scene).classes.entries())
      expect(bytes).toBe(classes[index].bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("every entry of any scene gets one outcome, and the class gains as many annotations as were inserted", () => {
  const cart = plain.find(({ name }) => name === "shop.Cart");
  const members = [...sceneOf([cart], lookup, true).classes.get(cart.name).members.values()];
  const owners = [undefined, ...members.map(({ id }) => id)]
    .map((member) => ({
      kind: "class",
      name: cart.name,
      member,
    }))
    .filter((owner) => !isBridge(owner));
  const property = fc.property(anyScene, fc.constantFrom(...owners), ({ definitions, classes }, owner) => {
    const scene = { ...emptyScene(), definitions };
    const { entries } = openDeclaration(scene, owner);
    for (const declaration of classes.values()) {
      for (const each of [declaration, ...declaration.members.values()]) entries.push(...each.entries);
    }
    const { outcomes, classes: patched } = insertAll([cart], scene);
    expect(outcomes.map(({ request }) => entries.indexOf(request)).sort((a, b) => a - b)).toEqual([...entries.keys()]);
    expect(contentsOf(sceneOf(patched, nothing)).size).toBe(
      outcomes.filter(({ status }) => status === "inserted").length,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
