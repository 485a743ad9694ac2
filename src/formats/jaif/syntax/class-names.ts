import type { ClassLookup } from "../../../scene/definition.js";
import { qualify } from "../../../scene/descriptor.js";

/** The classes of `java.lang` that a JAIF can name by their simple name even when no JDK is at hand. */
const JAVA_LANG: ReadonlySet<string> = new Set(
  `Boolean Byte CharSequence Character Class Cloneable Comparable Double Enum Error Exception Float Integer Iterable Long
  Number Object Record Runnable RuntimeException Short String StringBuilder Thread Throwable Void`.split(/\s+/),
);

/**
 * The binary name of a class that a JAIF names as Java source would: `String`, `java.util.Map.Entry`. The lookup
 * is asked only about names that can be read in two ways. Failing that, the capitalised names at the end are classes.
 */
export function binaryNameOf(written: string, packageName = "", lookup?: ClassLookup): string {
  const segments = written.split(".");
  let outermost = segments.length - 1;
  if (isCapitalised(segments[outermost]) && !written.includes("$")) {
    while (isCapitalised(segments[outermost - 1])) outermost--;
  }
  if (outermost > 0 && outermost === segments.length - 1) return written;
  const scopes = outermost === 0 ? ["", packageName, "java.lang"] : [""];
  for (const scope of new Set(scopes)) {
    const found = lookup?.binaryNameOf(qualify(scope, written));
    if (found) return found;
  }
  const scope = JAVA_LANG.has(segments[0] ?? "") && outermost === 0 ? ["java.lang"] : segments.slice(0, outermost);
  return [...scope, segments.slice(outermost).join("$")].join(".");
}

function isCapitalised(segment: string | undefined): boolean {
  return segment !== undefined && segment.charAt(0) !== segment.charAt(0).toLowerCase();
}

/** Whether a method's name, written without quotes, stands for `<init>`. */
export function namesConstructor(
  className: string,
  { name, descriptor }: { name: string; descriptor: string },
): boolean {
  if (!className.endsWith(name) || !descriptor.endsWith(")V")) return false;
  return /^$|[.$]$/.test(className.slice(0, className.length - name.length));
}
