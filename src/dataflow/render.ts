import type { Instruction } from "../classfile/structure/instructions.js";
import { elementTypeOfDescriptor, withoutPackage } from "../scene/descriptor.js";
import type { Results } from "./analysis.js";
import type { Block, Edge } from "./block.js";
import { letsExceptionsOut } from "./block.js";
import { numberPushedBy } from "./effects.js";
import type { Frame } from "./frame.js";
import { isReturn } from "./graph.js";
import type { MethodBody } from "./method-body.js";

/** Draws the blocks of a method with the store after each instruction, as text or in Graphviz's DOT language. */
export function render<Store>(
  results: Results<Store>,
  show: (store: Store) => string,
  format: "text" | "dot" = "text",
): string {
  const { method, blocks } = results.graph;
  const title = `${method.owner}.${method.name}${method.descriptor}`;
  const shown = (store: Store | undefined) => (store === undefined ? "not reached" : show(store));
  const rowsOf = ({ start, end }: Block) =>
    method.instructions
      .slice(start, end)
      .map((each): Row => [String(each.offset), spell(each), shown(results.after(each))]);
  const drawing: Drawing = {
    title,
    blocks: blocks.map((block) => ({
      block,
      start: shown(results.before(method.instructions[block.start] as Instruction)),
      rows: rowsOf(block),
      arrows: arrowsOf(block, method),
    })),
    entry: shown(results.entry),
    exits: [
      ["normal exit", shown(results.normalExit)],
      ["exceptional exit", shown(results.exceptionalExit)],
    ],
  };
  return format === "dot" ? asDot(drawing, method) : asText(drawing);
}

/** Makes a `show` for frames from one for their values. */
export function showFrame<Value>(show: (value: Value) => string): (frame: Frame<Value>) => string {
  return ({ stack, locals }) => {
    const set = locals.flatMap((value, slot) => (value === undefined ? [] : `${slot}=${show(value)}`));
    return `stack [${stack.map(show).join(", ")}]  locals {${set.join(", ")}}`;
  };
}

type Row = readonly [offset: string, instruction: string, store: string];

interface Arrow {
  readonly to: Block;
  readonly label: string;
  readonly isExceptional: boolean;
}

interface Drawing {
  readonly title: string;
  readonly blocks: readonly { block: Block; start: string; rows: readonly Row[]; arrows: readonly Arrow[] }[];
  readonly entry: string;
  readonly exits: readonly (readonly [name: string, store: string])[];
}

function spell(instruction: Instruction): string {
  const { mnemonic, slot, amount, targets, keys, type, member, dynamic, constant } = instruction;
  const parts = [
    /_\d$/.test(mnemonic) ? undefined : slot,
    keys ? undefined : targets?.[0],
    type && withoutPackage(elementTypeOfDescriptor(type).name) + "[]".repeat(elementTypeOfDescriptor(type).dimensions),
    amount,
    member && `${withoutPackage(member.owner)}.${member.name}`,
    dynamic?.name,
    constant &&
      (constant.kind === "string" ? JSON.stringify(constant.value) : (numberPushedBy(instruction) ?? constant.kind)),
  ];
  return [mnemonic, ...parts.filter((part) => part !== undefined)].join(" ");
}

function arrowsOf({ end, successors, catchers }: Block, { instructions }: MethodBody): Arrow[] {
  const { mnemonic, targets = [], keys } = instructions[end - 1] as Instruction;
  const labelOf = ({ to, isTaken }: Edge) => {
    if (!keys) return mnemonic.startsWith("if") ? (isTaken ? "taken" : "not taken") : "";
    const cases = ["default", ...keys].filter((_, index) => targets[index] === instructions[to.start]?.offset);
    return cases.join(", ");
  };
  return [
    ...successors.map((edge) => ({ to: edge.to, label: labelOf(edge), isExceptional: false })),
    ...catchers.map(({ to, handler }) => ({ to, label: `catch ${handler.catchType ?? "any"}`, isExceptional: true })),
  ];
}

function nameOf({ index, rank }: Block): string {
  return `B${index}${rank < 0 ? " (unreachable)" : ""}`;
}

function asText({ title, blocks, entry, exits }: Drawing): string {
  const width = blocks.reduce((most, { rows }) => rows.reduce((n, [, code]) => Math.max(n, code.length), most), 0);
  const column = Math.min(width, 40);
  const lines = blocks.flatMap(({ block, start, rows, arrows }) => [
    `${`${nameOf(block)}:`.padEnd(column + 7)}  ${start}`,
    ...rows.map(([offset, code, store]) => `${offset.padStart(5)}: ${code.padEnd(column)}  ${store}`),
    ...arrows.map(({ to, label }) => `       -> B${to.index}${label && ` (${label})`}`),
  ]);
  return [title, `entry: ${entry}`, ...lines, ...exits.map(([name, store]) => `${name}: ${store}`), ""].join("\n");
}

function asDot({ title, blocks, entry, exits }: Drawing, { instructions }: MethodBody): string {
  const html = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/\p{Cc}/gu, "?");
  const cells = (row: readonly string[]) => row.map((text) => `<td align="left">${html(text)} </td>`).join("");
  const node = (id: string, heading: string, rows: readonly (readonly string[])[]) => {
    const head = `<tr><td colspan="${rows[0]?.length}" bgcolor="lightgrey"><b>${html(heading)}</b></td></tr>`;
    const body = rows.map((row) => `<tr>${cells(row)}</tr>`).join("");
    return `  ${id} [label=<<table border="1" cellborder="0" cellspacing="0">${head}${body}</table>>];`;
  };
  const lines = blocks.flatMap(({ block, start, rows, arrows }) => {
    const from = `B${block.index}`;
    const last = instructions[block.end - 1] as Instruction;
    return [
      node(from, nameOf(block), [["", "", start], ...rows]),
      ...arrows.map(
        ({ to, label, isExceptional }) =>
          `  ${from} -> B${to.index} [label=< ${html(label)}>${isExceptional ? ", style=dashed" : ""}];`,
      ),
      ...(isReturn(last) ? [`  ${from} -> exit0;`] : []),
      ...(last.mnemonic === "athrow" && letsExceptionsOut(block) ? [`  ${from} -> exit1 [style=dashed];`] : []),
    ];
  });
  return [
    "digraph {",
    `  label=<${html(title)}>; labelloc=t; fontname=monospace;`,
    "  node [shape=plain, fontname=monospace]; edge [fontname=monospace];",
    node("entry", "entry", [[entry]]),
    "  entry -> B0;",
    ...lines,
    ...exits.map(([name, store], index) => node(`exit${index}`, name, [[store]])),
    "  { rank=sink; exit0; exit1; }",
    "}\n",
  ].join("\n");
}
