// Writes the files in grammar/ that are made from the parser. A test fails when they are out of date.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { outputFiles } = buildSync({
  entryPoints: ["scripts/grammar/files.ts"],
  bundle: true,
  format: "esm",
  write: false,
});
const { grammarFiles } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
for (const [name, text] of Object.entries(grammarFiles())) fs.writeFileSync(`grammar/${name}`, text);
