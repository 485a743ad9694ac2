import { render, showFrame } from "../../dataflow/render.js";
import type { AnalysisModule } from "../inference.js";
import { MODELS } from "../objects/model.js";
import { conclusionsAbout, obstaclesIn } from "./conclusions.js";
import { findingsIn } from "./findings.js";
import { DETERMINISTIC, PURE, SIDE_EFFECT_FREE } from "./stated.js";
import { Summaries } from "./summaries.js";
import { showValue } from "./value.js";

export const analysis: AnalysisModule = {
  qualifiers: [PURE, SIDE_EFFECT_FREE, DETERMINISTIC],
  models: () => MODELS,
  start(program) {
    const summaries = new Summaries(program);
    return {
      visit: (method) => summaries.visit(method),
      conclusionsAbout: (member) => (member.kind === "method" ? conclusionsAbout(member, summaries) : []),
      obstaclesIn: (member) => (member.kind === "method" ? obstaclesIn(member, summaries) : []),
      findingsIn: (member, isChecked) => (member.kind === "method" ? findingsIn(member, summaries, isChecked) : []),
      draw(method, format) {
        const results = summaries.interpret(method, false)?.results;
        return results && render(results, showFrame(showValue), format);
      },
    };
  },
};
