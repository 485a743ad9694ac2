import fs from "node:fs";
import path from "node:path";
import { ROOT, Workspace } from "./workspace.js";

/** The fenced code blocks of one language in a page of the documentation. */
export function codeBlocks(page: string, language: string): string[] {
  const text = fs.readFileSync(path.join(ROOT, page), "utf8");
  return Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, "gms")), ([, code]) => code);
}

/** The files that the manual's examples start from, with the package installed beside them. */
export async function manualWorkspace(): Promise<Workspace> {
  const workspace = new Workspace();
  fs.cpSync(path.join(ROOT, "testdata", "manual"), workspace.folder, { recursive: true });
  fs.mkdirSync(workspace.path("node_modules"));
  fs.symlinkSync(ROOT, workspace.path("node_modules/jaif"), "junction");
  await workspace.succeed("javac -d classes src/*/*.java && jar cf lib.jar -C classes .");
  return workspace;
}
