import { Access } from "../../classfile/structure/access.js";
import { conventionalBinaryName } from "../../java/names/binary-names.js";
import type { TypeStep } from "../../scene/type-path.js";
import { NO_PATH } from "../../scene/type-path.js";
import { InputError } from "../../support/diagnostic.js";
import { obtain } from "../../support/maps.js";
import { attempt, Refusal } from "../../support/refusal.js";
import { cite } from "../../support/wording.js";
import { type Element, type Intake, type Position, typeTargetOfElement } from "../declared/intake.js";
import { boundsOf } from "../declared/type-routes.js";
import type { Model, Step } from "./binary.js";
import { type FoundMethod, MethodFinder, parseMethodName } from "./method-names.js";
import { NULL_MARKED, NULLABLE, NULLNESS, STEP_KINDS } from "./vocabulary.js";

/** Adds the records of one file to the scene. */
export function readModel(model: Model, file: string, intake: Intake): void {
  new ModelReader(model, file, intake).read();
}

type Subject = Element & Partial<FoundMethod>;

class ModelReader {
  private readonly finder: MethodFinder;
  /** Has the name of the class, if that was not found. */
  private readonly subjects = new Map<string, Subject[] | Refusal | string>();

  constructor(
    private readonly model: Model,
    private readonly file: string,
    private readonly intake: Intake,
  ) {
    this.finder = new MethodFinder(intake.classes);
  }

  read(): void {
    const { model, intake } = this;
    const onWhole = (element: Element, type: string) => [intake.onElement(element, type)];
    const onBounds = (index: number) => (element: Element) =>
      boundsOf(element.owner, element.member, index).map((target) => intake.inType(element, target, NO_PATH));
    for (const [name, type] of model.packages) intake.addToPackage(name, { type, elements: [] }, this.origin);
    for (const record of model.types) this.add(record, record[0], record[1], onWhole);
    for (const record of model.nullMarked) this.add(record, record[0], NULL_MARKED, onWhole);
    for (const record of model.classVariables) {
      for (const [name, index] of record[0]) this.add(record, name, NULLABLE, onBounds(index));
    }
    for (const record of model.results) this.add(record, record[0], record[1], onWhole);
    for (const record of model.methodVariables) this.add(record, record[0], NULLABLE, onBounds(record[1]));
    const countsThis = this.countsThis();
    for (const record of model.arguments) {
      this.add(record, record[0], record[2], (subject, type) =>
        onWhole(parameterOf(subject, record[1], countsThis), type),
      );
    }
    for (const record of model.nested) {
      const [name, index, nullness, steps] = record;
      const type = NULLNESS.get(nullness);
      if (!type) throw this.damaged(record, `expected NULLABLE or NONNULL, but found ${cite(nullness)}`);
      const route = steps.map((step) => this.stepOf(step, record));
      this.add(record, name, type, (subject) => {
        const element = index === -1 ? subject : parameterOf(subject, index, false);
        return [intake.inType(element, typeTargetOfElement(element), route)];
      });
    }
  }

  /** The file has no lines. */
  private get origin() {
    return { file: this.file, line: 1 };
  }

  private add(
    record: object,
    name: string,
    written: string,
    place: (subject: Subject, type: string) => Position[],
  ): void {
    const { intake } = this;
    const at = { file: this.file, byte: this.model.offsets.get(record) };
    const type = conventionalBinaryName(written);
    const subjects = this.subjectsOf(name);
    const refusal = attempt(() => {
      if (subjects instanceof Refusal) throw subjects;
      if (typeof subjects === "string") return intake.lackClass(at, subjects, name, [type]);
      for (const subject of subjects) {
        for (const position of place(subject, type)) intake.add(subject, position, { type, elements: [] }, this.origin);
      }
    });
    if (refusal instanceof Refusal) intake.leaveOut(at, name, [type], refusal.message);
  }

  private subjectsOf(name: string): Subject[] | Refusal | string {
    return obtain(this.subjects, name, () => {
      const method = parseMethodName(name);
      if (!method && name.includes(":")) return new Refusal("this is not the name of a method");
      const className = method?.className ?? name;
      const owner = this.intake.classes.findByFullName(className);
      if (!owner) return className;
      return method
        ? attempt(() => this.finder.find(owner, method).map((found) => ({ owner, ...found })))
        : [{ owner }];
    });
  }

  /**
   * JarInfer counted `this` as parameter 0 until NullAway 0.12.2, which an index past the last parameter shows. It
   * wrote JSR 305's names and never marked `this`, so a file from before 0.12 is known by that too.
   */
  private countsThis(): boolean {
    const { arguments: records, isOld } = this.model;
    if (records.some(([name, index]) => index > 0 && index === parseMethodName(name)?.erased.length)) return true;
    const wouldMarkThis = (name: string, index: number) => {
      const subjects = this.subjectsOf(name);
      return index === 0 && Array.isArray(subjects) && subjects.some(hasThis);
    };
    return isOld && records.every(([name, index, type]) => type.startsWith("javax.") && !wouldMarkThis(name, index));
  }

  private stepOf([word, index]: Step, record: object): TypeStep {
    const kind = STEP_KINDS.get(word);
    if (!kind) throw this.damaged(record, `${cite(word)} is not a step into a type`);
    return { kind, index: kind === "argument" ? index : 0 };
  }

  private damaged(record: object, problem: string): InputError {
    return InputError.at({ file: this.file, byte: this.model.offsets.get(record) }, `damaged astubx: ${problem}`);
  }
}

function hasThis({ member }: Subject): boolean {
  return member !== undefined && !(member.flags & Access.STATIC);
}

function parameterOf(subject: Subject, index: number, countsThis: boolean): Element {
  const parameter = index - (subject.hidden ?? 0) - Number(countsThis && hasThis(subject));
  if (parameter < 0) throw new Refusal(`parameter ${index} is not a declared one`);
  return { ...subject, parameter };
}
