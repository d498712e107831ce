/** Optimized plan → ESTree → source → `new Function`. */
import type { Layout } from "../src/query/assemble.js";
import { type BatchKernel, dependsOnVariant, type Kernels, kernelEngine } from "../src/query/kernel-engine.js";
import type { Engine, ObjectKernels, RowKernel } from "../src/query/program.js";
import type { OptimizedPlan } from "../src/tree/plan.js";
import { batchUnit } from "./kernels/batch.js";
import { eagerPlan, exactPlan } from "./kernels/batch-plan.js";
import { compactUnit, hasCompactKernel } from "./kernels/compact.js";
import { prepareUnit } from "./kernels/constants.js";
import { objectsUnit } from "./kernels/objects.js";
import { hasRowKernel, rowUnit } from "./kernels/row.js";
import type { Unit } from "./syntax/unit.js";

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

/** A unit that is written when it is first needed. */
class LazyUnit {
  readonly #write: () => Unit;
  #written: { unit: Unit; source: string } | undefined;

  constructor(write: () => Unit) {
    this.#write = write;
  }

  get #ready(): { unit: Unit; source: string } {
    if (!this.#written) {
      const unit = this.#write();
      this.#written = { unit, source: unit.source() };
    }
    return this.#written;
  }

  get source(): string {
    return this.#ready.source;
  }

  load<Result>(): Result {
    return this.#ready.unit.load(this.source) as Result;
  }
}

function withCodecs<Result>(unit: LazyUnit, { sourceCodecs, codecs }: Layout, json: boolean): Result {
  return unit.load<(decoders: unknown[], encoders: unknown[]) => Result>()(
    sourceCodecs.map(({ fromJs }) => fromJs),
    codecs.map(({ toJs, toJson }) => (json ? toJson : toJs)),
  );
}

/** Writes the kernel that Arrow input needs now, and the others when they are first run. */
export function generate(plan: OptimizedPlan, layout: Layout): Generated {
  const inputTypes = plan.inputs.map(({ type }) => type);
  const prepare = new LazyUnit(() => prepareUnit(plan));
  const [arrow, values] = (["arrow", "values"] as const).map(
    (kind) => new LazyUnit(() => batchUnit(exactPlan(plan), kind)),
  );
  const loops = eagerPlan(plan);
  const eager = loops && new LazyUnit(() => batchUnit(loops, "arrow"));
  const readsValues = inputTypes.some(dependsOnVariant);
  const eagerValues =
    readsValues && loops?.loops.some(({ piece }) => piece) ? new LazyUnit(() => batchUnit(loops, "values")) : undefined;
  const compact = hasCompactKernel(plan) ? new LazyUnit(() => compactUnit(plan)) : undefined;
  const row = hasRowKernel(plan) ? new LazyUnit(() => rowUnit(plan)) : undefined;
  const objects = new LazyUnit(() => objectsUnit(plan));

  const first = (eager ?? arrow).load<BatchKernel>();
  const kernels: Kernels = {
    inputTypes,
    prepare: plan.constants.length > 0 ? prepare.load() : () => [],
    batch: {
      compact: compact && (() => compact.load()),
      eager: eager && (() => first),
      eagerValues: eagerValues && (() => eagerValues.load()),
      arrow: () => (eager ? arrow.load() : first),
      values: () => values.load(),
    },
    row: (json) => row && withCodecs<RowKernel>(row, layout, json),
  };
  const loadedObjects = new Map<boolean, ObjectKernels>();
  const objectKernels = (json: boolean): ObjectKernels => {
    if (!loadedObjects.has(json)) loadedObjects.set(json, withCodecs(objects, layout, json));
    return loadedObjects.get(json) as ObjectKernels;
  };

  const sections: [string, LazyUnit | false | undefined][] = [
    ["Once per execution", plan.constants.length > 0 && prepare],
    ["run() and stream(), for each batch", eager ?? arrow],
    ["The same in Spark's order, if the above fails", eager && arrow],
    ["The same for long batches, while many rows pass", compact],
    ["The same for strings and nested values from JavaScript", readsValues && (eagerValues ?? values)],
    ["That in Spark's order, if it fails", eagerValues && values],
    ["Long arrays of row objects, in and out", row && objects],
    ["row()", row],
  ];
  const code = (): string =>
    sections
      .flatMap(([title, unit]) =>
        unit ? [`// ${title}\n(function (bindings) {\n${unit.source.replace(/^/gm, "  ")}\n});\n`] : [],
      )
      .join("\n");
  return { engine: { ...kernelEngine(kernels), objectKernels: row && objectKernels }, code };
}
