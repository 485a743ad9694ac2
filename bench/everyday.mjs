// The jobs that builds run every day.
import fs from "node:fs";
import path from "node:path";
import { filesIn, launcher, must, run, write } from "../scripts/programs.mjs";
import { openCorpus } from "../scripts/roundtrip/corpus.mjs";
import { compare, ours } from "./measure.mjs";

const EMPTY_NODE = { baselineName: "`node -e 0`", baseline: { program: process.execPath, args: ["-e", "0"] } };
const prepare = (name, ...args) => must(run(process.execPath, [launcher(name), ...args]), name);

export function* everydayJobs({ jdk, guava, at }) {
  const extraction = ours("extract-annotations", ["--output", at("guava.jaif"), guava], at("guava.jaif"));
  must(run("unzip", ["-qo", guava, "-d", at("guava")]), "unzip");
  const classes = filesIn(at("guava"), ".class");
  yield compare({
    work: `Extract Guava (${classes.length} classes) to one JAIF`,
    command: extraction,
    baselineName: "`javap -v -p`",
    baseline: { program: path.join(jdk, "bin", "javap"), args: ["-v", "-p", ...classes] },
    limit: 0.09,
    megabytes: 200,
  });

  const corpus = openCorpus({ jdk, module: "java.net.http", places: "signatures", share: "0.1" });
  prepare(
    "extract-annotations",
    "-cp",
    corpus.at("probe"),
    "--output",
    at("http.jaif"),
    corpus.at("annotated-classes"),
  );
  const sources = filesIn(corpus.at("plain"), ".java");
  const count = JSON.parse(fs.readFileSync(corpus.at("expected.json"), "utf8")).length;
  const classpath = [corpus.at("probe"), corpus.at("plain-classes")].join(path.delimiter);
  yield compare({
    work: `Insert ${count} signature annotations into ${sources.length} sources`,
    command: ours(
      "insert-annotations-to-source",
      ["-cp", classpath, "-d", at("out"), at("http.jaif"), corpus.at("plain")],
      at("out"),
    ),
    baselineName: "`javac`",
    baseline: {
      program: path.join(jdk, "bin", "javac"),
      args: [`@${corpus.at("javac.txt")}`, "-d", at("classes"), ...sources],
    },
    limit: 0.12,
    megabytes: 300,
  });

  write(at("Lamp.java"), "package home;\n\nclass Lamp {\n  String shade;\n}\n");
  write(at("lamp.jaif"), "package q:\nannotation @Lit:\npackage home:\nclass Lamp:\n  field shade: type: @Lit\n");
  yield compare({
    work: "Insert one annotation into one small source",
    command: ours("insert-annotations-to-source", ["-d", at("out"), at("lamp.jaif"), at("Lamp.java")], at("out")),
    ...EMPTY_NODE,
    limit: 1.8,
    runs: 21,
  });

  prepare("jaif", "strip", "--output", at("plain.jar"), guava);
  fs.copyFileSync(at("guava.jaif"), at("kept.jaif"));
  yield compare({
    work: "Insert Guava's annotations into a stripped copy",
    command: ours(
      "insert-annotations",
      ["--output", at("again.jar"), at("plain.jar"), at("kept.jaif")],
      at("again.jar"),
    ),
    baselineName: "the extraction",
    baseline: extraction,
    limit: 2,
    runs: 9,
  });

  prepare("extract-annotations", "--all-members", "--output", at("all.jaif"), guava);
  write(at("large.jaif"), enlarged(fs.readFileSync(at("all.jaif"), "utf8"), 4e6));
  yield compare({
    work: "Read and print a 4 MB JAIF",
    command: ours("anncat", ["--index", at("large.jaif"), "--out", "--index", at("printed.jaif")], at("printed.jaif")),
    ...EMPTY_NODE,
    limit: 7,
    runs: 9,
  });
}

/** Repeats a JAIF's classes under new names until it has the size. */
function enlarged(jaif, size) {
  const firstClass = jaif.search(/^package .*\nclass /m);
  const classes = jaif.slice(firstClass).split(/^(?=package )/m);
  let text = jaif.slice(0, firstClass);
  for (let index = 0; text.length < size; index++) {
    text += classes[index % classes.length].replace(/^class /m, `class Copy${Math.floor(index / classes.length)}`);
  }
  return text;
}
