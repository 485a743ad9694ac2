// Scores the commands against javac on real code. docs/testing.md explains the method and the options.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { defaultJdk, launcher, must, run, write } from "../programs.mjs";
import { openCorpus } from "./corpus.mjs";
import { probesIn } from "./probes.mjs";

const { values: options } = parseArgs({
  options: {
    module: { type: "string", default: "java.net.http" },
    places: { type: "string", default: "all" },
    share: { type: "string", default: "1" },
    route: { type: "string", default: "class,source,source-only" },
    jdk: { type: "string" },
    ecj: { type: "string" },
    need: { type: "string", default: "100" },
    show: { type: "string", default: "10" },
  },
});

const jdk = options.jdk ?? defaultJdk();
const { at, compile, compiledByEcj } = openCorpus({ ...options, jdk });
const usesEcj = options.ecj !== undefined;
const compiled = usesEcj ? compiledByEcj(options.ecj.split(" ").filter(Boolean)) : at();
const [plainClasses, annotatedClasses] = ["plain", "annotated"].map((copy) => path.join(compiled, `${copy}-classes`));
const byJavac = JSON.parse(fs.readFileSync(at("expected.json"), "utf8"));
// ecj writes a needless cast only when it is annotated.
const probesOfCompiler = (classes) => probesIn(jdk, classes, { ignoreChecks: usesEcj });
const byCompiler = usesEcj ? probesOfCompiler(annotatedClasses) : byJavac;

function tool(name, ...args) {
  const started = performance.now();
  const result = run(process.execPath, [launcher(name), ...args]);
  write(at("out", `${name}.log`), `${result.error ?? ""}${result.stdout ?? ""}${result.stderr ?? ""}`);
  console.log(`${name}: exit ${result.status}, ${((performance.now() - started) / 1000).toFixed(2)} s`);
}

/** Compiles the written sources; a file that does not compile is counted and replaced by its plain version. */
function compileWritten() {
  const merged = at("out", "merged");
  fs.cpSync(at("plain"), merged, { recursive: true });
  if (fs.existsSync(at("out", "sources"))) fs.cpSync(at("out", "sources"), merged, { recursive: true });
  const broken = new Set();
  for (;;) {
    const result = compile(merged, at("out", "recompiled"));
    if (result.status === 0) return broken.size;
    fs.appendFileSync(at("out", "javac.log"), result.stderr);
    const before = broken.size;
    for (const [, file] of result.stderr.matchAll(/^(\S+\.java):\d+: error/gm)) broken.add(file);
    if (broken.size === before) must(result, "compiling the written sources");
    for (const file of broken) fs.copyFileSync(at("plain", path.relative(merged, file)), file);
  }
}

function report(route, wanted, found, broken) {
  const expected = new Set(wanted);
  const actual = new Set(found);
  const missing = [...expected].filter((p) => !actual.has(p));
  const misplaced = [...actual].filter((p) => !expected.has(p));
  const duplicated = found.length - actual.size - (wanted.length - expected.size);
  const kinds = {};
  for (const probe of expected) {
    const kind = probe.split(" | ")[3].split(",")[0];
    kinds[kind] ??= { expected: 0, missing: 0 };
    kinds[kind].expected++;
    if (!actual.has(probe)) kinds[kind].missing++;
  }
  console.table(kinds);
  for (const p of missing.slice(0, +options.show)) console.log("missing  ", p);
  for (const p of misplaced.slice(0, +options.show)) console.log("misplaced", p);
  const percent = (100 * (expected.size - missing.length)) / expected.size;
  const wrong = misplaced.length + Math.max(duplicated, 0);
  if (!(percent >= +options.need) || wrong > 0 || broken > 0) process.exitCode = 1;
  return `${route}: ${percent.toFixed(2)}% of ${expected.size}, ${wrong} misplaced, ${broken} files broken`;
}

fs.rmSync(at("out"), { recursive: true, force: true });
fs.mkdirSync(at("out"));
console.log(`working in ${at()}`);
const jaif = at("out", "all.jaif");
const classpath = ["-cp", [at("probe"), plainClasses].join(path.delimiter)];
const extractFrom = (input) => tool("extract-annotations", "-cp", at("probe"), "--output", jaif, input);
const throughSource = (route, wanted) => {
  fs.rmSync(at("out", "sources"), { recursive: true, force: true });
  tool("insert-annotations-to-source", ...classpath, "-d", at("out", "sources"), jaif, at("plain"));
  const broken = compileWritten();
  return report(route, wanted, probesIn(jdk, at("out", "recompiled")), broken);
};
const routes = {
  class() {
    extractFrom(annotatedClasses);
    tool("insert-annotations", "-cp", at("probe"), "--outdir", at("out", "classes"), plainClasses, jaif);
    return report("class", byCompiler, probesOfCompiler(at("out", "classes")), 0);
  },
  source() {
    extractFrom(annotatedClasses);
    // javac judges the sources, but only what the compiler stored can arrive.
    const annotationOf = (probe) => probe.slice(probe.lastIndexOf("@"));
    const stored = new Set(byCompiler.map(annotationOf));
    return throughSource(
      "source",
      byJavac.filter((probe) => stored.has(annotationOf(probe))),
    );
  },
  "source-only"() {
    extractFrom(at("annotated"));
    return throughSource("source-only", byJavac);
  },
};
console.log(
  options.route
    .split(",")
    .map((name) => routes[name]())
    .join("; "),
);
