// Entries that are slightly wrong, with AST paths and casts among them, go into the source that they were written for.
import { insert, parseJaif } from "../../../src/index.js";
import { damagedText, textOf } from "../mutations.js";
import { cases } from "../samples.js";
import { orRefusal, type Reader, withoutRefusal } from "../target.js";

export const INPUTS = 20_000;

/** An input is a JAIF, and after this line, the source. */
const SEPARATOR = "\n-- source --\n";

export async function prepare(): Promise<Reader> {
  const pairs = [];
  for (const { inputs } of cases()) {
    const textsOf = (ending: string) =>
      Object.keys(inputs).flatMap((name) => (name.endsWith(ending) ? inputs[name] : []));
    const [jaif] = textsOf(".jaif");
    if (!jaif) continue;
    for (const content of textsOf(".java")) {
      const { files } = await insert(parseJaif(jaif).scene, [{ name: "A.java", content }]);
      if (files[0]?.changed) pairs.push({ damaged: damagedText([jaif]), source: SEPARATOR + content });
    }
  }
  return {
    damaged(random) {
      const { damaged, source } = random.of(pairs);
      return Buffer.from(textOf(Buffer.from(damaged(random))) + source);
    },
    read(input) {
      const [jaif, content = ""] = input.toString().split(SEPARATOR);
      const { scene } = orRefusal(parseJaif(jaif));
      return withoutRefusal(async () => orRefusal(await insert(scene, [{ name: "A.java", content }])));
    },
    isLocated: ({ file, line }) => file === "input.jaif" && line !== undefined,
  };
}
