import { obtain } from "../support/maps.js";
import {
  addImportLayouts,
  declarationsOf,
  type Entry,
  emptyScene,
  type Owner,
  openDeclaration,
  type Scene,
} from "./scene.js";

/** Patterns for annotation names, in which `*` stands for any text. One without a dot also matches a simple name. */
export interface NamePatterns {
  /** Only these annotations. All of them by default. */
  readonly include?: readonly string[];
  /** Not these annotations, even if they are included. */
  readonly exclude?: readonly string[];
}

function matcherOf(patterns: readonly string[]): RegExp {
  const alternatives = patterns.map((pattern) => {
    const parts = pattern.replace(/^@/, "").replaceAll("$", ".").split(/\*+/);
    const source = parts.map((part) => part.replace(/[\\^.+?()[\]{}|]/g, "\\$&")).join(".*");
    return /[.$]/.test(pattern) ? source : `(?:.*\\.)?${source}`;
  });
  return new RegExp(`^(?:${alternatives.join("|")})$`);
}

/** Takes binary names. A container goes by its own name and by that of the annotations which it repeats. */
export type IsChosen = (type: string, repeated?: string) => boolean;

export function nameFilter({ include = [], exclude = [] }: NamePatterns): IsChosen {
  const included = matcherOf(include.length > 0 ? include : ["*"]);
  const excluded = matcherOf(exclude);
  const chooses = (...types: string[]) => {
    const names = types.map((type) => type.replaceAll("$", "."));
    return names.some((name) => included.test(name)) && !names.some((name) => excluded.test(name));
  };
  const verdicts = new Map<string, boolean>();
  return (type, repeated) =>
    repeated === undefined ? obtain(verdicts, type, () => chooses(type)) : chooses(type, repeated);
}

export function hasPatterns({ include = [], exclude = [] }: NamePatterns): boolean {
  return include.length + exclude.length > 0;
}

/** A copy of the scene with only some of its entries. */
export function filterScene(
  scene: Scene,
  keeps: (entry: Entry, owner: Owner) => boolean,
  emptyDeclarations: "keep" | "drop" = "drop",
): Scene {
  const filtered = { ...emptyScene(), definitions: new Map(scene.definitions) };
  for (const [owner, { entries, bareTargets, importLayouts, origin }] of declarationsOf(scene)) {
    const kept = entries.filter((entry) => keeps(entry, owner));
    if (kept.length === 0 && !bareTargets && emptyDeclarations === "drop") continue;
    const declaration = openDeclaration(filtered, owner, origin);
    for (const entry of kept) declaration.entries.push(entry);
    if (bareTargets) declaration.bareTargets = [...bareTargets];
    addImportLayouts(declaration, importLayouts);
  }
  // A class may have stayed for the sake of its members alone.
  for (const [name, declaration] of filtered.classes) {
    addImportLayouts(declaration, scene.classes.get(name)?.importLayouts);
  }
  return filtered;
}
