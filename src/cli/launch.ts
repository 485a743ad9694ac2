import { isAscii } from "node:buffer";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { readCache } from "./code-cache.js";
import type * as Cli from "./main.js";
import { readUserCache, saveUserCache } from "./user-cache.js";

/** The commands as one script, which evaluates to a function: see scripts/bundles.mjs. */
export interface Bundle {
  readonly file: string;
  readonly bytes: Buffer;
  /** The code cache that the build made. */
  readonly cacheFile?: string;
}

export function load({ file, bytes }: Bundle, cachedData?: Buffer): { cli: typeof Cli; script: Script } {
  // Decoding a megabyte as UTF-8 takes several times as long.
  const script = new Script(bytes.toString(isAscii(bytes) ? "latin1" : "utf8"), { filename: file, cachedData });
  return { cli: script.runInThisContext()(require, file, dirname(file)), script };
}

/** A cache holds the code that one run compiled, so each command has its own, apart from that of the help. */
function jobOf(command: Cli.CommandName, args: readonly string[]): string {
  if (args.some((arg) => /^(?:-h|--help|--version)$/.test(arg))) return "help";
  if (command !== "jaif") return command;
  return /^[a-z][a-z-]*$/.exec(args[0] ?? "")?.[0] ?? "help";
}

export async function launch(bundle: Bundle, command: Cli.CommandName, args: readonly string[]): Promise<void> {
  const job = jobOf(command, args);
  const built = bundle.cacheFile === undefined ? undefined : readCache(bundle.cacheFile, bundle.bytes);
  const { cli, script } = load(bundle, built ?? readUserCache(job, bundle.bytes));
  const status = await cli.main(command, args);
  process.exitCode = status;
  if (status === 0 && !built && script.cachedDataRejected !== false) {
    saveUserCache(job, bundle.bytes, () => script.createCachedData());
  }
}
