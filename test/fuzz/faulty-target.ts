// A reader with a fault of each kind, which its input chooses.
import { setTimeout } from "node:timers/promises";
import { InputError } from "../../src/support/diagnostic.js";

export const INPUTS = 0;

const FAULTS = {
  crash: () => JSON.parse("{"),
  vague: () => Promise.reject(InputError.at({}, "something is wrong")),
  refuse: () => Promise.reject(InputError.at({ line: 1 }, "this line is wrong")),
  loop: () => /^(a+)+$/.test(`${"a".repeat(99)}b`),
  wait: () => new Promise(() => {}),
  heap: () => Array.from({ length: 1e4 }, () => Array(1e5).fill(0.5)),
  // It grows slowly and without end, so the watcher sees growth however late it first looks.
  buffers: async () => {
    for (const kept = []; ; await setTimeout(25)) kept.push(Buffer.alloc(2 ** 20, 1));
  },
};

export const prepare = () => ({ read: (input) => FAULTS[input.toString()]?.(), isLocated: ({ line }) => line > 0 });
