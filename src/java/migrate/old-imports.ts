import { dottedName, innermostName, packageOf } from "../../scene/descriptor.js";
import type { CompilationUnit, ImportNode, Span } from "../syntax/tree.js";

function provides({ name, form, comment }: ImportNode, type: string): boolean {
  return !comment && name === (form === "single" ? dottedName(type) : packageOf(type));
}

/** The imports of a unit that bring in old annotations, whether it uses them or not. */
export class OldImports {
  private readonly types: readonly string[];
  readonly simpleNames: readonly string[];

  constructor(
    private readonly unit: CompilationUnit,
    oldTypes: Iterable<string>,
  ) {
    const names = new Set(unit.imports.map(({ name }) => name));
    const mayBeImported = (type: string) => names.has(type) || names.has(packageOf(type)) || type.includes("$");
    this.types = [...oldTypes].filter(
      (type) => mayBeImported(type) && unit.imports.some((each) => provides(each, type)),
    );
    this.simpleNames = this.types.map(innermostName);
  }

  /** Old annotations that are commented out. The compiler needs no import for them. */
  get commentedUses(): Span[] {
    return this.unit.annotations.flatMap(({ node }) =>
      node.comment && this.simpleNames.includes(node.name) ? node : [],
    );
  }

  /** Those that are not `removed`, although no annotation that is `staying` needs them. */
  lingering(
    removed: ReadonlySet<ImportNode>,
    staying: ReadonlySet<string>,
    replaced: ReadonlySet<string>,
  ): ImportNode[] {
    return this.unit.imports.filter((each) => {
      const isSingle = each.form === "single";
      // An annotation that is not found has no package, and may come from any `*`.
      const needsIt = (type: string) => provides(each, type) || (!isSingle && !type.includes("."));
      const isOld = this.types.some((type) => provides(each, type) && (isSingle || replaced.has(type)));
      return isOld && !removed.has(each) && ![...staying].some(needsIt);
    });
  }
}
