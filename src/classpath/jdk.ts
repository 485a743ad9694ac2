import { realpathSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { kindOfPath, namesIn } from "./probe-paths.js";

/** Where a Java installation keeps its classes: an image since Java 9, a jar before. */
const CLASS_STORES = ["lib/modules", "jre/lib/rt.jar", "lib/rt.jar"];

/** The file with the classes of an installed JDK, found through `JAVA_HOME`, the `PATH` or the usual places. */
export function findJdkClasses(): string | undefined {
  for (const home of possibleHomes()) {
    const store = CLASS_STORES.map((path) => join(home, path)).find((path) => kindOfPath(path) === "file");
    if (store) return store;
  }
  return undefined;
}

function* possibleHomes(): Generator<string> {
  const { JAVA_HOME, PATH = "", ProgramFiles } = process.env;
  if (JAVA_HOME) yield JAVA_HOME;
  for (const folder of PATH.split(delimiter)) {
    const launcher = join(folder, process.platform === "win32" ? "java.exe" : "java");
    if (folder && kindOfPath(launcher) === "file") yield dirname(dirname(realpathSync(launcher)));
  }
  const parents = ProgramFiles
    ? ["Java", "Eclipse Adoptium", "Microsoft"].map((vendor) => join(ProgramFiles, vendor))
    : ["/usr/lib/jvm", "/usr/java", "/opt/java", "/Library/Java/JavaVirtualMachines"];
  for (const parent of [...parents, join(homedir(), ".sdkman/candidates/java"), join(homedir(), ".jdks")]) {
    for (const name of namesIn(parent).reverse()) {
      yield join(parent, name);
      yield join(parent, name, "Contents/Home");
    }
  }
}
