import type { InputFile } from "../../files/input.js";
import type { AnalysisName } from "../../infer/analyses.js";
import type { Contradiction, LoadedAnalysis } from "../../infer/analysis-run.js";
import { AnalysisRun } from "../../infer/analysis-run.js";
import { findMembers } from "../../infer/find-members.js";
import { ClassNode } from "../../infer/program/nodes.js";
import type { ProgramParts } from "../../infer/program/program.js";
import { Program } from "../../infer/program/program.js";
import type { Conclusions } from "../../infer/to-scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { collecting } from "../../support/diagnostic.js";
import { classesIn, classpathOf, readClass } from "../gather/contents.js";
import type { Input } from "../gather/inputs.js";
import { isSingleClass } from "../gather/inputs.js";
import type { Piece } from "../threads/task.js";
import { itemsOf } from "../threads/task.js";

/** What each thread needs to run analyses. */
export interface AnalysisSetup extends Pick<ProgramParts, "files" | "models" | "checked"> {
  readonly analyses: readonly AnalysisName[];
  readonly programs: readonly Input[];
  readonly classpath?: string;
  readonly explain: readonly string[];
}

export interface Explanation {
  readonly label: string;
  readonly claims: ReturnType<AnalysisRun["explain"]>;
}

/** What one run found, as plain data. */
export interface Findings {
  readonly conclusions: Conclusions[];
  readonly contradictions: Contradiction[];
  readonly explanation: Explanation[];
  readonly diagnostics: Diagnostic[];
}

export function nodeOf(file: InputFile): ClassNode {
  const classFile = readClass(file);
  return new ClassNode(classFile.name, classFile, true);
}

/** A damaged class gives an error, and the rest are still read. */
export function programOf({ programs, classpath, files, models, checked }: AnalysisSetup, onClass?: () => void) {
  const diagnostics: Diagnostic[] = [];
  const inputs = programs.flatMap(classesIn).flatMap((file) => collecting(diagnostics, () => nodeOf(file)) ?? []);
  const hasWholePackages = !programs.some(isSingleClass) && diagnostics.length === 0;
  const parts = { inputs, classpath: classpathOf([], classpath), hasWholePackages, files, models, checked };
  return { program: new Program(parts, onClass), diagnostics };
}

export function findingsOf(
  run: AnalysisRun,
  { checked, explain }: AnalysisSetup,
  ofReading: readonly Diagnostic[],
): Findings {
  const members = explain.flatMap((name) => findMembers(run.program.classes.inputs, name));
  return {
    conclusions: checked ? [] : [run.conclusions()],
    contradictions: checked ? run.contradictions() : [],
    explanation: members.map((member) => ({ label: member.label, claims: run.explain(member) })),
    diagnostics: [...ofReading, ...run.warnings],
  };
}

/** Works on one list: the analyses. A thread reads the program once, and forgets each analysis when it is done. */
export function analyseEach(setup: AnalysisSetup, loaded: readonly LoadedAnalysis[]) {
  const { program, diagnostics } = programOf(setup);
  return (piece: Piece): Findings => {
    const names = itemsOf([setup.analyses], piece);
    return findingsOf(
      new AnalysisRun(
        program,
        loaded.filter(({ name }) => names.includes(name)),
      ),
      setup,
      diagnostics,
    );
  };
}
