import { LineIndex, type SourceText } from "../syntax/source-text.js";
import type { CompilationUnit } from "../syntax/tree.js";
import type { ClassFinder, ClassSymbol } from "./class-symbol.js";
import type { Meaning, Scope } from "./resolve.js";
import { SourceClass } from "./source-class.js";

/** A parsed source file, or one package's part of a stub file. */
export class SourceUnit {
  readonly packageName: string;
  readonly topLevel: readonly SourceClass[];
  /** What simple names mean outside any class, once they have been asked for. */
  readonly meanings = new Map<string, Meaning>();
  private knownLines?: LineIndex;
  private knownClasses?: Map<string, SourceClass>;

  constructor(
    readonly source: SourceText,
    readonly node: CompilationUnit,
    readonly finder: ClassFinder,
    /** A stub lists only some members of its classes, and may lack imports. */
    readonly isStub = false,
  ) {
    this.packageName = node.package?.name ?? "";
    this.topLevel = node.classes.map((each) => new SourceClass(each, this, undefined));
  }

  get lines(): LineIndex {
    this.knownLines ??= new LineIndex(this.source.text);
    return this.knownLines;
  }

  /** Every class of the unit by binary name, each before those inside it. */
  get classes(): ReadonlyMap<string, SourceClass> {
    if (this.knownClasses) return this.knownClasses;
    const classes = new Map<string, SourceClass>();
    const add = (each: SourceClass): void => {
      classes.set(each.name, each);
      each.nested.forEach(add);
    };
    this.topLevel.forEach(add);
    this.knownClasses = classes;
    return classes;
  }

  /** For a simple name that nothing in the unit explains. A stub may leave out imports. */
  unimportedClass(_simpleName: string): ClassSymbol | undefined {
    return undefined;
  }

  /** The scope of the package declaration and the imports. */
  get scope(): Scope {
    return { unit: this, position: 0 };
  }
}
