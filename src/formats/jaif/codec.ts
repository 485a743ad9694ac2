import type { Codec } from "../codec.js";
import { textsOf } from "../codec.js";
import { printJaif } from "./print/print-jaif.js";
import { readJaifs } from "./read/read-jaifs.js";

export const read: Codec["read"] = (files, { encoding, lookup }) => {
  const { scene, warnings } = readJaifs(textsOf(files, encoding), { lookup });
  return { scene, diagnostics: warnings };
};

export const print: Codec["print"] = (scene) => ({ content: printJaif(scene), losses: [] });
