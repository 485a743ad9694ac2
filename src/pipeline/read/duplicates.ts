import { compareScenes } from "../../scene/compare.js";
import type { Extraction } from "../../scene/extraction.js";
import { describeOwner, emptyScene, type Owner, type Scene } from "../../scene/scene.js";
import type { Diagnostic } from "../../support/diagnostic.js";

/** A class, package or module that was read from a program, whether or not it has annotations. */
export interface Declared extends Owner {
  readonly file: string;
  /** A source and a class file of one name are taken for the same class, and are united. */
  readonly medium: "class" | "source";
  /** Set when its annotations are being stripped and saved, from the file itself or from a copy. */
  readonly saving?: Saving;
}

export type Saving = "in place" | "from a copy";

export interface ProgramExtraction extends Extraction {
  /** Each at most once. */
  readonly declared?: readonly Declared[];
}

const keyOf = (owner: Declared) => `${owner.medium} ${owner.kind} ${owner.name}`;

/** Collects extractions, and starts another one whenever a class comes a second time. */
export class SeparateExtractions {
  readonly all: { scene: Scene; diagnostics: Diagnostic[]; declared: Declared[] }[] = [];
  private readonly keys = new Set<string>();

  /** Where the annotations of a file with those declarations go. */
  for(declared: readonly Declared[]): { readonly scene: Scene; readonly diagnostics: Diagnostic[] } {
    let last = this.all.at(-1);
    if (!last || declared.some((owner) => this.keys.has(keyOf(owner)))) {
      last = { scene: emptyScene(), diagnostics: [], declared: [] };
      this.all.push(last);
      this.keys.clear();
    }
    for (const owner of declared) {
      this.keys.add(keyOf(owner));
      last.declared.push(owner);
    }
    return last;
  }
}

const MAPS = { class: "classes", package: "packages", module: "modules" } as const;

/**
 * Two classes of one name cannot be united: the first wins, as on a classpath. Takes the later ones out of their
 * scenes, with a warning for each whose annotations are different. What is stripped from a source has to be saved all
 * the same, and where a file would be overwritten, the difference is an error.
 */
export function dropDuplicates(parts: readonly ProgramExtraction[]): { declared: Declared[]; warnings: Diagnostic[] } {
  const firsts = new Map<string, { readonly owner: Declared; readonly scene: Scene }>();
  const warnings: Diagnostic[] = [];
  for (const { scene, declared = [] } of parts) {
    for (const owner of declared) {
      const first = firsts.get(keyOf(owner));
      if (!first) {
        firsts.set(keyOf(owner), { owner, scene });
        continue;
      }
      const { added, removed } = compareScenes(partOf(first.scene, owner), partOf(scene, owner));
      const differs = added.length + removed.length > 0;
      if (!(differs && isSavedAnyway(owner))) scene[MAPS[owner.kind]].delete(owner.name);
      if (differs) warnings.push(clash(first.owner, owner, added.length > 0));
    }
  }
  return { declared: Array.from(firsts.values(), ({ owner }) => owner), warnings };
}

const isSavedAnyway = ({ saving, medium }: Declared) => saving !== undefined && medium === "source";

function clash(first: Declared, later: Declared, hasMore: boolean): Diagnostic {
  const { file } = later;
  const both = `${describeOwner(later)} is declared in ${first.file} too, with other annotations`;
  const advice = "strip them in separate runs";
  if (later.saving === "in place") {
    return {
      severity: "error",
      file,
      message: `${both}, and one JAIF cannot hold both; nothing was stripped, so ${advice}`,
    };
  }
  if (isSavedAnyway(later)) {
    return { severity: "warning", file, message: `${both}, and insertion would give each those of both; ${advice}` };
  }
  const message = `${describeOwner(later)} is left out: ${first.file} has it too, with other annotations`;
  return { severity: "warning", file, message, leftOut: hasMore };
}

function partOf(scene: Scene, { kind, name }: Owner): Scene {
  const declaration = scene[MAPS[kind]].get(name);
  return {
    ...emptyScene(),
    definitions: scene.definitions,
    [MAPS[kind]]: new Map(declaration && [[name, declaration]]),
  };
}
