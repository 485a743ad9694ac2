// One module of the JDK's own sources as an ordinary library: plain and annotated, as sources and as classes.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { filesIn, jdkTool, must, run, write } from "../programs.mjs";
import { probesIn } from "./probes.mjs";

const SATURATE = fileURLToPath(new URL("Saturate.java", import.meta.url));

/** The corpus is kept in the temporary folder, since making it takes half a minute. */
export function openCorpus({ jdk, module, places, share }) {
  const work = path.join(os.tmpdir(), "jaif-corpus", [path.basename(jdk), module, places, share].join("_"));
  const at = (...parts) => path.join(work, ...parts);
  function compile(sources, out) {
    write(at("sources.txt"), filesIn(sources, ".java").join("\n"));
    fs.rmSync(out, { recursive: true, force: true });
    return jdkTool(jdk, "javac", [`@${at("javac.txt")}`, "-d", out, `@${at("sources.txt")}`]);
  }

  function prepare() {
    if (fs.existsSync(at("expected.json"))) return;
    fs.rmSync(work, { recursive: true, force: true });
    const define = (name, retention, targets) =>
      write(
        at("probe-src", `${name}.java`),
        `package probe; import java.lang.annotation.*; import static java.lang.annotation.ElementType.*;
      @Retention(RetentionPolicy.${retention}) @Target({${targets}}) public @interface ${name} { int value(); }`,
      );
    define("Use", "RUNTIME", "TYPE_USE");
    define("Decl", "CLASS", "TYPE, FIELD, METHOD, CONSTRUCTOR, PARAMETER");
    const flags = unpackModule(jdk, module, at);
    write(at("javac.txt"), flags.join("\n"));
    must(compile(at("probe-src"), at("probe")), "compiling the probes");
    must(compile(at("plain"), at("plain-classes")), "compiling the plain sources");
    must(jdkTool(jdk, "java", [SATURATE, at("plain"), at("annotated"), share, places, ...flags]), "annotating");
    must(compile(at("annotated"), at("annotated-classes")), "compiling the annotated sources");
    write(at("expected.json"), JSON.stringify(probesIn(jdk, at("annotated-classes"))));
  }

  /** The folder that holds `plain-classes` and `annotated-classes` as ecj compiles them with those options. */
  function compiledByEcj(flags) {
    const folder = at(["ecj", ...flags].join("").replace(/[^\w-]/g, "-"));
    if (fs.existsSync(path.join(folder, "done"))) return folder;
    const exports = fs.readFileSync(at("javac.txt"), "utf8").match(/(?<=--add-exports=).*/g) ?? [];
    const common = ["-17", "-nowarn", "-proc:none", "-encoding", "UTF-8", "-cp", at("probe"), ...flags];
    for (const copy of ["plain", "annotated"]) {
      const places = ["-d", path.join(folder, `${copy}-classes`), at(copy)];
      const result = run("ecj", [...common, ...exports.flatMap((each) => ["--add-exports", each]), ...places]);
      must(result, `compiling the ${copy} sources with ecj`);
    }
    write(path.join(folder, "done"), "");
    return folder;
  }

  prepare();
  return { at, compile, compiledByEcj };
}

/** Unpacks one JDK module as an ordinary library, its packages moved under `corpus.`. */
function unpackModule(jdk, module, at) {
  const zip = path.join(jdk, "lib", "src.zip");
  must(run("unzip", ["-qo", zip, `${module}/*`, "-d", at("zip")]), `unpacking ${zip} (Debian: openjdk-17-source)`);
  const root = at("zip", module);
  const files = filesIn(root, ".java").filter((f) => !/(module|package)-info|snippet-files/.test(f));
  const packages = [...new Set(files.map((f) => path.relative(root, path.dirname(f)).replaceAll(path.sep, "\\.")))];
  const ownPackage = new RegExp(`(?<![\\w.])(?:${packages.join("|")})(?=;|\\.[A-Z*])`, "g");
  const foreign = new Set();
  for (const file of files) {
    const text = fs.readFileSync(file, "utf8").replace(ownPackage, "corpus.$&");
    for (const [name] of text.matchAll(/(?<![\w.])(?:com|sun|jdk)(?:\.[a-z]\w*)+(?=\.[A-Z*])/g)) foreign.add(name);
    write(at("plain", "corpus", path.relative(root, file)), text);
  }
  const exports = [];
  for (const entry of must(run("unzip", ["-Z1", zip]), "listing").stdout.split("\n")) {
    const [owner, ...rest] = path.dirname(entry).split("/");
    if (foreign.delete(rest.join("."))) exports.push(`--add-exports=${owner}/${rest.join(".")}=ALL-UNNAMED`);
  }
  return ["-g", "-nowarn", "-proc:none", "-encoding", "UTF-8", "-Xmaxerrs", "100000", "-cp", at("probe"), ...exports];
}
