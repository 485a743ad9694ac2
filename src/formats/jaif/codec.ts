import type { Codec } from "../codec.js";
import { textsOf } from "../codec.js";
import { printJaif } from "./print/print-jaif.js";

export const read: Codec["read"] = async (files, { encoding, lookup }) => {
  // Printing alone should not start the parser.
  const { readJaifs } = await import("./read/read-jaifs.js");
  const { scene, warnings } = readJaifs(textsOf(files, encoding), { lookup });
  return { scene, diagnostics: warnings };
};

export const print: Codec["print"] = (scene) => ({ content: printJaif(scene), losses: [] });
