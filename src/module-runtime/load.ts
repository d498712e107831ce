import { fail } from "../errors.js";
import { type BatchKernel, kernelEngine } from "../query/kernel-engine.js";
import type { Engine, Program, RowKernel } from "../query/program.js";
import { Runner } from "../query/runner.js";
import type { DataType } from "../types/data-type.js";

/** The version that new modules name. It goes up when they need something that earlier runtimes lack. */
export const RUNTIME_VERSION = 1;

type Convert = (value: never) => unknown;

/** What a module spells out. Each kernel is made when it is first needed. */
export interface ModuleParts {
  /** Tells a later runtime what shape the other parts have. */
  readonly version: number;
  readonly layout: Omit<Program, "engine">;
  readonly inputTypes: readonly DataType[];
  readonly prepare?: () => Engine["prepare"];
  readonly eager?: () => BatchKernel;
  readonly arrow: () => BatchKernel;
  /** Left out if `arrow` reads JavaScript values just as well. */
  readonly values?: () => BatchKernel;
  readonly row?: () => (decoders: Convert[], encoders: Convert[]) => RowKernel;
}

/** A module's first statement. */
export function checkRuntimeVersion(version: number): void {
  if (version >= 1 && version <= RUNTIME_VERSION) return;
  fail(
    "RUNTIME_VERSION_MISMATCH",
    `The module is for version ${version} of gnista/runtime, and this is version ${RUNTIME_VERSION}. ` +
      "Upgrade gnista, or write the module again.",
  );
}

export function moduleRunner({ layout, inputTypes, prepare, eager, arrow, values, row }: ModuleParts): Runner {
  const engine = kernelEngine({
    inputTypes,
    prepare: prepare?.() ?? (() => []),
    batch: { eager, arrow, values },
    row: (json) =>
      row?.()(
        layout.sourceCodecs.map((codec) => codec?.fromJs),
        layout.codecs.map(({ toJs, toJson }) => (json ? toJson : toJs)),
      ),
  });
  for (const field of Object.freeze(layout.schema)) Object.freeze(field);
  return new Runner({ ...layout, engine });
}
