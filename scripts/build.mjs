// Builds dist/: the commands, the library, its type declarations and the licences of what is bundled.
import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const require = createRequire(import.meta.url);
const node = (...args) => promisify(execFile)(process.execPath, args);
const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  metafile: true,
  logLevel: "warning",
  loader: { ".astub": "text" },
};
/** The public entry points, each with its type declarations. */
const LIBRARIES = ["index", "dataflow"].filter((name) => fs.existsSync(`src/${name}.ts`));

/** Large tables that few runs need. Each is a file of its own, which `require` loads on demand. */
const tablesApart = {
  name: "tables-apart",
  setup(bundler) {
    bundler.onResolve({ filter: /^iconv-lite$/ }, () => ({ path: "./iconv-lite.cjs", external: true }));
    bundler.onResolve({ filter: /java-charsets\.json$/ }, () => ({ path: "./java-charsets.json", external: true }));
  },
};

function buildTables() {
  fs.cpSync("src/files/charsets/java-charsets.json", "dist/java-charsets.json");
  const options = { format: "cjs", minifyWhitespace: true, charset: "utf8", outfile: "dist/iconv-lite.cjs" };
  return build({ ...common, ...options, entryPoints: ["iconv-lite"] });
}

/**
 * One script, so that one V8 code cache covers it. esbuild runs a module that is behind an `import()` only when it is
 * asked for, and so each command pays for its own parts alone. The script evaluates to a function: see start.ts.
 */
async function buildCommands() {
  await build({ ...common, entryPoints: ["src/cli/start.ts"], format: "cjs", outfile: "dist/start.cjs" });
  const result = await build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    format: "iife",
    globalName: "cli",
    outfile: "dist/cli.cjs",
    plugins: [tablesApart],
    // The CommonJS build of yargs wraps help text at word ends; the other one does not.
    alias: { "yargs/yargs": require.resolve("yargs/yargs") },
    // yargs reads the terminal's width as it loads, and that alone makes Node load its streams and sockets.
    define: { "import.meta.url": "bundleUrl", "process.stdout.columns": "undefined" },
    minifyWhitespace: true,
    lineLimit: 200,
    supported: { "dynamic-import": false },
    banner: {
      js: '(function (require, __filename, __dirname) { "use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename);',
    },
    footer: { js: "return cli;\n})" },
  });
  await node("scripts/build-code-cache.mjs");
  return result;
}

function buildLibrary() {
  const entryPoints = [...LIBRARIES.map((name) => `src/${name}.ts`), "src/pipeline/worker.ts"];
  return build({
    ...common,
    entryPoints,
    format: "esm",
    splitting: true,
    outdir: "dist",
    entryNames: "[name]",
    chunkNames: "library-[hash]",
    plugins: [tablesApart],
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
    },
  });
}

/** Emits declarations, then keeps those that the public ones refer to. */
async function buildTypes() {
  const tsc = path.join(path.dirname(require.resolve("typescript/package.json")), "bin", "tsc");
  await node(tsc, "--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly", "--outDir", "dist/all");
  const needed = new Set(LIBRARIES.map((name) => `${name}.d.ts`));
  for (const file of needed) {
    fs.cpSync(path.join("dist/all", file), path.join("dist/types", file));
    for (const [, module] of fs.readFileSync(path.join("dist/all", file), "utf8").matchAll(/"(\.[^"]+)\.js"/g)) {
      needed.add(path.join(path.dirname(file), `${module}.d.ts`));
    }
  }
  fs.rmSync("dist/all", { recursive: true });
}

function writeLicences(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${fs.readFileSync(path.join(folder, file), "utf8").trim()}\n`;
  });
  fs.writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join(`\n${"-".repeat(80)}\n\n`));
}

fs.rmSync("dist", { recursive: true, force: true });
const tables = await buildTables();
const [commands, library] = await Promise.all([buildCommands(), buildLibrary(), buildTypes()]);
writeLicences([tables, commands, library]);
