// Migrating real sources, beside compiling them.
import path from "node:path";
import { annotatedModule } from "../scripts/migration/corpus.mjs";
import { filesIn } from "../scripts/programs.mjs";
import { compare, ours } from "./measure.mjs";

const MODULE = "java.net.http";

export function* migrationJobs({ jdk, at: inWork }) {
  const at = (...parts) => inWork("migration", ...parts);
  const { optionsFor } = annotatedModule(jdk, MODULE, at);
  const sources = filesIn(at("old"), ".java");
  yield compare({
    work: `Migrate the ${sources.length} sources of ${MODULE} to JSpecify`,
    command: ours("jaif", ["migrate", "--to", "jspecify", "--nowarn", "-d", at("new"), at("old")], at("new")),
    baselineName: "javac",
    baseline: {
      program: path.join(jdk, "bin", "javac"),
      args: [...optionsFor("old"), ...sources],
      output: at("old-classes"),
    },
    limit: 1 / 5,
    runs: 3,
  });
}
