// How javac compiles patterns (`TransPatterns`).

import type { InstanceOfNode, Pattern } from "../syntax/tree.js";
import type { Script, Task } from "./script.js";
import { declare } from "./variable-steps.js";

export function instanceOfSteps(node: InstanceOfNode, script: Script): Task {
  const { expression, pattern } = node;
  const type = pattern?.kind === "BindingPattern" ? pattern.variable.type : node.type;
  const mark = { role: "instanceof", node, convention: pattern ? "instruction" : "exact" } as const;
  // A pattern that cannot fail may have no test.
  const test = script.take([type ? `instanceof ${script.nameOf(type)}` : "instanceof ?"], pattern !== undefined, mark);
  return [expression, test, pattern && [binding(pattern, script, false), components(pattern, script, false)]];
}

/** The switch itself tests the type, unless the case has several patterns. */
export function labelSteps(pattern: Pattern, script: Script): Task {
  return [script.may("instanceof ?"), binding(pattern, script, false), components(pattern, script, true)];
}

function binding(pattern: Pattern, script: Script, mayBeShared: boolean): Task {
  if (pattern.kind !== "BindingPattern") return undefined;
  // ecj repeats some of the variable's annotations at the checks around its store.
  const { variable } = pattern;
  const mark = { role: "typecast", node: variable, convention: "exact" } as const;
  const check = script.isEcj && variable.type && script.take([`cast ${script.nameOf(variable.type)}`], true, mark);
  return [check, declare(variable, script, mayBeShared), check];
}

/** All of a record's components are tested before any of theirs. Cases that start alike share that start. */
function components(pattern: Pattern, script: Script, mayBeShared: boolean): Task {
  if (pattern.kind !== "DeconstructionPattern") return undefined;
  return [
    pattern.nested.map((each) => [
      script.may("call ?"),
      script.may("instanceof ?"),
      binding(each, script, mayBeShared),
    ]),
    pattern.nested.map((each) => components(each, script, mayBeShared)),
  ];
}
