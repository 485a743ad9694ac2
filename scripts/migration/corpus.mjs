// One module of the JDK's own sources, with JSR 305's `@Nullable` on every declaration of reference type.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { filesIn, jdkTool, must, run, write } from "../programs.mjs";

const NULLABLES = fileURLToPath(new URL("Nullables.java", import.meta.url));
const QUICK = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

/** Unpacks and annotates the module under `at("old")`. */
export function annotatedModule(jdk, module, at) {
  const zip = path.join(jdk, "lib", "src.zip");
  const unzip = ["-qo", zip, `${module}/*`, "-x", "*-info.java", "-d", at("zip")];
  fs.mkdirSync(at(), { recursive: true });
  must(run("unzip", unzip), `unpacking ${zip} (Debian: openjdk-17-source)`);
  fs.renameSync(at("zip", module), at("old"));
  const typeUse = "@java.lang.annotation.Target(java.lang.annotation.ElementType.TYPE_USE)";
  write(at("tools/old/Nullable.java"), "package javax.annotation; public @interface Nullable {}");
  write(at("tools/new/Nullable.java"), `package org.jspecify.annotations; ${typeUse} public @interface Nullable {}`);
  const tools = ["-d", at("tools"), NULLABLES, ...filesIn(at("tools"), ".java")];
  must(jdkTool(jdk, "javac", [...QUICK.map((option) => `-J${option}`), ...tools]), "compiling the tools");
  const nullables = (...args) =>
    must(jdkTool(jdk, "java", [...QUICK, "-Dfile.encoding=UTF-8", "-cp", at("tools"), "Nullables", ...args]), args[0]);
  nullables("annotate", at("old"));

  /** javac's options for compiling one version of the module into `NAME-classes`. */
  const optionsFor = (name) => [
    ...["--patch-module", `${module}=${at(name)}`, "--add-reads", `${module}=ALL-UNNAMED`, "-cp", at("tools")],
    ...["-g:none", "-nowarn", "-proc:none", "-encoding", "UTF-8", "-d", at(`${name}-classes`)],
  ];
  /** Compiles one version, and gives a line for each declaration that javac finds annotated. */
  const compile = (name) =>
    nullables("list", at(name), ...optionsFor(name))
      .stdout.trim()
      .split(/\r?\n/);
  return { optionsFor, compile };
}
