/** Optimized plan → ESTree → source → `new Function`. */
import type { Layout } from "../src/query/assemble.js";
import { type BatchKernel, dependsOnVariant, kernelEngine, type Variant } from "../src/query/kernel-engine.js";
import type { Engine, ObjectKernels, RowKernel } from "../src/query/program.js";
import type { OptimizedPlan } from "../src/tree/plan.js";
import { batchUnit } from "./kernels/batch.js";
import { type BatchPlan, eagerPlan, exactPlan } from "./kernels/batch-plan.js";
import { compactUnit, hasCompactKernel } from "./kernels/compact.js";
import { prepareUnit } from "./kernels/constants.js";
import { objectsUnit } from "./kernels/objects.js";
import { hasRowKernel, rowUnit } from "./kernels/row.js";
import { load, type Unit } from "./syntax/unit.js";

export interface Generated {
  readonly engine: Engine;
  readonly code: () => string;
}

let isAllowed: boolean | undefined;

/** False under a Content Security Policy without `unsafe-eval`, and the like. */
export function canGenerateCode(): boolean {
  try {
    isAllowed ??= new Function("return true")();
  } catch {
    isAllowed = false;
  }
  return isAllowed === true;
}

function once<Result>(make: () => Result): () => Result {
  let made: [Result] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}

interface LazyUnit {
  /** Undefined if the query has no such kernel. */
  source(): string | undefined;
  load<Result>(): Result;
}

/** A unit that is written when it is first needed. */
function lazyUnit(write: () => Unit | false | undefined): LazyUnit {
  const printed = once(() => (write() || undefined)?.printed());
  return {
    source: () => printed()?.source,
    load<Result>() {
      const unit = printed();
      return (unit && load(unit)) as Result;
    },
  };
}

function withCodecs<Result>(unit: LazyUnit, { sourceCodecs, codecs }: Layout, json: boolean): Result | undefined {
  return unit.load<((decoders: unknown[], encoders: unknown[]) => Result) | undefined>()?.(
    sourceCodecs.map(({ fromJs }) => fromJs),
    codecs.map(({ toJs, toJson }) => (json ? toJson : toJs)),
  );
}

/** Writes the exact kernel for Arrow's layouts now, and the others when they are first run. */
export function generate(plan: OptimizedPlan, layout: Layout): Generated {
  const inputTypes = plan.inputs.map(({ type }) => type);
  const readsValues = inputTypes.some(dependsOnVariant);
  const exactLoops = exactPlan(plan);
  const eagerLoops = once(() => eagerPlan(plan));
  const batch = (loops: BatchPlan | undefined, variant: Variant): Unit | undefined =>
    loops && batchUnit(loops, variant);

  const prepare = lazyUnit(() => plan.constants.length > 0 && prepareUnit(plan));
  const arrow = lazyUnit(() => batch(exactLoops, "arrow"));
  const values = lazyUnit(() => readsValues && batch(exactLoops, "values"));
  const eager = lazyUnit(() => batch(eagerLoops(), "arrow"));
  const eagerValues = lazyUnit(() => readsValues && batch(eagerLoops(), "values"));
  const compact = lazyUnit(() => hasCompactKernel(plan) && compactUnit(plan));
  const row = lazyUnit(() => hasRowKernel(plan) && rowUnit(plan));
  const objects = lazyUnit(() => hasRowKernel(plan) && objectsUnit(plan));

  const first = arrow.load<BatchKernel>();
  const engine = kernelEngine({
    inputTypes,
    prepare: prepare.load<Engine["prepare"] | undefined>() ?? (() => []),
    batch: {
      arrow: () => first,
      values: values.load,
      eager: eager.load,
      eagerValues: eagerValues.load,
      compact: compact.load,
    },
    row: (json) => withCodecs<RowKernel>(row, layout, json),
  });
  const [plainObjects, jsonObjects] = [false, true].map((json) =>
    once(() => withCodecs<ObjectKernels>(objects, layout, json)),
  );
  const objectKernels = (json: boolean): ObjectKernels | undefined => (json ? jsonObjects() : plainObjects());

  const code = (): string =>
    listing([
      ["Once per execution", prepare],
      ["run() and stream(), for each batch", arrow],
      ["The same for strings and nested values from JavaScript", values],
      ["row()", row],
      ["Long arrays of row objects, in and out", objects],
      ["Once many rows have come, this is tried first for each batch", eager],
      ["The same for strings and nested values from JavaScript", eagerValues],
      ["The same for long batches, while many rows pass", compact],
    ]);
  return { engine: { ...engine, objectKernels }, code };
}

function listing(sections: readonly (readonly [title: string, unit: LazyUnit])[]): string {
  return sections
    .flatMap(([title, unit]) => {
      const source = unit.source()?.replace(/^/gm, "  ");
      return source ? [`// ${title}\n(function (bindings) {\n${source}\n});\n`] : [];
    })
    .join("\n");
}
