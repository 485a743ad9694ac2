import type { Extraction } from "../../scene/extraction.js";
import { type Loss, lossWarnings } from "../../scene/loss.js";
import type { Input } from "../gather/inputs.js";
import { type PrintStages, print } from "../print/print.js";
import { outputsOf } from "./printed-files.js";
import { joinResults, type Result } from "./result.js";

/** A scene to print, with the diagnostics of reading it, which the result carries on. */
export interface Printing extends Extraction {
  /** Where classes are looked up before the classpath. */
  readonly inputs: readonly Input[];
  /** A file, a folder or a zip, or `-` for standard output. */
  readonly output: string;
  /** The one input that it stands for, if there are other outputs. */
  readonly madeFrom?: string;
}

export interface PrintResult extends Result {
  readonly losses: readonly Loss[];
}

/** Maps and prints each scene. What is lost on the way is counted in warnings, and listed in the one report. */
export async function publish(printings: readonly Printing[], settings: PrintStages): Promise<PrintResult> {
  const results: Result[] = [];
  let losses: Loss[] = [];
  for (const printing of printings) {
    const printed = await print(printing.scene, printing.inputs, settings);
    results.push({ diagnostics: printing.diagnostics, ...outputsOf(printed.content, printing, settings.print.format) });
    losses = losses.concat(printed.losses);
  }
  const folders = results.flatMap((result) => result.folders ?? []);
  const result = joinResults(...results, { diagnostics: lossWarnings(losses), folders });
  const { report } = settings.print;
  if (report === undefined) return { ...result, losses };
  const content = (await import("./loss-report.js")).printLossReport(result.diagnostics, losses);
  return { ...joinResults(result, { diagnostics: [], outputs: [{ path: report, content }] }), losses };
}
