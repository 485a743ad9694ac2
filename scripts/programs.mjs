// Runs the JDK's programs and our own, for the tests, the round trip and the benchmark.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const run = (command, args, options) =>
  spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 30, ...options });
export const jdkTool = (jdk, name, args) => run(path.join(jdk, "bin", name), args);
export const launcher = (name) => fileURLToPath(new URL(`../bin/${name}`, import.meta.url));

/** The classes that javac loads, in the form that a JVM maps at once. */
export const JAVAC_ARCHIVE = fileURLToPath(new URL("../node_modules/.cache/jaif/javac.jsa", import.meta.url));

/** The home of the JDK whose `java` is on the `PATH`. */
export function defaultJdk() {
  return /java\.home = (.*)/.exec(run("java", ["-XshowSettings:properties", "-version"]).stderr ?? "")?.[1].trim();
}

export function must(result, what) {
  if (result.status !== 0) throw new Error(`${what} failed: ${result.error ?? result.stderr.slice(0, 3000)}`);
  return result;
}

export function filesIn(directory, ending) {
  if (!fs.existsSync(directory)) return [];
  return fs
    .readdirSync(directory, { recursive: true })
    .filter((f) => f.endsWith(ending))
    .sort()
    .map((f) => path.join(directory, f));
}

export function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}
