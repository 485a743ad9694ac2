// The main script of the standalone executable, whose bundles are assets: see scripts/standalone.mjs.

import { basename } from "node:path";
import { getAsset, getRawAsset } from "node:sea";
import manifest from "../../package.json" with { type: "json" };
import { launch } from "./launch.js";
import type { CommandName } from "./main.js";

/** Through a link or a copy that has the name of a classic command, it is that command. */
function commandCalled(): CommandName {
  const name = basename(process.argv0)
    .toLowerCase()
    .replace(/\.exe$/, "");
  return Object.hasOwn(manifest.bin, name) ? (name as CommandName) : "jaif";
}

const args = process.argv.slice(2);
if (args[0] === "--licenses") console.log(getAsset("licences.txt", "utf8"));
else
  void launch(
    { file: process.execPath, bytes: Buffer.from(getRawAsset("cli.cjs") as ArrayBuffer) },
    commandCalled(),
    args,
  );
