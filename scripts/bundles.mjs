// How the sources are bundled, for the package and for the standalone executable.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const WORKER = "src/pipeline/worker.ts";

export function bundle(options) {
  return build({
    absWorkingDir: ROOT,
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    metafile: true,
    logLevel: "warning",
    loader: { ".astub": "text" },
    // The CommonJS build of yargs wraps help text at word ends; the other one does not.
    alias: { "yargs/yargs": createRequire(import.meta.url).resolve("yargs/yargs") },
    ...options,
  });
}

/**
 * One script, so that one V8 code cache covers it. esbuild runs a module that is behind an `import()` only when it is
 * asked for, and so each command pays for its own parts alone. The script evaluates to a function: see launch.ts.
 */
export function bundleCommands(options) {
  return bundle({
    entryPoints: ["src/cli/main.ts"],
    format: "iife",
    globalName: "cli",
    define: { "import.meta.url": "bundleUrl" },
    // Every byte of it is read, compared and copied at each start.
    minify: true,
    lineLimit: 200,
    supported: { "dynamic-import": false },
    banner: {
      js: '(function (require, __filename, __dirname) { "use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename);',
    },
    footer: { js: "return cli;\n})" },
    ...options,
  });
}

/** An ES module has no `require` of its own. This one looks beside the file that `location` names. */
export function bundleModules(location, options) {
  const js = `import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(${location});`;
  return bundle({ format: "esm", banner: { js }, ...options });
}

/** The licences of the libraries that went into these bundles. */
export function licencesOf(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const read = (file) => fs.readFileSync(path.resolve(ROOT, folder, file), "utf8");
    const { name, version, license } = JSON.parse(read("package.json"));
    const file = fs.readdirSync(path.resolve(ROOT, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${read(file).trim()}\n`;
  });
  return notices.join(`\n${"-".repeat(80)}\n\n`);
}
