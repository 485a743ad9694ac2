// The shortest names that mean the right classes in one file, and the imports that those take.

import { type Annotation, type EnumValue, scalarsIn, withNestedAnnotations } from "../../../scene/annotation.js";
import { dottedName, elementTypeOfDescriptor, packageOf, withoutPackage } from "../../../scene/descriptor.js";
import { groupBy, obtain } from "../../../support/maps.js";
import type { Import } from "../../imports/sorted-place.js";
import { namesClass } from "../../names/binary-names.js";
import type { Scope } from "../../names/resolve.js";
import type { SourceClass } from "../../names/source-class.js";
import { SourceUnit } from "../../names/source-unit.js";
import type { ClassSpelling } from "../../syntax/print-java-annotation.js";
import { ifCertain } from "../../types/uncertain.js";
import { variableNamed } from "../../types/variables.js";
import { Abbreviation } from "../abbreviation.js";
import { isObscured } from "../obscuring.js";
import type { WritingOptions } from "../placer.js";

interface Use {
  readonly annotation: Annotation;
  readonly scope: Scope;
}

export class Names {
  /** The imports that may be added. Only those that the written text uses will be. */
  readonly candidates: readonly Import[];
  /** The file as it would be with all of them. */
  private view: SourceUnit;
  private readonly abbreviation: Abbreviation;
  private readonly verdicts = new Map<object, Map<string, boolean>>();

  /** `recorded` are the imports that the file had before it was stripped. */
  constructor(
    private readonly unit: SourceUnit,
    uses: readonly Use[],
    recorded: readonly Import[],
    private readonly options: WritingOptions,
  ) {
    // Without `comments`, an import in a comment gives no name a meaning.
    const counts = ({ comment }: { comment?: unknown }) => options.comments || !comment;
    const imports = unit.node.imports.filter(counts);
    this.view = imports.length < unit.node.imports.length ? viewOf(unit, imports) : unit;
    const owners = new Set(uses.flatMap(({ scope }) => scope.owner ?? []));
    const restored = recorded.filter((each) => !this.clashes(each));
    this.extendView(restored);
    this.abbreviation = new Abbreviation(this.view, new Map(), options.comments);
    const added = options.abbreviate ? this.importsFor(uses, owners) : [];
    this.extendView(added);
    this.candidates = [...restored, ...added];
  }

  /** The same place in the file as it would be with the candidates. */
  scopeFor({ owner, position }: Scope): Scope {
    return {
      unit: this.view,
      owner: this.view === this.unit ? owner : owner && this.view.classes.get(owner.name),
      position,
    };
  }

  spellingAt(place: Scope, equals: string): ClassSpelling {
    const scope = this.scopeFor(place);
    const { fullName } = this.abbreviation;
    const annotationType = (type: string) => this.shortNamesOf(type, scope)[0] ?? fullName(type);
    const enumType = (value: EnumValue) => {
      const name = fullName(value.type);
      // AFU shortens the name of an enum in a definition, and then only the value has its package.
      if (value.qualifier && !`.${name}`.endsWith(`.${dottedName(value.qualifier)}`))
        return dottedName(value.qualifier);
      if (this.isInScope(value, scope)) return "";
      return this.shortNamesOf(value.type, scope).find((each) => !isObscured(each, scope)) ?? name;
    };
    return { annotationType, enumType, fullName, isUniform: true, equals };
  }

  private isInScope({ type, constant }: EnumValue, scope: Scope): boolean {
    const imports = this.options.abbreviate ? scope.unit.node.imports.filter(({ isStatic }) => isStatic) : [];
    const name = this.abbreviation.fullName(type);
    const isSingle = imports.some((each) => each.name === `${name}.${constant}`);
    if (!isSingle && !imports.some((each) => each.name === name && each.form === "on-demand")) return false;
    const found = ifCertain(() => variableNamed(constant, scope));
    return found ? found.variable.owner.name === type : isSingle;
  }

  /** `Entry` and `Map.Entry`, as far as they mean the class here. */
  private shortNamesOf(type: string, scope: Scope): string[] {
    if (!this.options.abbreviate) return [];
    const segments = this.abbreviation.fullName(type).split(".");
    const suffixes = segments.map((_, index) => segments.slice(-1 - index).join("."));
    // Local classes apart, a name means the same throughout a member.
    const { owner, position } = scope;
    const region = owner?.node.localClasses.length ? scope : (owner?.memberAt(position) ?? owner ?? scope.unit);
    const verdicts = obtain(this.verdicts, region, () => new Map<string, boolean>());
    const means = (name: string) => obtain(verdicts, `${name} ${type}`, () => namesClass(name, type, scope));
    return suffixes.filter((name, index) => (index === 0 || /^\p{Lu}/u.test(name)) && means(name));
  }

  private importsFor(uses: readonly Use[], owners: ReadonlySet<SourceClass>): Import[] {
    const wanted = new Set<string>();
    for (const { annotation, scope } of uses) {
      for (const type of classesIn(annotation)) {
        const name = this.abbreviation.fullName(type);
        if (!packageOf(type) || wanted.has(name)) continue;
        if (this.shortNamesOf(type, this.scopeFor(scope)).length === 0) wanted.add(name);
      }
    }
    // A simple name that some use already has must keep its meaning, though the file does not show it yet.
    const all = new Set(uses.flatMap(({ annotation }) => classesIn(annotation)).map(this.abbreviation.fullName));
    const rivals = groupBy(all, withoutPackage);
    return [...wanted]
      .filter((name) => rivals.get(withoutPackage(name))?.length === 1 && this.abbreviation.isFree(name, owners))
      .map((name) => ({ name, form: "single", isStatic: false }));
  }

  /** Whether the file has the import by now, or has given its name another meaning. */
  private clashes({ name, form, isStatic }: Import): boolean {
    const { node, topLevel } = this.view;
    if (form !== "single")
      return node.imports.some((each) => each.name === name && each.form === form && each.isStatic === isStatic);
    const simple = withoutPackage(name);
    const isImported = node.imports.some((each) => each.form === "single" && withoutPackage(each.name) === simple);
    return isImported || topLevel.some((each) => each.simpleName === simple && each.name !== name);
  }

  private extendView(imports: readonly Import[]): void {
    if (imports.length === 0) return;
    this.view = viewOf(this.unit, [...this.view.node.imports, ...imports]);
    this.verdicts.clear();
  }
}

function viewOf({ source, node, finder }: SourceUnit, imports: readonly Import[]): SourceUnit {
  return new SourceUnit(source, { ...node, imports: imports.map((each) => ({ start: 0, end: 0, ...each })) }, finder);
}

/** The binary names of all the classes that the text of an annotation mentions. */
export function classesIn(annotation: Annotation): string[] {
  if (annotation.elements.length === 0) return [annotation.type];
  const inValues = scalarsIn(annotation).flatMap((value) => {
    if (value.kind === "class") return elementTypeOfDescriptor(value.descriptor).name;
    return value.kind === "enum" && value.type ? value.type : [];
  });
  return [...withNestedAnnotations(annotation).map(({ type }) => type), ...inValues];
}
