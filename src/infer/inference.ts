import type { FlowFormat } from "../dataflow/views.js";
import type { MemberNode, MethodNode, Place } from "./program/nodes.js";
import type { Program } from "./program/program.js";
import type { Statement } from "./program/statements.js";
import type { Step } from "./solver/step.js";
import { operandName } from "./solver/step.js";

/** What an analysis supplies. Its row is in analyses.ts. */
export interface AnalysisModule {
  /** The names of those that it writes. Their definitions are built in: see src/qualifiers. */
  readonly qualifiers: readonly string[];
  /** Stubs that say what cannot be read from code. */
  models(settings: ModelSettings): readonly { readonly name: string; readonly content: string }[];
  start(program: Program): Inference;
}

export interface ModelSettings {
  readonly defaultSinks?: boolean;
}

/** One analysis of one program. */
export interface Inference {
  /** Is called for every method of the inputs before any of the others is. */
  visit(method: MethodNode): void;
  /** The qualifiers that hold for a member of the inputs, but for those that are already written there. */
  conclusionsAbout(member: MemberNode): Conclusion[];
  /** The qualifiers that do not hold for a member, each with what stands in its way. Only `--explain` asks. */
  obstaclesIn?(member: MemberNode): Conclusion[];
  /** Where the member contradicts a statement. `isChecked` picks the statements that the user asks about. */
  findingsIn(member: MemberNode, isChecked: (statement: Pick<Statement, "source">) => boolean): Finding[];
  /** The method's blocks, with the analysis's values. Nothing if it has no code that can be analysed. */
  draw(method: MethodNode, format: FlowFormat): string | undefined;
}

export interface Conclusion {
  readonly place: Place;
  /** One of the module's qualifiers. */
  readonly qualifier: string;
  readonly reason: Step | undefined;
}

export interface Finding {
  /** Where the code goes wrong, and the chain of reasons from there. */
  readonly step: Step;
  /** A whole sentence, without a full stop, that names what was stated. */
  readonly message: string;
  readonly statement?: Pick<Statement, "origin">;
}

/** Such as `the result of shop.Cart.find(String)`. */
export function describePlace(place: Place): string {
  if ("method" in place) return `${operandName(place)} of ${place.method.label}`;
  return place.kind === "field" ? `the field ${place.label}` : `the result of ${place.label}`;
}
