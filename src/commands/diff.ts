import { constantResolver } from "../pipeline/apply/constants.js";
import { differences, mediumOf, sideOf } from "../pipeline/compare/differences.js";
import type { Result } from "../pipeline/deliver/result.js";
import { classpathOf } from "../pipeline/gather/contents.js";
import { gather } from "../pipeline/gather/gather.js";
import type { Input } from "../pipeline/gather/inputs.js";
import { ALL_KINDS } from "../pipeline/gather/inputs.js";
import type { Neighbours } from "../pipeline/read/read.js";
import { read } from "../pipeline/read/read.js";
import type { Settings } from "../pipeline/settings.js";
import { mapQualifiers } from "../pipeline/transform/map.js";
import { lossWarnings } from "../scene/loss.js";
import { stopOnErrors } from "../support/diagnostic.js";

/** Compares the annotations of two inputs by meaning. With `signatures`, positions in code do not count. */
export async function diff(first: string, second: string, signatures: boolean, settings: Settings): Promise<Result> {
  const inputs = [gather([first], ALL_KINDS, settings.gather), gather([second], ALL_KINDS, settings.gather)] as const;
  const classpath = classpathOf(inputs.flat(), settings.gather.classpath);
  // Against other media, a bridge method counts as long as the other side lists it.
  const ignoreBridgeMethods = inputs.every((side) => mediumOf(side) === "classes");
  const readSide = async (own: readonly Input[], neighbours: Neighbours) => {
    const extraction = await read(own, { ...settings.read, allMembers: false, ignoreBridgeMethods }, neighbours);
    stopOnErrors(extraction.diagnostics);
    const withValues = await constantResolver(extraction.scene, inputs.flat(), settings.read.environment);
    const { scene, losses } = await mapQualifiers(withValues(extraction.scene), inputs.flat(), settings.transform);
    const diagnostics = [...extraction.diagnostics, ...lossWarnings(losses)];
    return sideOf({ scene, diagnostics }, mediumOf(own), classpath, signatures);
  };
  // Sources are read last, since the other side may be all that defines their annotations.
  const isSwapped = mediumOf(inputs[0]) === "sources";
  const [early, late] = isSwapped ? [inputs[1], inputs[0]] : inputs;
  const one = await readSide(early, { inputs: late });
  const other = await readSide(late, { inputs: early, definitions: one.scene.definitions });
  const [a, b] = isSwapped ? [other, one] : [one, other];
  const hunks = differences(a, b, classpath);
  const diagnostics = [...a.diagnostics, ...b.diagnostics];
  return { diagnostics, differs: hunks !== "", diff: hunks && `--- ${first}\n+++ ${second}\n${hunks}` };
}
