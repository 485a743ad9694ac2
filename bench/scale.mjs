// Large jobs, each beside a tenth of itself.
import fs from "node:fs";
import path from "node:path";
import { filesIn, jdkTool, launcher, must, run, write } from "../scripts/programs.mjs";
import { compare, ours } from "./measure.mjs";

const DEFINITIONS = "package bench:\nannotation @Mark:\nannotation @Use: @Target(TYPE_USE)\n";

function beside(work, commandFor, runs) {
  return compare({
    work,
    command: commandFor("whole"),
    baselineName: "a tenth",
    baseline: commandFor("tenth"),
    limit: 12,
    runs,
  });
}

export function* scaleJobs({ jdk, at }) {
  const extraction = (kind) => (size) =>
    ours("extract-annotations", ["--nowarn", "--output", at("out.jaif"), at(size, kind)], at("out.jaif"));
  must(
    jdkTool(jdk, "jimage", ["extract", "--dir", at("whole", "classes"), path.join(jdk, "lib", "modules")]),
    "jimage",
  );
  yield beside(`Extract the JDK's ${linkTenth(at, "classes", ".class")} class files`, extraction("classes"), 3);

  must(run("unzip", ["-qo", path.join(jdk, "lib", "src.zip"), "-d", at("whole", "sources")]), "unzip");
  yield beside(`Extract the JDK's ${linkTenth(at, "sources", ".java")} sources`, extraction("sources"), 1);

  const methods = markEveryMethod(at, "whole");
  markEveryMethod(at, "tenth");
  const insertion = (size, ...options) =>
    ours(
      "insert-annotations-to-source",
      [...options, "--nowarn", "-d", at("out"), at(size, "marks.jaif"), at(size, "sources")],
      at("out"),
    );
  yield beside(`Annotate the ${methods} methods of those sources`, insertion, 1);
  yield compare({
    work: "The same with two workers",
    command: insertion("whole", "--jobs", "2"),
    baselineName: "one worker",
    baseline: insertion("whole", "--jobs", "1"),
    limit: 1 / 1.5,
    runs: 1,
  });

  yield compare({
    work: "The same with four workers",
    command: insertion("whole", "--jobs", "4"),
    baselineName: "a tenth",
    baseline: insertion("tenth", "--jobs", "4"),
    limit: 12,
    megabytes: 700,
    runs: 1,
  });

  yield beside("One class with 10,000 annotated methods", generated(at, manyMethods), 5);
  yield beside("One method with 10,000 annotated places", generated(at, manyPlaces), 5);
}

/** Links every tenth file into the smaller input, and returns how many files the whole one has. */
function linkTenth(at, kind, ending) {
  const files = filesIn(at("whole", kind), ending).filter((file) => {
    // Samples in the documentation are not all valid Java, and several share one output path.
    const isAmbiguous = ending === ".java" && /snippet-files|doc-files/.test(file);
    if (isAmbiguous) fs.rmSync(file);
    return !isAmbiguous;
  });
  for (const file of files.filter((_file, index) => index % 10 === 0)) {
    const link = at("tenth", kind, path.relative(at("whole", kind), file));
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.linkSync(file, link);
  }
  return files.length;
}

function markEveryMethod(at, size) {
  const args = ["--nowarn", "--all-members", "--include", "bench.*", "--output", "-", at(size, "sources")];
  const members = must(run(process.execPath, [launcher("extract-annotations"), ...args]), "listing methods").stdout;
  const marked = members.replace(/^ +(?:field .*|return:)\n/gm, "").replace(/^ {4}method .*:$/gm, "$& @bench.Mark");
  write(at(size, "marks.jaif"), DEFINITIONS + marked);
  return marked.split("@bench.Mark").length - 1;
}

const lines = (count, line) => Array.from({ length: count }, (_unused, index) => `${line(index)}\n`).join("");

function manyMethods(count) {
  return [
    lines(count, (n) => `  String m${n}(int a) { return null; }`),
    lines(count, (n) => `method m${n}(I)Ljava/lang/String;: @Mark return: @Use`),
  ];
}

function manyPlaces(count) {
  return [
    `  void m(Object o) {\n${lines(count, () => "    o = (String) o;")}  }\n`,
    `method m(Ljava/lang/Object;)V:\n${lines(count, (n) => `typecast *${n}: @Use`)}`,
  ];
}

function generated(at, shape) {
  return (size) => {
    const [members, entries] = shape(size === "whole" ? 10_000 : 1_000);
    write(at(size, "Large.java"), `class Large {\n${members}}\n`);
    write(at(size, "large.jaif"), `${DEFINITIONS}package:\nclass Large:\n${entries}`);
    return ours(
      "insert-annotations-to-source",
      ["--strict", "-d", at("out"), at(size, "large.jaif"), at(size, "Large.java")],
      at("out"),
    );
  };
}
