import type { FlowFormat } from "../dataflow/views.js";
import { builtInDefinition } from "../qualifiers/definitions.js";
import type { Definition } from "../scene/definition.js";
import { innermostName } from "../scene/descriptor.js";
import { targetsOf } from "../scene/meta-annotations.js";
import type { Diagnostic, Origin } from "../support/diagnostic.js";
import { groupBy } from "../support/maps.js";
import type { AnalysisName } from "./analyses.js";
import type { AnalysisModule, Conclusion, Inference } from "./inference.js";
import { describePlace } from "./inference.js";
import type { MemberNode, MethodNode } from "./program/nodes.js";
import type { Program } from "./program/program.js";
import type { Reason, Step } from "./solver/step.js";
import { reasonOf, reasonsOf, statedStep } from "./solver/step.js";
import type { Conclusions } from "./to-scene.js";
import { entryFor, isWritten } from "./to-scene.js";

/** A contradiction between code and an annotation. */
export interface Contradiction extends Reason {
  readonly analysis: AnalysisName;
  /** The annotation file and line that state the annotation, if one does. */
  readonly statedAt?: Origin;
  readonly reasons: readonly Reason[];
}

export interface LoadedAnalysis {
  readonly name: AnalysisName;
  readonly module: AnalysisModule;
}

/** The first step of a chain that has a line of source, rather than one of an annotation file. */
function firstInSource(first: Step): Step | undefined {
  let step: Step | undefined = first;
  while (step && (step.origin || reasonOf(step).line === undefined)) step = step.cause;
  return step;
}

/** Some analyses, run on one program. */
export class AnalysisRun {
  private readonly definitions: readonly Definition[];
  private readonly declarationQualifiers: ReadonlySet<string>;
  private readonly inferences: readonly (LoadedAnalysis & { readonly inference: Inference })[];

  /** `onClass` is called whenever an analysis is done with a class. */
  constructor(
    readonly program: Program,
    analyses: readonly LoadedAnalysis[],
    onClass?: () => void,
  ) {
    const definitions = analyses.flatMap(({ module }) =>
      module.qualifiers.flatMap((name) => builtInDefinition(name) ?? []),
    );
    this.definitions = definitions;
    this.declarationQualifiers = new Set(
      definitions.flatMap((each) => (targetsOf(each)?.includes("TYPE_USE") ? [] : each.name)),
    );
    this.inferences = analyses.map((each) => ({ ...each, inference: each.module.start(this.program) }));
    for (const { inference } of this.inferences) {
      for (const { methods } of this.program.classes.inputs) {
        for (const method of methods.values()) inference.visit(method);
        onClass?.();
      }
    }
  }

  private get members(): MemberNode[] {
    return this.program.classes.inputs.flatMap(({ members }) => members);
  }

  private conclusionsAbout(member: MemberNode): Conclusion[] {
    if (!isWritten(member) || (member.kind === "method" && this.program.bodies.omitted.has(member))) return [];
    return this.inferences.flatMap(({ inference }) => inference.conclusionsAbout(member));
  }

  conclusions(): Conclusions {
    const entries = this.members.flatMap((member, rank) =>
      this.conclusionsAbout(member).flatMap((conclusion) => {
        const entry = entryFor(conclusion, !this.declarationQualifiers.has(conclusion.qualifier), this.program.classes);
        return entry
          ? { rank, owner: { kind: "class", name: member.owner.name, member: member.id } as const, entry }
          : [];
      }),
    );
    return { definitions: this.definitions, entries };
  }

  /** The conclusions about a member, and what was already stated there, each with its chain of reasons. */
  explain(member: MemberNode): { readonly claim: string; readonly reasons: readonly Reason[] }[] {
    const places = member.kind === "field" ? [member] : [member, ...member.operands];
    const stated = places.flatMap((place) =>
      this.program.statements.at(place).map((each) => ({
        place,
        qualifier: each.annotation.type,
        reason: statedStep(each, "method" in place ? place : undefined),
      })),
    );
    const obstacles = isWritten(member)
      ? this.inferences.flatMap(({ inference }) => inference.obstaclesIn?.(member) ?? [])
      : [];
    return [...this.conclusionsAbout(member), ...stated, ...obstacles].map((each) => {
      const { place, qualifier, reason } = each;
      const subject =
        place === member && this.declarationQualifiers.has(qualifier) ? member.label : describePlace(place);
      const verb = obstacles.includes(each) ? "is not" : "is";
      return { claim: `${subject} ${verb} @${innermostName(qualifier)}`, reasons: reasonsOf(reason) };
    });
  }

  /** Holds the code against the statements that are checked. */
  contradictions(): Contradiction[] {
    const { isChecked } = this.program;
    const found = this.members.flatMap((member) =>
      this.inferences.flatMap(({ name, inference }) =>
        inference.findingsIn(member, isChecked).map(({ step, message, statement }): Contradiction => {
          const reasons = reasonsOf(step);
          const { file, line } = reasonOf(firstInSource(step) ?? step);
          return { analysis: name, message, file, line, statedAt: statement?.origin, reasons };
        }),
      ),
    );
    return [...new Map(found.map((each) => [JSON.stringify(each), each])).values()];
  }

  draw(method: MethodNode, format: FlowFormat): string | undefined {
    return this.inferences[0]?.inference.draw(method, format);
  }

  /** One warning for each kind of method that could not be analysed. */
  get warnings(): Diagnostic[] {
    const groups = groupBy(this.program.bodies.omitted, ([, { kind }]) => kind);
    return Array.from(groups.values(), (group): Diagnostic => {
      const [[method, { kind, detail }]] = group;
      const count = group.length === 1 ? "1 method is" : `${group.length} methods are`;
      const why = kind === "over budget" ? "past the budget of the analysis" : "with code that does not verify";
      const message = `${count} left without conclusions, ${why} (${group.length > 1 ? "first: " : ""}${method.label}: ${detail})`;
      return { severity: "warning", file: method.owner.file?.file, message };
    });
  }
}
