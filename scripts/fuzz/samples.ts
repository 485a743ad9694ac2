// The project's own files, from which the targets start.
import fs from "node:fs";
import path from "node:path";
import { parseTxtar } from "../../test/support/txtar.js";
import { ROOT } from "../../test/support/workspace.js";
import { filesIn, must, run } from "../programs.mjs";

export const TESTDATA = path.join(ROOT, "testdata");

/** Longer samples would only make a run slower. */
const LONGEST_SAMPLE = 6000;

/** The files of each case, with those that it wants. */
export function cases() {
  return filesIn(path.join(TESTDATA, "cases"), ".txtar").map((file) => parseTxtar(fs.readFileSync(file, "utf8")));
}

/** The texts of all the files in the cases whose names match. */
export function textsNamed(name: RegExp, folder = "cases"): string[] {
  const texts = filesIn(path.join(TESTDATA, folder), "").flatMap((file) => {
    if (!file.endsWith(".txtar")) return name.test(file) ? fs.readFileSync(file, "utf8") : [];
    const { inputs, wanted } = parseTxtar(fs.readFileSync(file, "utf8"));
    return [...Object.entries(inputs), ...Object.entries(wanted)].flatMap(([own, text]) =>
      name.test(own) ? text : [],
    );
  });
  return [...new Set(texts)].filter((text) => text.length <= LONGEST_SAMPLE);
}

export function jdkProgram(name: string, args: readonly string[]): string {
  return must(run(name, ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", ...args]), name).stdout;
}

/** Compiles the sources in a folder, by default one of testdata, once in a run, and gives the folder of the classes. */
export function compiled(sources: string, scratch: string): string {
  const classes = path.join(scratch, "classes", path.basename(sources));
  if (!fs.existsSync(classes)) {
    const files = filesIn(path.resolve(TESTDATA, sources), ".java");
    jdkProgram("javac", ["-encoding", "UTF-8", "-g", "-Xpkginfo:always", "-d", classes, ...files]);
  }
  return classes;
}

export const JAVA_WORDS = `/* // /*@A*/ """ \\u0041 :: -> ... <> [] () {} @A var void _ when 0x this record`.split(" ");

/** What `javap -v -p` prints for the sample module, less the lines that differ from run to run. */
export function sampleListing(scratch: string): string {
  const classes = compiled("classfile/sample", scratch);
  const files = filesIn(classes, ".class").filter((file) => !file.includes("probe"));
  return jdkProgram("javap", ["-v", "-p", ...files])
    .replaceAll(classes, "")
    .replace(/^ +Last modified.*\n/gm, "");
}
