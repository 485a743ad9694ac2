import fs from "node:fs";
import path from "node:path";
import { expandArgfiles } from "../../../src/cli/argfile.js";
import { damagedText } from "../mutations.js";
import type { Reader } from "../target.js";

export const INPUTS = 30_000;

const SAMPLE = `# What to insert
--outdir "my folder" 'it\\'s' -o=@q.Size(3)
"C:\\\\src\\\\Cart.java" half" quoted"#part
"joined \\
   line\\t" @@x é.jaif
`;

export function prepare(folder: string): Reader {
  const argfile = path.join(folder, "arguments");
  return {
    damaged: damagedText([SAMPLE, SAMPLE.replaceAll("\n", "\r\n")]),
    read(input) {
      fs.writeFileSync(argfile, input);
      expandArgfiles([`@${argfile}`]);
    },
    isLocated: ({ file, line }) => file === argfile && line !== undefined,
  };
}
