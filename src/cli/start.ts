import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as Cli from "./main.js";

const BUNDLE = join(__dirname, "cli.cjs");
export const CODE_CACHE = join(__dirname, "cli.cache");

/** Loads the bundled commands. V8 ignores a code cache that another version of it made. */
export function load(cachedData?: Buffer): { cli: typeof Cli; script: Script } {
  const script = new Script(readFileSync(BUNDLE, "utf8"), { filename: BUNDLE, cachedData });
  return { cli: script.runInThisContext()(require, BUNDLE, __dirname), script };
}

/** What each launcher in `bin/` calls. */
export async function start(command: Cli.CommandName): Promise<void> {
  process.exitCode = await load(readFileSync(CODE_CACHE)).cli.main(command, process.argv.slice(2));
}
