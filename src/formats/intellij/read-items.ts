import { type Annotation, annotationKey } from "../../scene/annotation.js";
import { isDeclarationTarget } from "../../scene/target.js";
import { NO_PATH } from "../../scene/type-path.js";
import { groupBy } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import type { DeclaredClass } from "../declared/declared-class.js";
import { type Element, type Intake, type Position, typeTargetOfElement } from "../declared/intake.js";
import { isSynthetic, type MemberIndex } from "../declared/member-index.js";
import { boundsOf, isOnElementType, typeAt } from "../declared/type-routes.js";
import { type ItemName, itemIndex, parseItemName, spellMember } from "./item-names.js";
import type { Item, WrittenAnnotation } from "./parse-xml.js";
import { ValueReader } from "./read-values.js";
import { parseXmlPath } from "./type-paths.js";

interface Use {
  readonly item: Item;
  readonly written: WrittenAnnotation;
  readonly annotation: Annotation;
}

/** Adds the items of all the files to the scene. */
export function readItems(items: readonly Item[], intake: Intake): void {
  new ItemReader(intake).read(items);
}

class ItemReader {
  private readonly values: ValueReader;
  private readonly members: MemberIndex;

  constructor(private readonly intake: Intake) {
    this.values = new ValueReader(intake);
    this.members = itemIndex(intake.classes);
  }

  read(items: readonly Item[]): void {
    const annotated = items.filter(({ annotations }) => annotations.length > 0);
    // An item may come twice. All values are read before any is placed, since a later one may widen an element's type.
    const subjects = Array.from(groupBy(annotated, ({ name }) => name).values(), (same) => {
      const subject = this.subjectOf(same);
      return { subject, uses: subject === undefined ? [] : same.flatMap((item) => this.usesIn(item)) };
    });
    for (const { subject, uses } of subjects) {
      for (const use of uses) this.unlessRefused(use.item, use.written, () => this.place(use, subject, uses));
    }
  }

  private place(use: Use, subject: readonly Element[] | "package" | undefined, others: readonly Use[]): void {
    const { origin, typePath } = use.written;
    const annotation = this.values.fit(use.annotation);
    if (typeof subject !== "object") {
      if (typePath) throw new Refusal("a package has no type");
      this.intake.addToPackage(use.item.name, annotation, origin);
      return;
    }
    for (const element of subject) {
      for (const position of this.positionsOf(element, use, others))
        this.intake.add(element, position, annotation, origin);
    }
  }

  private usesIn(item: Item): Use[] {
    return item.annotations.flatMap(
      (written) =>
        this.unlessRefused(item, written, () => ({ item, written, annotation: this.values.read(written) })) ?? [],
    );
  }

  private unlessRefused<T>(item: Item, { name, origin }: WrittenAnnotation, work: () => T): T | undefined {
    const result = attempt(work);
    if (!(result instanceof Refusal)) return result;
    this.intake.leaveOut(origin, item.name, [name], result.message);
    return undefined;
  }

  /** Gives nothing, and a warning, if the items' element does not exist. */
  private subjectOf(items: readonly [Item, ...Item[]]): Element[] | "package" | undefined {
    const name = parseItemName(items[0].name);
    const owner = this.intake.classes.findByFullName(name.className);
    if (!owner && isPackage(name, items[0])) return "package";
    const elements = owner && attempt(() => this.elementsOf(owner, name));
    if (elements && !(elements instanceof Refusal)) return elements;
    for (const item of items) {
      const types = item.annotations.map((each) => each.name);
      if (elements) this.intake.leaveOut(item.origin, item.name, types, elements.message);
      else this.intake.lackClass(item.origin, name.className, item.name, types);
    }
    return undefined;
  }

  private elementsOf(owner: DeclaredClass, { memberName, member: spelling, parameter }: ItemName): Element[] {
    if (memberName === undefined) return [{ owner }];
    const members = this.members.find(owner, memberName, spelling).filter((member) => !isSynthetic(member));
    if (members.length > 0) return members.map((member) => ({ owner, member, parameter }));
    throw this.members.noSuchMember(owner, memberName, spelling, (each) =>
      spellMember(owner, each, this.intake.classes),
    );
  }

  private positionsOf(element: Element, { written, annotation }: Use, others: readonly Use[]): Position[] {
    if (written.typePath !== undefined) return [this.positionAlong(written.typePath, element)];
    const position = this.intake.onElement(element, annotation.type);
    const isAlsoOnElements = ({ written: { typePath }, annotation: other }: Use) =>
      typePath !== undefined &&
      annotationKey(other) === annotationKey(annotation) &&
      attempt(() => this.leadsToElements(element, typePath)) === true;
    // On the declaration and the elements alone, it would look like javac's two halves of `@A String[]`.
    const needsArray = isDeclarationTarget(position.target) && others.some(isAlsoOnElements);
    return needsArray ? [position, { target: typeTargetOfElement(element), path: NO_PATH }] : [position];
  }

  private positionAlong(typePath: string, element: Element): Position {
    const { intake } = this;
    const { typeParameter, route } = parseXmlPath(typePath);
    if (typeParameter === undefined) return intake.inType(element, typeTargetOfElement(element), route);
    if (element.parameter !== undefined) throw new Refusal("a parameter has no type parameters");
    const [bound] = boundsOf(element.owner, element.member, typeParameter);
    if (route.length === 0) return { target: { kind: "type-parameter", index: typeParameter }, path: NO_PATH };
    if (!bound || route[0]?.kind !== "wildcard") throw new Refusal("the type parameter has no such part");
    return intake.inType(element, bound, route.slice(1));
  }

  private leadsToElements(element: Element, typePath: string): boolean {
    const { typeParameter, route } = parseXmlPath(typePath);
    return (
      typeParameter === undefined &&
      isOnElementType(route, typeAt(element.owner, element.member, typeTargetOfElement(element)))
    );
  }
}

/** A package has no class to find, so it is known by the file's folder or by its small letter. */
function isPackage({ className, memberName }: ItemName, { origin }: Item): boolean {
  const folder = `.${origin.file.replace(/[/\\]/g, ".")}`.replace(/\.[^.]*\.xml$/i, "");
  return (
    memberName === undefined && (folder.endsWith(`.${className}`) || /^\p{Ll}[^.]*(\.\p{Ll}[^.]*)*$/u.test(className))
  );
}
