/** `gnista/runtime`: what exported modules import. It is for them alone, and no name is ever taken away. */
export * from "./helpers.js";
export { checkRuntimeVersion, moduleRunner } from "./load.js";
export type { ModuleQuery, Temporal, VariantValue } from "./types.js";
