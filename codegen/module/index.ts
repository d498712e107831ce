/** Optimized plan → an ES module that runs it with nothing but `gnista/runtime`. */

import { checkRuntimeVersion, moduleRunner, RUNTIME_VERSION } from "../../src/module-runtime/load.js";
import type { Layout } from "../../src/query/assemble.js";
import { dependsOnVariant } from "../../src/query/kernel-engine.js";
import type { Session } from "../../src/session.js";
import type { OptimizedPlan } from "../../src/tree/plan.js";
import { batchUnit } from "../kernels/batch.js";
import { eagerPlan, exactPlan } from "../kernels/batch-plan.js";
import { prepareUnit } from "../kernels/constants.js";
import { hasRowKernel, rowUnit } from "../kernels/row.js";
import { declarations } from "./declarations.js";
import { ModuleScope } from "./scope.js";

/** The text of a module's two files. */
export interface ExportedModule {
  /** JavaScript, whose default export runs the query. */
  readonly code: string;
  /** TypeScript declarations, for a `.d.ts` file beside it. */
  readonly types: string;
}

/** Never holds a user's text, which could end the comment. */
const HEADING = `// Written by gnista for version ${RUNTIME_VERSION} of gnista/runtime. Do not edit.\n`;

export function writeModule(plan: OptimizedPlan, layout: Layout, session: Session): ExportedModule {
  const scope = new ModuleScope(plan, session);
  const inputTypes = plan.inputs.map(({ type }) => type);
  const [eager, exact] = [eagerPlan(plan), exactPlan(plan)];
  const parts = {
    version: RUNTIME_VERSION,
    // A clock is a function, so a module takes one only when it runs.
    layout: { ...layout, inputs: layout.inputs.map(({ index, path }) => ({ index, path })), clock: undefined },
    inputTypes,
    prepare: plan.constants.length > 0 ? prepareUnit(plan) : undefined,
    eager: eager && batchUnit(eager, "arrow"),
    arrow: batchUnit(exact, "arrow"),
    values: inputTypes.some(dependsOnVariant) ? batchUnit(exact, "values") : undefined,
    row: hasRowKernel(plan) ? rowUnit(plan) : undefined,
  };
  const code = scope.print(scope.call(checkRuntimeVersion, [RUNTIME_VERSION]), scope.call(moduleRunner, [parts]));
  return { code: HEADING + code, types: HEADING + declarations(layout) };
}
