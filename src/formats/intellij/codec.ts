import { eachOrErrors } from "../../support/diagnostic.js";
import type { Codec } from "../codec.js";
import { Intake } from "../declared/intake.js";

export const read: Codec["read"] = async (files, context) => {
  const [{ parseItems }, { readItems }] = [await import("./parse-xml.js"), await import("./read-items.js")];
  const items = eachOrErrors(files, (file) => parseItems(file, context.encoding)).flat();
  const intake = new Intake(await context.declared(), context);
  readItems(items, intake);
  return intake.close();
};

export const print: Codec["print"] = async (scene, { format, declared }) =>
  (await import("./print-xml.js")).printXml(scene, format, await declared());
