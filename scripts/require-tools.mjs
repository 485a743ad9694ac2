// Makes sure that the programs that the tests need are installed. With the argument `roundtrip`, also the JDK's sources.
import fs from "node:fs";
import path from "node:path";
import { defaultJdk, run } from "./programs.mjs";

const runs = (program, flag) => run(program, [flag]).status === 0;
const javacVersion = () => Number(/javac (\d+)/.exec(run("javac", ["-version"]).stdout ?? "")?.[1] ?? 0);

/** Debian and Ubuntu releases each carry a different one. */
function jdkPackage() {
  const versions = [17, 21, 25].map((version) => `openjdk-${version}-jdk-headless`);
  return versions.find((name) => run("apt-cache", ["show", name]).stdout) ?? versions[0];
}

const TOOLS = [
  { what: "a JDK, version 17 or later", isThere: () => javacVersion() >= 17, debian: jdkPackage },
  ...["bash", "diff", "git", "make"].map((name) => ({
    what: name,
    isThere: () => runs(name, "--version"),
    debian: () => (name === "diff" ? "diffutils" : name),
  })),
];
const ROUND_TRIP_TOOLS = [
  { what: "unzip", isThere: () => runs("unzip", "-v"), debian: () => "unzip" },
  {
    what: "the JDK's lib/src.zip",
    isThere: () => fs.existsSync(path.join(defaultJdk() ?? "", "lib", "src.zip")),
    debian: () => `openjdk-${javacVersion() || 17}-source`,
  },
];

function apt(...args) {
  const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", ...args];
  const [program, ...rest] = process.getuid?.() === 0 ? command : ["sudo", "-n", ...command];
  run(program, rest, { stdio: "inherit" });
}

const needed = process.argv[2] === "roundtrip" ? [...TOOLS, ...ROUND_TRIP_TOOLS] : TOOLS;
const lacking = () => needed.filter(({ isThere }) => !isThere());
if (lacking().length > 0 && runs("apt-get", "--version")) {
  apt("update");
  for (const { debian } of lacking()) apt("install", "-y", "--no-install-recommends", debian());
}
const missing = lacking();
if (missing.length > 0) {
  console.error(`Install these and put them on the PATH: ${missing.map(({ what }) => what).join("; ")}.`);
  console.error(`On Debian or Ubuntu: sudo apt-get install ${missing.map(({ debian }) => debian()).join(" ")}`);
  process.exitCode = 1;
}
