import { emptyScene } from "../../scene/scene.js";
import { eachOrErrors } from "../../support/diagnostic.js";
import type { Codec } from "../codec.js";
import { textsOf } from "../codec.js";
import { printStub } from "./print-stub.js";
import { readStub } from "./read-stub.js";

export const read: Codec["read"] = async (files, { encoding, definitions, ...context }) => {
  const scene = { ...emptyScene(), definitions: new Map(definitions) };
  const [sources, classes] = [await context.sources(), await context.declared()];
  const readOne = ({ file, text }: { file: string; text: string }) =>
    readStub(sources, classes, { file, read: () => text }, scene);
  return { scene, diagnostics: eachOrErrors(textsOf(files, encoding), readOne).flat() };
};

export const print: Codec["print"] = async (scene, context) => printStub(scene, context, await context.declared());
