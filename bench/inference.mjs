// The dataflow engine and the analyses.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { filesIn, jdkTool, must, run, write } from "../scripts/programs.mjs";
import { compare, ours } from "./measure.mjs";

const ASM = "/usr/share/java/asm-all.jar";
const ALL = "nullness,purity,nonnegative,unique,taint";
const here = (name) => fileURLToPath(new URL(name, import.meta.url));

export function* inferenceJobs({ jdk, guava, at }) {
  must(jdkTool(jdk, "jmod", ["extract", "--dir", at("base"), path.join(jdk, "jmods", "java.base.jmod")]), "jmod");
  const base = filesIn(at("base", "classes"), ".class");
  write(at("base.txt"), `${base.join("\n")}\n`);
  must(jdkTool(jdk, "javac", ["-cp", ASM, "-d", at("asm"), here("AsmFrames.java")]), "javac");
  yield compare({
    work: `Interpret every method of java.base (${base.length} classes)`,
    command: { program: process.execPath, args: [here("frames.mjs"), at("base.txt")] },
    baselineName: "ASM's `Analyzer`",
    baseline: {
      program: path.join(jdk, "bin", "java"),
      args: ["-cp", [ASM, at("asm")].join(path.delimiter), "AsmFrames", at("base.txt")],
    },
    limit: 1,
  });

  const strip = ours("jaif", ["strip", "--output", at("bare.jar"), guava]);
  must(run(strip.program, strip.args), "strip");
  must(run("unzip", ["-qo", at("bare.jar"), "-d", at("bare")]), "unzip");
  const classes = filesIn(at("bare"), ".class");
  const javap = {
    baselineName: "`javap -v -p`",
    baseline: { program: path.join(jdk, "bin", "javap"), args: ["-v", "-p", ...classes] },
  };
  const infer = (analyses, input) =>
    ours("jaif", ["infer", "--analysis", analyses, "--output", at("inferred.jaif"), input], at("inferred.jaif"));
  yield compare({
    work: "Infer Guava's nullness",
    command: infer("nullness", at("bare.jar")),
    ...javap,
    limit: 1,
    runs: 3,
  });
  yield compare({
    work: "Run all five analyses on Guava",
    command: infer(ALL, at("bare.jar")),
    ...javap,
    limit: 1,
    megabytes: 600,
    runs: 3,
  });

  // Names of one length keep the constant pools valid.
  for (let copy = 0; copy < 10; copy++) {
    for (const file of classes) {
      const renamed = (text) => text.replaceAll("com/google/", `com/googl${copy}/`);
      write(
        at("tenfold", renamed(path.relative(at("bare"), file))),
        Buffer.from(renamed(fs.readFileSync(file, "latin1")), "latin1"),
      );
    }
  }
  yield compare({
    work: "Run all five analyses on ten copies of Guava",
    command: infer(ALL, at("tenfold")),
    baselineName: "one copy",
    baseline: infer(ALL, at("bare")),
    limit: 12,
    megabytes: 6000,
    runs: 1,
  });
}
