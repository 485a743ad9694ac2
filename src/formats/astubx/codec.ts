import { readBytes } from "../../files/input.js";
import { eachOrErrors } from "../../support/diagnostic.js";
import { LIMITS } from "../../support/limits.js";
import type { Codec } from "../codec.js";
import { Intake } from "../declared/intake.js";
import { decodeModel } from "./binary.js";
import { readModel } from "./read-astubx.js";

export const read: Codec["read"] = async (files, context) => {
  const intake = new Intake(await context.declared(), context);
  eachOrErrors(files, (file) =>
    readModel(decodeModel(readBytes(file, LIMITS.textBytes), file.name), file.name, intake),
  );
  return intake.close();
};

export const print: Codec["print"] = async (scene, { format, declared }) =>
  (await import("./print-astubx.js")).printAstubx(scene, format, await declared());
