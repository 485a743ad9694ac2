import path from "node:path";
import { filesIn, jdkTool } from "../programs.mjs";

/** Turns the offsets of a position into the number of `instructions` before them. */
function counted(position, instructions) {
  const before = (offset) => instructions.filter((start) => start < offset).length;
  return position
    .replace(/offset=(\d+)/, (_, offset) => `after ${before(+offset)}`)
    .replace(/start_pc=(\d+), length=(\d+)/g, (_, start, length) => `${before(+start)} to ${before(+start + +length)}`);
}

/**
 * One line for each probe that javap sees: class, member, attribute, position, annotation. With `ignoreChecks`, a
 * position stays the same when the code gains or loses a `checkcast`.
 */
export function probesIn(jdk, directory, { ignoreChecks = false } = {}) {
  const probes = [];
  const files = filesIn(directory, ".class");
  const at = {};
  const onLine = [
    [/^Classfile (.*)/, (file) => Object.assign(at, { owner: path.relative(directory, file), member: "" })],
    [/^}$/, () => Object.assign(at, { member: "" })],
    [/^ {2}([^\s#\d].*;)$/, (member) => Object.assign(at, { member, instructions: [] })],
    [/^\s+(\d+): (?!checkcast|default)[a-z]/, (offset) => at.instructions.push(+offset)],
    [/^\s*(Runtime\w+Annotations):/, (attribute) => Object.assign(at, { attribute, parameter: "" })],
    [/^\s+(parameter \d+):/, (parameter) => Object.assign(at, { parameter })],
    [
      /^\s+\d+: #\d+\(.*?\)(?:: (.*))?$/,
      (position = `DECLARATION, ${at.parameter}`) =>
        Object.assign(at, { position: ignoreChecks ? counted(position, at.instructions) : position, name: "" }),
    ],
    [/^\s+probe\.(Use|Decl)\($/, (name) => Object.assign(at, { name })],
    [
      /^\s+value=(\d+)$/,
      (id) =>
        at.name &&
        probes.push([at.owner, at.member, at.attribute, at.position, `@probe.${at.name}(${id})`].join(" | ")),
    ],
  ];
  for (let i = 0; i < files.length; i += 500) {
    for (const line of jdkTool(jdk, "javap", ["-v", "-p", ...files.slice(i, i + 500)]).stdout.split(/\r?\n/)) {
      const [pattern, action] = onLine.find(([each]) => each.test(line)) ?? [];
      action?.(pattern.exec(line)[1]);
    }
  }
  return probes;
}
