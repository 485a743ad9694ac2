// Builds one executable that holds Node and jaif: `npm run standalone -- --target linux-x64 --out DIR`.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { bundle, bundleCommands, bundleModules, licencesOf, ROOT, WORKER } from "./bundles.mjs";
import { fetchRuntime, HOST, RUNTIME_PACKAGES } from "./node-runtimes.mjs";

/** A release that npm has for every target. Node 24 does not start under the Wine that tests the Windows build. */
const NODE_RELEASE = "22.23.2";
/** The mark in a Node binary that says whether it carries an application. */
const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";
const USAGE = `Usage: npm run standalone -- [--target TARGET] --out DIR
Targets: ${Object.keys(RUNTIME_PACKAGES).join(", ")}`;

function readOptions() {
  try {
    const options = { target: { type: "string", default: HOST }, out: { type: "string" } };
    const { target, out } = parseArgs({ options }).values;
    if (!Object.hasOwn(RUNTIME_PACKAGES, target)) throw new Error(`There is no target ${target}.`);
    if (!Object.hasOwn(RUNTIME_PACKAGES, HOST)) throw new Error(`It cannot be built on ${HOST}.`);
    if (!out) throw new Error("Name a folder with --out.");
    // npm runs a script in the package's folder, wherever it was called.
    return {
      target,
      out: path.resolve(process.env.npm_lifecycle_event === "standalone" ? process.env.INIT_CWD : "", out),
    };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

function licencesFor(node, bundles) {
  const ofNode = path.join(node, "../../LICENSE");
  const nodeNotice = fs.existsSync(ofNode) ? fs.readFileSync(ofNode, "utf8") : "See https://github.com/nodejs/node";
  const own = fs.readFileSync(path.join(ROOT, "LICENSE"), "utf8");
  return [`jaif\n\n${own}`, licencesOf(bundles), `Node.js ${NODE_RELEASE}\n\n${nodeNotice}`].join("\n\n");
}

/** The application in Node's own format, which only the release that will run it can write. */
async function makeBlob(folder) {
  const at = (name) => path.join(folder, name);
  const bundles = await Promise.all([
    bundle({ entryPoints: ["src/cli/standalone.ts"], outfile: at("main.cjs") }),
    bundleCommands({ outfile: at("cli.cjs") }),
    bundleModules("process.execPath", { entryPoints: [WORKER], minifyWhitespace: true, outfile: at("worker.js") }),
  ]);
  const node = fetchRuntime(HOST, NODE_RELEASE, folder);
  fs.writeFileSync(at("licences.txt"), licencesFor(node, bundles));
  const assets = Object.fromEntries(["cli.cjs", "worker.js", "licences.txt"].map((name) => [name, name]));
  const config = { main: "main.cjs", output: "blob", assets, disableExperimentalSEAWarning: true };
  fs.writeFileSync(at("config.json"), JSON.stringify(config));
  execFileSync(node, ["--experimental-sea-config", "config.json"], { cwd: folder, stdio: "pipe" });
  return at("blob");
}

/** In a process of its own, since it prints harmless warnings even when it succeeds. */
function inject(blob, executable) {
  const postject = createRequire(import.meta.url).resolve("postject/dist/cli.js");
  const options = ["--sentinel-fuse", FUSE, "--macho-segment-name", "NODE_SEA"];
  execFileSync(process.execPath, [postject, executable, "NODE_SEA_BLOB", blob, ...options], { stdio: "pipe" });
}

/** Node's signature would be broken, and Windows minds that more than none. It is the last thing in the file. */
function withoutAuthenticode(executable) {
  const CERTIFICATE_TABLE = 168;
  const entry = executable.readUInt32LE(0x3c) + CERTIFICATE_TABLE;
  const start = executable.readUInt32LE(entry);
  return executable.fill(0, entry, entry + 8).subarray(0, start || undefined);
}

/** macOS runs no program with a broken signature, and only a Mac has the tool to renew it. */
function signForMac(file) {
  if (process.platform === "darwin") execFileSync("codesign", ["--force", "--sign", "-", file]);
  else console.error("Before its first use, sign it on a Mac: codesign --force --sign - jaif");
}

const { target, out } = readOptions();
const isWindows = target.startsWith("win");
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "jaif-standalone-"));
try {
  const blob = await makeBlob(folder);
  const runtime = fs.readFileSync(fetchRuntime(target, NODE_RELEASE, folder));
  const draft = path.join(folder, isWindows ? "jaif.exe" : "jaif");
  fs.writeFileSync(draft, isWindows ? withoutAuthenticode(runtime) : runtime, { mode: 0o755 });
  inject(blob, draft);
  if (target.startsWith("darwin")) signForMac(draft);
  const result = path.join(out, path.basename(draft));
  fs.rmSync(result, { force: true });
  fs.cpSync(draft, result);
  console.log(result);
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
