import path from "node:path";
import { statOf } from "./input.js";
import { namesIn } from "./list-folder.js";

const WILDCARD = /[*?]/;

/** As Windows matches: in any case, and with `.*` at the end also for a name that has no ending. */
function matcherOf(pattern: string): RegExp {
  const literal = pattern.replace(/[.+^${}()|[\]\\]/g, "\\$&");
  const source = literal.replaceAll("?", "[^]").replaceAll("*", "[^]*");
  return new RegExp(`^${source.replace(/\\\.\[\^\]\*$/, "(?:$&)?")}$`, "iu");
}

/** The files and folders that match a path with `*` and `?` in any of its parts, in order. */
export function pathsMatching(pattern: string): string[] {
  const { root, dir, base } = path.parse(pattern);
  const folders = WILDCARD.test(dir.slice(root.length)) ? pathsMatching(dir) : [dir];
  const matcher = WILDCARD.test(base) ? matcherOf(base) : undefined;
  return folders.flatMap((folder) => {
    const names = matcher ? namesIn(folder || ".").filter((name) => matcher.test(name)) : [base];
    // `C:` alone is the current folder of that drive, and takes no separator.
    const paths = names.map((name) => (folder === root ? root + name : path.join(folder, name)));
    return paths.filter((each) => statOf(each));
  });
}
