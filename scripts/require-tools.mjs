// Makes sure that the programs and jars that the tests need are installed, with apt-get where that can be used.
// The argument `system` adds what the system tests need.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { defaultJdk, filesIn, JAVAC_ARCHIVE, run } from "./programs.mjs";

const isOnPath = (name) =>
  process.env.PATH.split(path.delimiter).some((folder) => fs.existsSync(path.join(folder, name)));
const javacVersion = () => Number(/javac (\d+)/.exec(run("javac", ["-version"]).stdout ?? "")?.[1] ?? 0);

/** Debian and Ubuntu releases each carry a different one. */
function jdkPackage() {
  const versions = [17, 21, 25].map((version) => `openjdk-${version}-jdk-headless`);
  return versions.find((name) => run("apt-cache", ["show", name]).stdout) ?? versions[0];
}

const program = (name, debian = name) => ({ what: name, isThere: () => isOnPath(name), debian: () => debian });
const file = (name, debian) => ({ what: name, isThere: () => fs.existsSync(name), debian: () => debian });
const mavenArtifact = (folder, debian) => file(`/usr/share/maven-repo/${folder}`, debian);
const mavenPlugin = (name) =>
  mavenArtifact(`org/apache/maven/plugins/maven-${name}-plugin`, `libmaven-${name}-plugin-java`);

const ALWAYS = [
  { what: "a JDK, version 17 or later", isThere: () => javacVersion() >= 17, debian: jdkPackage },
  ...["bash", "ecj", "git", "make", "unzip", "zip"].map((name) => program(name)),
  program("diff", "diffutils"),
  program("script", "bsdutils"),
  file("/usr/share/java/guava.jar", "libguava-java"),
  file("/usr/share/java/asm.jar", "libasm-java"),
  {
    what: "the JDK's lib/src.zip",
    isThere: () => fs.existsSync(path.join(defaultJdk() ?? "", "lib", "src.zip")),
    debian: () => `openjdk-${javacVersion() || 17}-source`,
  },
];
const FOR_SYSTEM_TESTS = [
  ...["ant", "gradle", "pre-commit", "wine"].map((name) => program(name)),
  file("/usr/lib/wine/wine64", "wine64"),
  program("mvn", "maven"),
  ...["clean", "compiler", "resources"].map(mavenPlugin),
  mavenArtifact("org/codehaus/mojo/exec-maven-plugin", "libexec-maven-plugin-java"),
  // The compiler plugin's libraries import it, though their packages do not depend on it.
  mavenArtifact("org/junit/junit-bom", "junit5"),
  mavenArtifact("org/jetbrains/annotations", "libjetbrains-annotations-java"),
];

function apt(...args) {
  const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", ...args];
  const [program, ...rest] = process.getuid?.() === 0 ? command : ["sudo", "-n", ...command];
  run(program, rest, { stdio: "inherit" });
}

/** It only saves time, so a JVM that cannot make one is no error. */
function archiveJavac() {
  const folder = path.dirname(JAVAC_ARCHIVE);
  const sources = filesIn(fileURLToPath(new URL("../testdata/classfile/sample", import.meta.url)), ".java");
  fs.rmSync(JAVAC_ARCHIVE, { force: true });
  fs.mkdirSync(folder, { recursive: true });
  const flags = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", `-J-XX:ArchiveClassesAtExit=${JAVAC_ARCHIVE}`];
  run("javac", [...flags, "-g", "-d", path.join(folder, "classes"), ...sources]);
}

const needed = process.argv.includes("system") ? [...ALWAYS, ...FOR_SYSTEM_TESTS] : ALWAYS;
const lacking = () => needed.filter(({ isThere }) => !isThere());
if (lacking().length > 0 && isOnPath("apt-get")) {
  apt("update");
  // One at a time, since the JDK that is installed first decides which sources are needed.
  for (const { isThere, debian } of needed) if (!isThere()) apt("install", "-y", "--no-install-recommends", debian());
}
const missing = lacking();
if (missing.length > 0) {
  console.error(`The tests need these, with the programs on the PATH: ${missing.map(({ what }) => what).join("; ")}.`);
  console.error(`On Debian or Ubuntu: sudo apt-get install ${missing.map(({ debian }) => debian()).join(" ")}`);
  process.exitCode = 1;
} else archiveJavac();
