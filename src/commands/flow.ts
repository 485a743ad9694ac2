import type { FlowFormat } from "../dataflow/views.js";
import { VIEWS } from "../dataflow/views.js";
import type { AnalysisName } from "../infer/analyses.js";
import { AnalysisRun } from "../infer/analysis-run.js";
import { checkReplaceable } from "../pipeline/deliver/destination.js";
import type { Result } from "../pipeline/deliver/result.js";
import { classpathOf } from "../pipeline/gather/contents.js";
import type { GatherSettings } from "../pipeline/gather/gather.js";
import { gather } from "../pipeline/gather/gather.js";
import type { Input } from "../pipeline/gather/inputs.js";
import { kindOfName } from "../pipeline/gather/inputs.js";
import { drawMethods } from "../pipeline/print/flow.js";
import { nodeOf, programOf } from "../pipeline/read/analyse-each.js";
import { INFERENCE_KINDS, prepare } from "../pipeline/read/from-code.js";
import type { Settings } from "../pipeline/settings.js";
import { InputError } from "../support/diagnostic.js";

export interface FlowJob {
  /** A class file, or the name of a class among the other inputs, on the classpath or in the JDK. */
  readonly className: string;
  readonly method: string;
  readonly analysis: keyof typeof VIEWS | AnalysisName;
  readonly format: FlowFormat;
  readonly output: string;
}

/** Draws the blocks of each method of that name, with what an analysis knows after each instruction. */
export async function flow(args: readonly string[], job: FlowJob, settings: Settings): Promise<Result> {
  const { analysis, format } = job;
  checkReplaceable(job.output, []);
  const others = gather(args, INFERENCE_KINDS, settings.gather);
  const input = classNamed(job.className, others, settings.gather);
  const own = nodeOf(input);
  if (analysis in VIEWS) {
    const content = drawMethods(own, job.method, (graph) => VIEWS[analysis as keyof typeof VIEWS](graph, format));
    return { diagnostics: [], outputs: [{ path: job.output, content }] };
  }
  const isAmongOthers = classpathOf(others, undefined).findOutsideJdk(own.name) !== undefined;
  const inputs = isAmongOthers ? others : [input, ...others];
  const prepared = await prepare(
    inputs,
    { analyses: [analysis as AnalysisName], wanted: "conclusions" },
    settings.read,
  );
  const { program, diagnostics } = programOf(prepared.setup);
  const run = new AnalysisRun(program, prepared.analyses);
  const content = drawMethods(run.program.classes.named(own.name), job.method, (_, method) => run.draw(method, format));
  return { diagnostics: [...prepared.diagnostics, ...diagnostics], outputs: [{ path: job.output, content }] };
}

function classNamed(name: string, others: readonly Input[], settings: GatherSettings): Input {
  const among = kindOfName(name) ? undefined : classpathOf(others, undefined).findOutsideJdk(name);
  const [input] = among
    ? [{ kind: "class name", name, content: among.bytes } as const]
    : gather([name], ["class", "class name"], settings);
  if (!input) throw InputError.at({ file: name }, "expected a class file or a class name");
  return input;
}
