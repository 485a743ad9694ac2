// Which classes of a scene a source file can hold.

import { outermostName, packageOf } from "../../scene/descriptor.js";
import type { SceneLookup } from "../../scene/scene.js";
import { append, obtain } from "../../support/maps.js";
import type { SourceUnit } from "../names/source-unit.js";
import type { SourceText } from "../syntax/source-text.js";

/** Class names by package, then by the part of the name before any `$`. */
type ClassIndex = Map<string, Map<string, string[]>>;

const indexes = new WeakMap<SceneLookup, { size: number; index: ClassIndex }>();
const PACKAGE_LINE = /^(?:\s|\/\/.*$|\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/)*package\s+([\w.]+)\s*;/my;

function classesIn(scene: SceneLookup, packageName: string): ReadonlyMap<string, readonly string[]> {
  let known = indexes.get(scene);
  if (known?.size !== scene.classes.size) {
    known = { size: scene.classes.size, index: new Map() };
    for (const name of scene.classes.keys()) {
      const inPackage = obtain(known.index, packageOf(name), () => new Map<string, string[]>());
      append(inPackage, outermostName(name), name);
    }
    indexes.set(scene, known);
  }
  return known.index.get(packageName) ?? new Map();
}

/** The scene's classes that are, or claim to be inside, a top-level class of the unit. */
export function classNamesFor(unit: SourceUnit, scene: SceneLookup): string[] {
  const inPackage = classesIn(scene, unit.packageName);
  const names = unit.topLevel.flatMap(({ name: top }) =>
    (inPackage.get(outermostName(top)) ?? []).filter((name) => name === top || name.startsWith(`${top}$`)),
  );
  return [...new Set(names)];
}

/** Without parsing. It gives nothing for the default package, and for a line that is written in an unusual way. */
export function declaredPackage(text: string): string | undefined {
  PACKAGE_LINE.lastIndex = 0;
  return PACKAGE_LINE.exec(text)?.[1];
}

/** The file's package, if a look at the text shows that no entry of the scene can be for this file. */
export function packageIfUnconcerned({ file, text }: SourceText, scene: SceneLookup): string | undefined {
  const packageName = declaredPackage(text);
  if (packageName === undefined || file.endsWith("-info.java")) return undefined;
  const names = [...classesIn(scene, packageName).keys()];
  if (names.length === 0) return packageName;
  return text.includes("\\u") || names.some((name) => text.includes(name)) ? undefined : packageName;
}
