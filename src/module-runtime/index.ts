/** `gnista/runtime`: what exported modules import. It is for them alone, and no name is ever taken away. */

/** @internal */
export * from "./helpers.js";
/** @internal */
export { checkRuntimeVersion, moduleRunner } from "./load.js";
export type { ModuleQuery, Temporal, VariantValue } from "./types.js";
