export { parseVariant } from "./parse.js";
export { Variant } from "./variant.js";
