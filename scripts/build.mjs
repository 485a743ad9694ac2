// Builds dist/: the commands, the library, its type declarations and the licences of what is bundled.
import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { promisify } from "node:util";
import { bundle, bundleCommands, bundleModules, licencesOf, ROOT, WORKER } from "./bundles.mjs";
import { writePublicTypes } from "./public-types.mjs";

process.chdir(ROOT);
const require = createRequire(import.meta.url);
const node = (...args) => promisify(execFile)(process.execPath, args);
/** The public entry points, each with its type declarations. */
const LIBRARIES = ["index", "dataflow"];

/** Large parts that few runs need, by the file in which each waits until it is required. */
const APART = {
  "iconv-lite.cjs": /^iconv-lite$/,
  "yargs.cjs": /^yargs\/yargs$/,
  "java-charsets.json": /java-charsets/,
};
const keepApart = {
  name: "keep-apart",
  setup(bundler) {
    for (const [file, filter] of Object.entries(APART)) {
      bundler.onResolve({ filter }, () => ({ path: `./${file}`, external: true }));
    }
  },
};

function buildParts() {
  fs.cpSync("src/files/charsets/java-charsets.json", "dist/java-charsets.json");
  return bundle({
    entryPoints: { "iconv-lite": "iconv-lite", yargs: "yargs/yargs" },
    minifyWhitespace: true,
    charset: "utf8",
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
  });
}

async function buildCommands() {
  await bundle({ entryPoints: ["src/cli/start.ts"], outfile: "dist/start.cjs" });
  const result = await bundleCommands({ outfile: "dist/cli.cjs", plugins: [keepApart] });
  await node("scripts/build-code-cache.mjs");
  return result;
}

function buildLibrary() {
  return bundleModules("import.meta.url", {
    entryPoints: [...LIBRARIES.map((name) => `src/${name}.ts`), WORKER],
    splitting: true,
    outdir: "dist",
    entryNames: "[name]",
    chunkNames: "library-[hash]",
    plugins: [keepApart],
  });
}

async function buildTypes() {
  const tsc = path.join(path.dirname(require.resolve("typescript/package.json")), "bin", "tsc");
  await node(tsc, "--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly", "--outDir", "dist/all");
  writePublicTypes(
    LIBRARIES.map((name) => `${name}.d.ts`),
    "dist/all",
    "dist/types",
  );
  fs.rmSync("dist/all", { recursive: true });
}

fs.rmSync("dist", { recursive: true, force: true });
const [parts, commands, library] = await Promise.all([buildParts(), buildCommands(), buildLibrary(), buildTypes()]);
fs.writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf([parts, commands, library]));
