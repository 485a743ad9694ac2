import fs from "node:fs";
import type { Workspace } from "../support/workspace.js";

/** Sources `src/p/C0.java` and so on, and `all.jaif`, which has an entry for each and one for a missing field. */
export function treeOf(count: number): Record<string, string> {
  const names = Array.from({ length: count }, (_, n) => `C${n}`);
  const entries = names.map((name) => `class ${name}:\n    field size: @A\n    field absent: @A\n`);
  return {
    "all.jaif": `package p:\nannotation @A:\n${entries.join("")}`,
    ...Object.fromEntries(names.map((name) => [`src/p/${name}.java`, `package p;\nclass ${name} { int size; }\n`])),
  };
}

/** Every file under a folder, hidden ones too, with its contents. */
export function snapshot(workspace: Workspace, folder: string): Record<string, string> {
  const names = fs.readdirSync(workspace.path(folder), { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => fs.statSync(workspace.path(`${folder}/${name}`)).isFile());
  return Object.fromEntries(files.map((name) => [name, workspace.bytes(`${folder}/${name}`).toString("latin1")]));
}
