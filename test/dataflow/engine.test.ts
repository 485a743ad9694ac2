import fc from "fast-check";
import { expect, test } from "vitest";
import {
  constants,
  controlFlowOf,
  interpret,
  liveVariables,
  readMethods,
  solve,
  stackDepth,
  VARYING,
  VerifyError,
} from "../../src/dataflow.js";
import { assemble, type RawMethod } from "./assemble.js";

const [ICONST_0, ICONST_1, ICONST_2, ILOAD_0, ILOAD_1, ISTORE_0, ISTORE_1, ASTORE_2, ASTORE_3] = [
  3, 4, 5, 26, 27, 59, 60, 77, 78,
];
const [POP, IDIV, IINC, IFEQ, GOTO, JSR, RET, IRETURN, RETURN] = [87, 108, 132, 153, 167, 168, 169, 172, 177];

function graphOf(code: number[], more: Partial<RawMethod> = {}) {
  return controlFlowOf(readMethods(assemble("Raw", [{ name: "run", descriptor: "(I)I", code, ...more }]))[0]);
}

const at = (graph, offset: number) => graph.method.instructions.find((each) => each.offset === offset);

test("a subroutine returns to each of its callers, and one inside it to its own", () => {
  // biome-ignore format: one line for each block
  const graph = graphOf([
    JSR, 0, 11,
    ICONST_2, ISTORE_1, JSR, 0, 6,
    ILOAD_1, IRETURN,
    RETURN,
    ASTORE_2, JSR, 0, 5,
    RET, 2,
    ASTORE_3, RET, 3,
  ]);
  const successors = (offset: number) =>
    graph.blockOf(at(graph, offset)).successors.map(({ to }) => graph.method.instructions[to.start].offset);
  expect(successors(15)).toEqual([3, 8]);
  expect(successors(18)).toEqual([15]);
  expect(graph.blockOf(at(graph, 10)).rank).toBe(-1);
  expect(stackDepth(graph).before(at(graph, 11))).toBe(1);
  expect(stackDepth(graph).before(at(graph, 10))).toBeUndefined();
  expect(constants(graph).before(at(graph, 9))?.stack).toEqual([VARYING]);
  expect([...liveVariables(graph).before(at(graph, 17))].sort()).toEqual([1, 2]);
});

const COUNTER = [ICONST_0, ISTORE_1, IINC, 1, 1, ILOAD_0, IFEQ, 0xff, 0xfc, ILOAD_1, IRETURN];

test("widening ends a chain that would rise for ever, and nothing runs before a result is asked for", () => {
  let transfers = 0;
  const results = solve<number>(graphOf(COUNTER), {
    direction: "forward",
    boundary: () => 0,
    join: Math.max,
    isBelow: (a, b) => a <= b,
    widen: () => Infinity,
    transfer({ amount = 0 }, most) {
      transfers++;
      return most + amount;
    },
  });
  expect(transfers).toBe(0);
  expect(results.entry).toBe(0);
  expect(results.normalExit).toBe(Infinity);
  expect(results.exceptionalExit).toBeUndefined();
});

test.each(["forward", "backward"] as const)(
  "going %s, each edge and each handler can have its own store",
  (direction) => {
    // if (n != 0) try { return 1 / n; } catch (any) { return 2; } else return 0;
    const code = [ILOAD_0, IFEQ, 0, 10, ICONST_1, ILOAD_0, IDIV, IRETURN, POP, ICONST_2, IRETURN, ICONST_0, IRETURN];
    const graph = graphOf(code, { handlers: [[4, 7, 8]] });
    const results = solve<string[]>(graph, {
      direction,
      boundary: () => [],
      join: (a, b) => [...new Set([...a, ...b])].sort(),
      isBelow: (a, b) => a.every((each) => b.includes(each)),
      transfer: (_, seen) => seen,
      branch: (_, seen, { isTaken }) => [...seen, isTaken ? "taken" : "fell"],
      handle: (_, seen, handler) => [...seen, handler ? "caught" : "thrown"],
    });
    const stores = [0, 4, 8, 11].map((offset) => results.before(at(graph, offset)));
    expect(stores).toEqual(
      direction === "forward"
        ? [[], ["fell"], ["fell", "caught"], ["taken"]]
        : [["caught", "fell", "taken"], ["caught"], [], []],
    );
  },
);

test("a backward analysis reaches a loop that has no way out", () => {
  const graph = graphOf([ILOAD_0, POP, GOTO, 0xff, 0xfe]);
  expect([...liveVariables(graph).entry]).toEqual([0]);
  expect(liveVariables(graph).normalExit).toBeUndefined();
});

test("what a test shows of a value holds for each copy of it, until that is overwritten", () => {
  // copy = n; if (n == 0) { n = 1; return copy; } return 0;
  const graph = graphOf([
    ILOAD_0,
    ISTORE_1,
    ILOAD_0,
    IFEQ,
    0,
    5,
    ICONST_0,
    IRETURN,
    ICONST_1,
    ISTORE_0,
    ILOAD_1,
    IRETURN,
  ]);
  const results = interpret<string>(graph, {
    join: (a, b) => (a === b ? a : "any"),
    parameter: () => "any",
    unknown: () => "any",
    evaluate: () => undefined,
    assume(_, frame, { isTaken }) {
      frame.refine(frame.slotOf(0), isTaken ? "zero" : "not zero");
      return true;
    },
  });
  expect(results.before(at(graph, 6))?.locals).toEqual(["not zero", "not zero"]);
  expect(results.before(at(graph, 10))?.locals).toEqual(["any", "zero"]);
});

test.each([
  ["the stack is too shallow at offset 0", [POP, RETURN]],
  ["the stack passes max_stack at offset 4", [ICONST_0, ICONST_0, ICONST_0, ICONST_0, ICONST_0, IRETURN]],
  ["local 1 may be unset at offset 0", [ILOAD_1, IRETURN]],
  ["the code runs off its end at offset 0", [ICONST_0]],
  ["no instruction starts at 1", [GOTO, 0, 1]],
  ["paths meet with stacks of different depths", [ILOAD_0, ILOAD_0, IFEQ, 0, 4, ICONST_0, IRETURN]],
])("code is refused when %s", (message, code) => {
  expect(() => constants(graphOf(code)).entry).toThrow(VerifyError);
  expect(() => constants(graphOf(code)).entry).toThrow(message);
});

test("constants fold as 32-bit arithmetic does", () => {
  const operations: [number, (a: number, b: number) => number][] = [
    [96, (a, b) => (a + b) | 0],
    [100, (a, b) => (a - b) | 0],
    [104, Math.imul],
    [IDIV, (a, b) => (a / b) | 0],
    [112, (a, b) => (a % b) | 0],
    [120, (a, b) => a << b],
    [122, (a, b) => a >> b],
    [124, (a, b) => (a >>> b) | 0],
  ];
  const push = (value: number) => [17, (value >> 8) & 0xff, value & 0xff];
  const steps = fc.array(
    fc.tuple(fc.constantFrom(...operations), fc.integer({ min: -32768, max: 32767 }).filter(Boolean)),
  );
  const property = fc.property(steps, (list) => {
    const graph = graphOf([...push(-32768), ...list.flatMap(([[opcode], value]) => [...push(value), opcode]), IRETURN]);
    const expected = list.reduce((total, [[, operation], value]) => operation(total, value), -32768);
    expect(constants(graph).before(graph.method.instructions.at(-1))?.stack).toEqual([expected]);
  });
  fc.assert(property, { seed: 1 });
});
