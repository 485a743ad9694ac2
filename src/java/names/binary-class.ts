import { Access } from "../../classfile/structure/access.js";
import type { ClassFile, InnerClass } from "../../classfile/structure/class-file.js";
import { withoutPackage } from "../../scene/descriptor.js";
import type { ClassFacts, ClassFinder, ClassSymbol, Visibility } from "./class-symbol.js";

export function visibilityOfFlags(flags: number): Visibility {
  if (flags & Access.PUBLIC) return "public";
  if (flags & Access.PROTECTED) return "protected";
  return flags & Access.PRIVATE ? "private" : "package";
}

/** A class that is known from its class file. */
export class BinaryClass implements ClassFacts {
  readonly medium = "class-file";
  readonly name: string;
  readonly simpleName: string;
  readonly visibility: Visibility;
  readonly isInterface: boolean;
  readonly isLocal: boolean;
  readonly isInner: boolean;
  private readonly nesting: InnerClass | undefined;
  private knownSupertypes?: readonly (ClassSymbol | undefined)[];

  constructor(
    readonly file: ClassFile,
    readonly finder: ClassFinder,
  ) {
    const { nesting } = file;
    const flags = nesting?.flags ?? file.flags;
    this.nesting = nesting;
    this.name = file.name;
    this.simpleName = nesting ? (nesting.simpleName ?? "") : withoutPackage(file.name);
    this.visibility = visibilityOfFlags(flags);
    this.isInterface = (flags & Access.INTERFACE) !== 0;
    this.isLocal = nesting !== undefined && nesting.outer === undefined;
    this.isInner = nesting !== undefined && (flags & Access.STATIC) === 0;
  }

  get outer(): ClassSymbol | undefined {
    const name = this.nesting && (this.nesting.outer ?? this.file.enclosingMethod?.owner);
    // An enclosing class has a shorter name, which also rules out a cycle in a damaged file.
    return name && name.length < this.name.length ? this.finder.findClass(name) : undefined;
  }

  get supertypes(): readonly (ClassSymbol | undefined)[] {
    this.knownSupertypes ??= [this.file.superclass ?? "java.lang.Object", ...this.file.interfaces]
      .filter((name) => name !== "java.lang.Object")
      .map((name) => this.finder.findClass(name));
    return this.knownSupertypes;
  }

  declaredClass(simpleName: string): ClassSymbol | undefined {
    const row = this.file.innerClasses.find((each) => each.simpleName === simpleName && each.outer === this.name);
    return row && this.finder.findClass(row.name);
  }
}
