import { eachOrErrors } from "../../support/diagnostic.js";
import type { Codec } from "../codec.js";
import { textsOf } from "../codec.js";
import { Intake } from "../declared/intake.js";
import { EeaReader } from "./read-eea.js";

export const read: Codec["read"] = async (files, context) => {
  const intake = new Intake(await context.declared(), context);
  const reader = new EeaReader(intake);
  eachOrErrors(textsOf(files, context.encoding), (source) => reader.read(source));
  return intake.close();
};

export const print: Codec["print"] = async (scene, { format, declared }) =>
  (await import("./print-eea.js")).printEeas(scene, format, await declared());
