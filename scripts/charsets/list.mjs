import { fileURLToPath } from "node:url";
import { must, run } from "../programs.mjs";

const LISTER = fileURLToPath(new URL("ListCharsets.java", import.meta.url));

/** The installed JDK's charsets, or those named. A table maps bytes in hexadecimal to their character. */
export function jdkCharsets(...names) {
  const { stdout } = must(run("java", ["-XX:TieredStopAtLevel=1", LISTER, ...names], { maxBuffer: 2 ** 28 }), "java");
  return [...stdout.matchAll(/(.+)\n(.*)\n/g)].map(([, nameLine, pairs]) => {
    const [name, ...aliases] = nameLine.split(" ");
    const table = new Map();
    for (const [, bytes, code] of pairs.matchAll(/(\w+)=(\w+)/g)) {
      table.set(bytes, String.fromCodePoint(Number.parseInt(code, 16)));
    }
    return { name, aliases, table };
  });
}
