// Interprets every method of the class files that a list names, with the values of ASM's BasicInterpreter.
import fs from "node:fs";
import { controlFlowOf, interpret, readMethods } from "../dist/dataflow.js";

const KINDS = { L: "A", "[": "A", J: "J", F: "F", D: "D" };
const basic = {
  join: (a, b) => (a === b ? a : "?"),
  parameter: (_, descriptor) => KINDS[descriptor[0]] ?? "I",
  unknown: (kind) => kind,
  evaluate: () => undefined,
};

for (const file of fs.readFileSync(process.argv[2], "utf8").trimEnd().split("\n")) {
  for (const method of readMethods(fs.readFileSync(file), file)) {
    if (!interpret(controlFlowOf(method), basic).entry) throw new Error(`${method.name} has no frames`);
  }
}
