import {
  parseClassSignature,
  parseFieldSignature,
  parseMethodSignature,
} from "../../../src/classfile/structure/signature.js";
import { damagedBytes } from "../mutations.js";
import { sampleListing } from "../samples.js";
import type { Reader } from "../target.js";

export const INPUTS = 150_000;

export function prepare(folder: string): Reader {
  const written = Array.from(sampleListing(folder).matchAll(/Signature: #\d+ +\/\/ (.*)/g), ([, text]) => text);
  const samples = [...written, `${"[".repeat(9999)}I`, "La<".repeat(9999)];
  return {
    damaged: damagedBytes(samples.map((text) => Buffer.from(text))),
    read(input) {
      const text = input.toString();
      const ofClassOrField = text.startsWith("<") ? parseClassSignature : parseFieldSignature;
      (text.includes("(") ? parseMethodSignature : ofClassOrField)(text, "A.class");
    },
    isLocated: ({ file, message }) => file === "A.class" && /at character \d/.test(message),
  };
}
