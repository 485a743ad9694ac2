import fs from "node:fs";
import path from "node:path";
import { ROOT, Workspace } from "./workspace.js";

/** A workspace with an example in `folder`, less whatever was built in it. */
export function copyOfExample(example: string, folder: string): Workspace {
  const workspace = new Workspace();
  const filter = (file: string) => !["build", "target", ".gradle"].includes(path.basename(file));
  fs.cpSync(path.join(ROOT, "examples", example), workspace.path(folder), { recursive: true, filter });
  return workspace;
}
