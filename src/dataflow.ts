// The public API at `jaif/dataflow`, which docs/dataflow.md describes. Whatever is exported here is a promise to users.

export type { ExceptionHandler } from "./classfile/structure/code.js";
export type { Instruction } from "./classfile/structure/instructions.js";
export { type Constant, constants, VARYING } from "./dataflow/analyses/constants.js";
export { liveVariables } from "./dataflow/analyses/live-variables.js";
export { stackDepth } from "./dataflow/analyses/stack-depth.js";
export type { Analysis, Results } from "./dataflow/analysis.js";
export type { Block, Edge } from "./dataflow/block.js";
export { type Effect, type Kind, numberPushedBy } from "./dataflow/effects.js";
export type { Frame } from "./dataflow/frame.js";
export { type ControlFlowGraph, controlFlowOf } from "./dataflow/graph.js";
export { type Interpreter, interpret, NEVER } from "./dataflow/interpreter.js";
export { type MethodBody, readMethods, VerifyError } from "./dataflow/method-body.js";
export { render, showFrame } from "./dataflow/render.js";
export { solve } from "./dataflow/solver.js";
