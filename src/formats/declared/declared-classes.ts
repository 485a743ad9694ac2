import { Access } from "../../classfile/structure/access.js";
import type { InnerClass } from "../../classfile/structure/class-file.js";
import type { ClassFinder, ClassSymbol } from "../../java/names/class-symbol.js";
import { dottedName, withoutPackage } from "../../scene/descriptor.js";
import { obtain } from "../../support/maps.js";
import { Refusal } from "../../support/refusal.js";
import type { DeclaredClass } from "./declared-class.js";
import { CompiledDeclarations } from "./from-class-file.js";

/** A class, or one of those around it. */
export interface Level {
  readonly name: string;
  readonly simpleName: string;
  readonly isInner: boolean;
  readonly isInterface: boolean;
}

/** Each level costs a search, and a name in a file may have any number of dots. */
const DEEPEST_NESTING = 16;

export type SourceReader = (symbol: ClassSymbol & { medium: "source" }, isLocal: boolean) => DeclaredClass;

/** The real classes, which the formats that name members by their generic types cannot do without. */
export class DeclaredClasses {
  private readonly classes = new Map<string, DeclaredClass | undefined>();
  private readonly byFullName = new Map<string, DeclaredClass | undefined>();
  private readonly nesting = new Map<string, InnerClass>();

  /** `readSource` is handed in, so that a run without sources need not load it. */
  constructor(
    readonly finder: ClassFinder,
    private readonly readSource?: SourceReader,
  ) {}

  find(binaryName: string): DeclaredClass | undefined {
    return obtain(this.classes, binaryName, () => {
      const symbol = this.finder.findClass(binaryName);
      if (!symbol) return undefined;
      let isLocal = false;
      for (let each: ClassSymbol | undefined = symbol; each; each = each.outer) isLocal ||= each.isLocal;
      const found =
        symbol.medium === "source"
          ? this.readSource?.(symbol, isLocal)
          : new CompiledDeclarations(symbol.file, isLocal);
      // A class file says how the classes that it mentions are nested, even if those are not at hand.
      for (const row of found?.innerClasses ?? []) this.nesting.set(row.name, row);
      return found;
    });
  }

  /** Finds a class by a name like `java.util.Map.Entry`. */
  findByFullName(fullName: string): DeclaredClass | undefined {
    return obtain(this.byFullName, fullName, () => {
      let name = fullName;
      for (let depth = 0; depth < DEEPEST_NESTING && name.includes(".") && !this.find(name); depth++) {
        const dot = name.lastIndexOf(".");
        name = `${name.slice(0, dot)}$${name.slice(dot + 1)}`;
      }
      return this.find(name);
    });
  }

  /** From the top-level class inward. A class that nothing describes is taken to be nested as its name suggests. */
  levelsOf(name: string): Level[] {
    const row = name.includes("$") ? (this.rowOf(name) ?? guessedRow(name)) : undefined;
    if (row?.simpleName && row.outer && name === `${row.outer}$${row.simpleName}`) {
      const [isInner, isInterface] = [!(row.flags & Access.STATIC), (row.flags & Access.INTERFACE) !== 0];
      return [...this.levelsOf(row.outer), { name, simpleName: row.simpleName, isInner, isInterface }];
    }
    const { finder } = this;
    return [
      {
        name,
        simpleName: withoutPackage(name),
        isInner: false,
        // Few callers ask, and the answer costs a search.
        get isInterface() {
          return finder.findClass(name)?.isInterface ?? false;
        },
      },
    ];
  }

  /** `java.util.Map$Entry` gives `java.util.Map.Entry`. */
  fullName(name: string): string {
    if (!name.includes("$")) return name;
    return this.levelsOf(name)
      .map((level, index) => (index === 0 ? level.name : level.simpleName))
      .join(".");
  }

  simpleName(name: string): string {
    return this.levelsOf(name).at(-1)?.simpleName ?? name;
  }

  /** How many `inner` steps a type path takes to this class. Throws a `Refusal` if that is not certain. */
  innerDepth(name: string): number {
    if (!name.includes("$")) return 0;
    const row = this.rowOf(name);
    if (!row) throw new Refusal(`it is not known whether ${name} is an inner class; add it to the classpath`);
    if (row.flags & Access.STATIC) return 0;
    if (!row.outer || row.outer.length >= name.length) throw new Refusal("the type is a local class");
    return 1 + this.innerDepth(row.outer);
  }

  private rowOf(name: string): InnerClass | undefined {
    const known = this.nesting.get(name);
    const symbol = known ? undefined : this.finder.findClass(name);
    if (!symbol) return known;
    if (symbol.medium === "class-file" && symbol.file.nesting) return symbol.file.nesting;
    const flags = (symbol.isInner ? 0 : Access.STATIC) | (symbol.isInterface ? Access.INTERFACE : 0);
    return { name, outer: symbol.isLocal ? undefined : symbol.outer?.name, simpleName: symbol.simpleName, flags };
  }
}

function guessedRow(name: string): InnerClass {
  const simpleName = withoutPackage(dottedName(name));
  return { name, outer: name.slice(0, -simpleName.length - 1), simpleName, flags: Access.STATIC };
}
