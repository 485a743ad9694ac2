// The rules by which `npm run test:quick` chooses its tests.
import fs from "node:fs";
import path from "node:path";
import { filesIn, ROOT } from "./workspace.js";

const TESTS = path.join(ROOT, "test");
/** Code that starts a program, or generates inputs by the hundred. */
const SLOW_CODE = /\.(?:run|succeed|spawn)\(|child_process|fast-check/;
const NAMES_A_JVM_PROGRAM = /(?<![\w.-])(?:java|javac|javap|jar|jarsigner|jlink|jmod|keytool|ecj)(?![\w./-])/;
const ABOUT_HUGE_INPUTS = /^(?:long|hard)-/;
const MOST_CASES = 50;

/** The test files that have no slow code, themselves or in a helper, and are not about huge inputs. */
export function quickFiles(): string[] {
  return filesIn(TESTS, ".test.ts")
    .filter((name) => !ABOUT_HUGE_INPUTS.test(path.basename(name)) && !hasSlowCode(path.join(TESTS, name)))
    .map((name) => `test/${name.replaceAll(path.sep, "/")}`);
}

function hasSlowCode(testFile: string): boolean {
  const files = new Set([testFile]);
  for (const file of files) {
    const text = fs.readFileSync(file, "utf8");
    if (SLOW_CODE.test(text)) return true;
    for (const [, module] of text.matchAll(/^(?:import|\}) [^"\n]*"(\.[^"]+)";$/gm)) {
      // A workspace is only a folder until it is asked to run something.
      if (!/\/src\/|\/workspace\.js$/.test(module))
        files.add(path.resolve(path.dirname(file), module.replace(/\.js$/, ".ts")));
    }
  }
  return false;
}

/** An even sample of the cases that need no JVM. Its size is fixed, so new cases do not slow it down. */
export function quickCases<Case extends { commands: string[]; inputs: Record<string, string> }>(cases: Case[]): Case[] {
  const scriptsOf = ({ commands, inputs }: Case) =>
    commands.concat(Object.keys(inputs).flatMap((name) => (/\.(?:sh|[cm]?js)$/.test(name) ? inputs[name] : [])));
  const free = cases.filter((each) => !scriptsOf(each).some((script) => NAMES_A_JVM_PROGRAM.test(script)));
  return free.filter((_, index) => (index * MOST_CASES) % free.length < MOST_CASES);
}
