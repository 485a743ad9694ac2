import path from "node:path";
import { statOf } from "../../files/input.js";
import { namesIn } from "../../files/list-folder.js";

/** Where build tools keep sources, the usual first. */
const SOURCE_ROOTS = ["src/main/java", "src/main/kotlin", "src/test/java", "src/test/kotlin", "src", "java"];

/** Gives the path from the current folder of a source such as `shop/Cart.java`, if it is in a usual place of this module or the next. */
export function sourceLocator(): (file: string) => string {
  const modules = [".", ...namesIn(".").filter((name) => !name.startsWith("."))];
  const roots = modules.flatMap((module) => SOURCE_ROOTS.map((root) => path.posix.join(module, root))).filter(statOf);
  return (file) => (statOf(file) ? file : (roots.map((root) => `${root}/${file}`).find(statOf) ?? file));
}
