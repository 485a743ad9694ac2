import path from "node:path";
import { readBytes, statOf } from "../files/input.js";
import { IS_WINDOWS } from "../files/names.js";
import { identityOf, joinPath } from "../files/paths.js";
import { pathsMatching } from "../files/wildcards.js";
import { unlessBadInput } from "../support/diagnostic.js";

/** Where a Java installation keeps its classes: an image since Java 9, and before that, jars. */
export type JdkClasses = { readonly image: string } | { readonly jars: readonly string[] };

const WINDOWS_VENDORS = [
  ...["Java", "Eclipse Adoptium", "Eclipse Foundation", "AdoptOpenJDK", "Microsoft", "Amazon Corretto", "Zulu"],
  ...["BellSoft", "Semeru", "RedHat", "OpenJDK", "SapMachine/JDK", "SapMachine/JRE"],
];
const UNIX_HOMES = ["/usr/lib/jvm/*", "/usr/lib64/jvm/*", "/usr/java/*", "/opt/java/*"];
const MAC_HOMES = [
  "/Library/Java/JavaVirtualMachines/*",
  ...["/opt/homebrew", "/usr/local"].map((homebrew) => `${homebrew}/opt/openjdk*/libexec/openjdk.jdk`),
];
/** Where SDKMAN, IntelliJ, Gradle, Scoop and macOS put the JDKs of one user. */
const USER_HOMES = [
  ...[".sdkman/candidates/java/*", ".jdks/*", ".gradle/jdks/*", "scoop/apps/*jdk*/current"],
  "Library/Java/JavaVirtualMachines/*",
];
/** Java 8's boot classpath. */
const BOOT_JARS = ["rt.jar", "jsse.jar", "jce.jar", "charsets.jar", "jfr.jar", "ext/*.jar"];

/** The classes of an installed JDK: that of `JAVA_HOME`, that on the `PATH`, or the newest in the usual places. */
export function findJdkClasses(): JdkClasses | undefined {
  for (const home of possibleHomes()) {
    const classes = classesAt(home);
    if (classes) return classes;
  }
  return undefined;
}

function isFile(file: string): boolean {
  return statOf(file)?.isFile() === true;
}

function classesAt(home: string): JdkClasses | undefined {
  const image = joinPath(home, "lib/modules");
  if (isFile(image)) return { image };
  const lib = ["jre/lib", "lib"].map((name) => joinPath(home, name)).find((each) => isFile(joinPath(each, "rt.jar")));
  return lib ? { jars: BOOT_JARS.flatMap((jar) => pathsMatching(path.join(identityOf(lib), jar))) } : undefined;
}

/** On macOS, a JDK is a bundle with the home inside it. */
function homeIn(folder: string): string {
  const inBundle = joinPath(folder, "Contents/Home");
  return statOf(inBundle) ? inBundle : folder;
}

function* possibleHomes(): Generator<string> {
  const { JAVA_HOME, PATH = "" } = process.env;
  const unquoted = (folder: string) => (IS_WINDOWS ? folder.replaceAll('"', "") : folder);
  if (JAVA_HOME) yield homeIn(unquoted(JAVA_HOME));
  for (const folder of PATH.split(path.delimiter)) {
    const launcher = joinPath(unquoted(folder), IS_WINDOWS ? "java.exe" : "java");
    if (folder && isFile(launcher)) yield path.dirname(path.dirname(identityOf(launcher)));
  }
  const installed = usualPlaces().flatMap(pathsMatching).map(homeIn);
  const versions = new Map(installed.map((home) => [home, versionOf(home)]));
  yield* installed.sort((a, b) => (versions.get(b) ?? 0) - (versions.get(a) ?? 0));
}

/** Paths with wildcards. */
function usualPlaces(): string[] {
  const { ProgramW6432, ProgramFiles, "ProgramFiles(x86)": programs32, LOCALAPPDATA, HOME, USERPROFILE } = process.env;
  const under = (folders: readonly (string | undefined)[], patterns: readonly string[]) =>
    folders.flatMap((folder) => (folder ? patterns.map((pattern) => path.join(folder, pattern)) : []));
  const programs = [ProgramW6432, ProgramFiles, programs32, LOCALAPPDATA && path.join(LOCALAPPDATA, "Programs")];
  const ofVendors = under(
    programs,
    WINDOWS_VENDORS.map((vendor) => `${vendor}/*`),
  );
  const ofSystem = IS_WINDOWS ? [] : process.platform === "darwin" ? MAC_HOMES : UNIX_HOMES;
  return [...ofVendors, ...ofSystem, ...under([IS_WINDOWS ? USERPROFILE : HOME], USER_HOMES)];
}

/** A number that orders versions, from the `release` file, or else from the folder's name. 1.8 is Java 8. */
function versionOf(home: string): number {
  const release = unlessBadInput(() => readBytes({ name: joinPath(home, "release") }).toString());
  const folderName = path.basename(home.replace(/[/\\]Contents[/\\]Home$/, ""));
  const text = /^JAVA_VERSION=(.*)/m.exec(release ?? "")?.[1] ?? folderName;
  const version = /\d+(?:[._u]\d+)*/.exec(text)?.[0].replace(/^1\./, "") ?? "";
  return version.split(/[._u]/).reduce((sum, part, index) => sum + Number(part) / 1000 ** index, 0);
}
