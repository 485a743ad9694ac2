import { Access } from "../../classfile/structure/access.js";
import { render, showFrame } from "../../dataflow/render.js";
import type { AnalysisModule } from "../inference.js";
import { MODELS } from "../objects/model.js";
import { isWritten } from "../to-scene.js";
import { Aliases } from "./aliases.js";
import { brokenPromisesIn } from "./broken-promises.js";
import { conclusionsAbout, obstaclesIn } from "./conclusions.js";
import { showValue } from "./flows.js";
import { Leaks } from "./leaks.js";
import { Sources } from "./sources.js";
import { LEAKED_TO_RESULT, NON_LEAKED, UNIQUE } from "./stated.js";

export const analysis: AnalysisModule = {
  qualifiers: [UNIQUE, NON_LEAKED, LEAKED_TO_RESULT],
  models: () => MODELS,
  start(program) {
    const leaks = new Leaks(program);
    const sources = new Sources(leaks);
    return {
      visit: (method) => void (isWritten(method) && leaks.flowsOf(method)),
      conclusionsAbout: (member) => (member.kind === "method" ? conclusionsAbout(member, leaks, sources) : []),
      obstaclesIn: (member) => (member.kind === "method" ? obstaclesIn(member, leaks, sources) : []),
      findingsIn(member, isChecked) {
        if (member.kind === "field" || member.is(Access.BRIDGE)) return [];
        const flows = leaks.flowsOf(member);
        const aliases = flows ? new Aliases(flows, leaks, sources, isChecked).find() : [];
        return [...brokenPromisesIn(member, leaks, sources, isChecked), ...aliases];
      },
      draw(method, format) {
        const results = leaks.interpret(method)?.results;
        return results && render(results, showFrame(showValue), format);
      },
    };
  },
};
