import { innermostName } from "../../scene/descriptor.js";
import { unlessBadInput } from "../../support/diagnostic.js";
import { binaryNameAt } from "../names/binary-names.js";
import { typeVariableNamed } from "../names/erasure.js";
import { resolveSimpleName, type Scope } from "../names/resolve.js";
import type { SourceInput } from "../source-set.js";

/**
 * Resolves the names of annotations. A class inherits the member classes of its supertypes, so the exact way has to
 * parse those, which takes a quarter of a migration's time. It is needed only if some member may have the name.
 */
export class AnnotationNames {
  private readonly relevant: ReadonlySet<string>;
  private declared?: Set<string>;

  /** Only `types` have to be told from all others. With `hasClassFiles`, any name may be that of a member. */
  constructor(
    types: Iterable<string>,
    private readonly sources: readonly SourceInput[],
    private readonly hasClassFiles: boolean,
  ) {
    this.relevant = new Set(Array.from(types, innermostName));
  }

  binaryNameAt(written: string, scope: Scope): string {
    const needsClass = /^\p{Lu}.*\./u.test(written) || this.mayBeMember(written);
    return binaryNameAt(written, needsClass ? scope : scope.unit.scope, "annotation");
  }

  /** What a simple name means here, if that is not what it means outside all classes. */
  hiderOf(simpleName: string, scope: Scope) {
    if (!this.mayBeMember(simpleName)) return typeVariableNamed(simpleName, scope);
    const meaning = resolveSimpleName(simpleName, scope);
    return meaning === resolveSimpleName(simpleName, scope.unit.scope) ? undefined : meaning;
  }

  private mayBeMember(name: string): boolean {
    if (!this.relevant.has(name)) return false;
    if (this.hasClassFiles) return true;
    this.declared ??= this.findDeclared();
    return this.declared.has(name);
  }

  private findDeclared(): Set<string> {
    const names = [...this.relevant].join("|");
    const declaration = new RegExp(String.raw`(?:class|interface|enum|record)(?:\s|/\*.*?\*/)+(${names})\b`, "g");
    const textOf = (source: SourceInput) => unlessBadInput(() => source.read()) ?? "";
    return new Set(
      this.sources.flatMap((each) =>
        Array.from(textOf(each).matchAll(declaration), ([, name = ""]) => structuredClone(name)),
      ),
    );
  }
}
