import { foreignTextIn, fullSpelling, printJavaValue } from "../../java/syntax/print-java-annotation.js";
import { lacksTarget } from "../../qualifiers/definitions.js";
import { type Annotation, annotationKey, expressionOf, type Value } from "../../scene/annotation.js";
import { packageOf } from "../../scene/descriptor.js";
import type { Entry, Scene } from "../../scene/scene.js";
import { describeTarget, isDeclarationTarget } from "../../scene/target.js";
import { WILDCARD_STEP } from "../../scene/type-path.js";
import { obtain } from "../../support/maps.js";
import { attempt } from "../../support/refusal.js";
import type { Capacity } from "../capacity.js";
import type { Printed } from "../codec.js";
import type { DeclaredClasses } from "../declared/declared-classes.js";
import { checkTypesKnown, type Held, Holdings, pathFor } from "../declared/holdings.js";
import type { MemberIndex } from "../declared/member-index.js";
import { boundsOf, isOnElementType, routeAlong, typeAt, typeTargetOf } from "../declared/type-routes.js";
import { flattenedElements } from "./flattening.js";
import { itemIndex, spellMember } from "./item-names.js";
import { printXmlPath } from "./type-paths.js";

/** What no item's name can hold: XML has no such character, or would turn it into a space. */
const UNFIT_FOR_XML = /[\p{Cc}\p{Cs}\ufffe\uffff]/u;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** The annotations of an item, by their paths and types. */
type ItemBody = Map<string, { readonly typePath: string; readonly annotation: Annotation }>;

/** One file for each package. */
export function printXml(scene: Scene, format: Capacity, classes: DeclaredClasses): Printed {
  const holdings = new Holdings(scene, format, classes);
  const printer = new XmlPrinter(scene, holdings, classes);
  for (const held of holdings.held) printer.add(held);
  return { content: printer.finish(), losses: holdings.losses };
}

class XmlPrinter {
  private readonly files = new Map<string, Map<string, ItemBody>>();
  private readonly index: MemberIndex;
  private readonly spelling = fullSpelling((name) => this.classes.fullName(name));

  constructor(
    private readonly scene: Scene,
    private readonly holdings: Holdings,
    private readonly classes: DeclaredClasses,
  ) {
    this.index = itemIndex(classes);
  }

  add(held: Held): void {
    const { holdings, classes } = this;
    const { owner, declared, member } = held;
    const ofMember = declared && member ? ` ${spellMember(declared, member, classes)}` : "";
    const name = (declared ? classes.fullName(owner.name) : owner.name) + ofMember;
    const checkUnambiguous = holdings.ambiguitiesIn(held, this.index);
    holdings.each(held, (entry) => {
      const { target, annotation } = entry;
      const folder = pathFor(declared ? packageOf(owner.name) : owner.name);
      if (member?.kind === "method") checkTypesKnown(member);
      const isUnfit = name === "" || UNFIT_FOR_XML.test(name) || /[\s()]/.test(owner.name + (member?.name ?? ""));
      if (isUnfit || foreignTextIn(annotation) !== undefined) throw holdings.noPlaceFor("names that Java cannot spell");
      checkUnambiguous(entry);
      const typePath = this.typePathOf(held, entry);
      if (this.isCopy(held, entry)) return;
      const items = obtain(this.files, `${folder && `${folder}/`}annotations.xml`, () => new Map<string, ItemBody>());
      const isOfParameter = target.kind === "parameter" || target.kind === "parameter-type";
      const body = obtain(items, isOfParameter ? `${name} ${target.index}` : name, (): ItemBody => new Map());
      const first = obtain(body, `${typePath} ${annotation.type}`, () => ({ typePath, annotation })).annotation;
      if (first !== annotation && annotationKey(first) !== annotationKey(annotation)) {
        throw holdings.noPlaceFor("one annotation twice at one place");
      }
    });
  }

  finish(): Map<string, string> {
    const sorted = <T>(map: Map<string, T>) => [...map].sort(([a], [b]) => (a < b ? -1 : 1));
    const printItem = ([name, body]: [string, ItemBody]) => {
      const annotations = sorted(body).map(([, { typePath, annotation }]) =>
        this.printAnnotation(annotation, typePath),
      );
      return `  <item name=${quoted(name)}>\n${annotations.join("")}  </item>\n`;
    };
    const printFile = (items: Map<string, ItemBody>) =>
      `<?xml version="1.0" encoding="UTF-8"?>\n<root>\n${sorted(items).map(printItem).join("")}</root>\n`;
    return new Map(Array.from(this.files, ([path, items]) => [path, printFile(items)]));
  }

  /** Empty for an annotation that is about the element, or about its type as a whole. */
  private typePathOf({ declared, member }: Held, { target, path }: Entry): string {
    if (!declared || target.kind === "declaration") return "";
    if (target.kind === "type-parameter") {
      boundsOf(declared, member, target.index);
      return printXmlPath({ typeParameter: target.index, route: [] });
    }
    const type = typeAt(declared, member, target.kind === "parameter" ? typeTargetOf(member, target) : target);
    if (target.kind === "parameter") return "";
    const { route } = routeAlong(path, type, this.classes);
    if (target.kind !== "bound") return printXmlPath({ route });
    const [first] = boundsOf(declared, member, target.index);
    if (!first || describeTarget(first) !== describeTarget(target)) throw this.holdings.noPlaceFor("a second bound");
    return printXmlPath({ typeParameter: target.index, route: [WILDCARD_STEP, ...route] });
  }

  /** A compiler may store `@A String[] x` on both `x` and `String`. Only the half that is meant is written. */
  private isCopy({ declared, member, entries }: Held, entry: Entry): boolean {
    if (!declared || !member) return false;
    const areHalves = (onDeclaration: Entry, { target, path, annotation }: Entry) => {
      if (!isDeclarationTarget(onDeclaration.target) || path.length === 0) return false;
      if (describeTarget(target) !== describeTarget(typeTargetOf(member, onDeclaration.target))) return false;
      const isOnElements = () => {
        const type = typeAt(declared, member, target);
        return isOnElementType(routeAlong(path, type, this.classes).route, type);
      };
      return annotationKey(annotation) === annotationKey(onDeclaration.annotation) && attempt(isOnElements) === true;
    };
    const { type } = entry.annotation;
    const isAboutArray = lacksTarget(type, this.scene.definitions.get(type));
    return entries.some((other) => (isAboutArray ? areHalves(other, entry) : areHalves(entry, other)));
  }

  private printAnnotation(annotation: Annotation, typePath: string): string {
    const name = quoted(this.classes.fullName(annotation.type));
    const start = `    <annotation name=${name}${typePath && ` typePath=${quoted(typePath)}`}`;
    const values = flattenedElements(annotation, this.scene.definitions.get(annotation.type)).map(
      ({ name, value }) => `      <val name=${quoted(name)} val=${quoted(this.printValue(value))}/>\n`,
    );
    return values.length > 0 ? `${start}>\n${values.join("")}    </annotation>\n` : `${start}/>\n`;
  }

  /** An array keeps its braces and a small long has no `L`, as in the files that people and IntelliJ write. */
  private printValue(value: Value): string {
    if (value.kind === "array") return `{${value.items.map((item) => this.printValue(item)).join(", ")}}`;
    const isSmall = value.kind === "long" && !expressionOf(value) && BigInt.asIntN(32, value.value) === value.value;
    const text = isSmall ? String(value.value) : printJavaValue(value, this.spelling);
    return text.replace(/[\ufffe\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`);
  }
}

function quoted(text: string): string {
  return `"${text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? "").replace(/\p{Cc}/gu, " ")}"`;
}
