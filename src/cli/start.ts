import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Bundle, launch } from "./launch.js";
import type { CommandName } from "./main.js";

export { cacheFileOf } from "./code-cache.js";
export { load } from "./launch.js";

export function installedBundle(): Required<Bundle> {
  const file = join(__dirname, "cli.cjs");
  return { file, bytes: readFileSync(file), cacheFile: join(__dirname, "cli.cache") };
}

/** What each launcher in `bin/` calls. */
export function start(command: CommandName): Promise<void> {
  return launch(installedBundle(), command, process.argv.slice(2));
}
