import { render, showFrame } from "../../dataflow/render.js";
import type { AnalysisModule } from "../inference.js";
import { conclusionsAbout, NON_NULL_NAME, NULLABLE_NAME } from "./conclusions.js";
import { Facts } from "./facts.js";
import { findingsIn } from "./findings.js";
import model from "./jdk.astub";
import { Outcomes } from "./outcomes.js";
import { Stated } from "./stated.js";
import { showValue } from "./value.js";

export const analysis: AnalysisModule = {
  qualifiers: [NULLABLE_NAME, NON_NULL_NAME],
  models: () => [{ name: "jdk-nullness.astub", content: model }],
  start(program) {
    const stated = new Stated(program);
    const facts = new Facts(program, stated, new Outcomes(program, stated));
    return {
      visit: (method) => facts.visit(method),
      conclusionsAbout: (member) => conclusionsAbout(member, facts),
      findingsIn: (member, isChecked) => findingsIn(member, facts, isChecked),
      draw(method, format) {
        const results = facts.interpret(method)?.results;
        return results && render(results, showFrame(showValue), format);
      },
    };
  },
};
