import type { Analysis } from "../analyzer/context.js";
import type { Stored } from "../tree/expression.js";
import { constantExpressions, isPassThrough, type OptimizedPlan, rowExpressions } from "../tree/plan.js";
import { countUses } from "../tree/traverse.js";
import type { Codec } from "../values/codec.js";
import { codecFor } from "../values/codec-for.js";
import type { Settings } from "./options.js";
import type { Program } from "./program.js";

/** With this many calls that make text, a whole batch of it would be too much for the cache and the allocator. */
const MANY_TEXTS = 64;
const SHORT_BATCH_ROWS = 8192;

/** All of a program but its engine. */
export type Layout = Omit<Program, "engine">;

export function assemble(sql: string, plan: OptimizedPlan, settings: Settings, analysis: Analysis): Layout {
  const { timeZone } = settings.session;
  const sourceCodecs: Codec[] = [];
  for (const { index } of plan.inputs) sourceCodecs[index] ??= codecFor(plan.source[index].type, timeZone);
  const varies = [...countUses(constantExpressions(plan)).keys()].some(
    (node) => node.kind === "fallback" || (node.kind === "invoke" && node.effect === "state"),
  );
  const texts = [...countUses(rowExpressions(plan)).keys()].filter(
    ({ kind, type }) => kind === "invoke" && type.kind === "string",
  );
  return {
    sql,
    source: plan.source,
    sourceCodecs,
    inlineSlot: (plan.inlineRows as Stored | undefined)?.slot,
    inputs: plan.inputs,
    schema: Object.freeze(plan.outputs.map(({ name, type, nullable }) => Object.freeze({ name, type, nullable }))),
    codecs: plan.outputs.map(({ type }) => codecFor(type, timeZone)),
    passThrough: plan.outputs.map((output) => (isPassThrough(output) ? plan.inputs.indexOf(output.value) : -1)),
    parameters: settings.parameters.map(({ name, type, defaultValue }) => {
      return { name, codec: codecFor(type, timeZone), defaultValue, fixed: analysis.fixedParameters.has(name) };
    }),
    repeatable: !varies,
    clock: settings.clock,
    batchRows: texts.length >= MANY_TEXTS ? SHORT_BATCH_ROWS : undefined,
  };
}
