// What `strip --save` adds to a run. The JAIF may become the only record of the annotations, so it must hold them all,
// and lose none that it held.

import { statOf } from "../../files/input.js";
import { printJaif } from "../../formats/jaif/print/print-jaif.js";
import { compareScenes } from "../../scene/compare.js";
import type { Scene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { InputError, stopOnErrors } from "../../support/diagnostic.js";
import { allClassesIn } from "../gather/contents.js";
import type { Input } from "../gather/inputs.js";
import { readAnnotationFiles } from "../read/annotation-files.js";
import type { ReadSettings } from "../read/read.js";
import { joinByName, readPrograms } from "../read/read.js";
import type { Result } from "./result.js";

export async function save(
  file: string,
  targets: readonly Input[],
  settings: ReadSettings,
  inPlace: boolean,
): Promise<Result> {
  const saving: ReadSettings = { ...settings, allMembers: false, saving: inPlace ? "in place" : "from a copy" };
  const { scene, diagnostics: ofReading } = joinByName(await readPrograms(targets, saving));
  const diagnostics = [...ofReading, ...(await versionsBeyond(scene, targets, settings, inPlace))];
  const unsaved = (each: Diagnostic): Diagnostic => ({
    ...each,
    severity: "error",
    message: `${each.message}; nothing was stripped, so that it is not lost`,
  });
  stopOnErrors(diagnostics.map((each) => (each.leftOut ? unsaved(each) : each)));
  const outputs = [{ path: file, content: printJaif(scene) }];
  if (!inPlace || !statOf(file)?.isFile()) return { diagnostics, outputs };
  const earlier = await readAnnotationFiles([{ kind: "jaif", name: file }], settings.environment);
  const { removed, added } = compareScenes(earlier.scene, scene);
  if (removed.length === 0) return { diagnostics, outputs };
  const holding = `holds annotations that the inputs lack (${removed.length})`;
  const advice = "delete it first, or save to another file and unite the two with jaif merge";
  if (added.length > 0) throw InputError.at({ file }, `${holding}; ${advice}`);
  return { diagnostics: [...diagnostics, { severity: "warning", file, message: `left as it is: it ${holding}` }] };
}

/** A JAIF describes one version of each class, while all those of a multi-release jar are stripped. */
async function versionsBeyond(
  saved: Scene,
  targets: readonly Input[],
  settings: ReadSettings,
  inPlace: boolean,
): Promise<Diagnostic[]> {
  const alternates = targets.flatMap(allClassesIn).filter(({ isAlternate }) => isAlternate);
  const versions = alternates.map(({ name, content }): Input => ({ kind: "class", name, content }));
  const message = "this version of the class has annotations of its own, which cannot be saved";
  return (await readPrograms(versions, settings)).flatMap(({ scene }, index): Diagnostic[] => {
    const classes = new Map([...saved.classes].filter(([name]) => scene.classes.has(name)));
    if (compareScenes({ ...saved, classes }, scene).added.length === 0) return [];
    return [{ severity: "warning", file: versions[index]?.name, message, leftOut: inPlace }];
  });
}
