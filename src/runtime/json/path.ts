import { memoize } from "../cache.js";
import { encodeUtf8 } from "../text/utf8.js";

/** All steps have one shape, which keeps the scanner monomorphic. */
export interface JsonStep {
  readonly kind: "field" | "element" | "every";
  /** The field's name, as text and as UTF-8. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The element's position. */
  readonly index: number;
}

/** A path of get_json_object. */
export interface JsonPath {
  /** `direct` has at least one step and selects at most one value. `never` selects nothing, as an invalid path does. */
  readonly kind: "direct" | "general" | "never";
  readonly steps: readonly JsonStep[];
}

const NEVER: JsonPath = { kind: "never", steps: [] };

/** Spark's grammar skips spaces before some parts and not before others. */
const STEP = /\.[ \t-\r]*([^.[ \t-\r][^.[]*)|[ \t-\r]*\['[ \t-\r]*([^' \t-\r][^']*)'\]|\[(?:[ \t-\r]*(\d+)|\*)\]/y;

function parseJsonPath(text: string): JsonPath {
  if (!text.startsWith("$")) return NEVER;
  const steps: JsonStep[] = [];
  let at = 1;
  for (;;) {
    STEP.lastIndex = at;
    const match = STEP.exec(text);
    if (!match) break;
    const [whole, dotted, quoted, digits] = match;
    // The wildcard for fields is valid, but Spark never matches it.
    if (whole.startsWith(".*") || whole.trimStart() === "['*']") return NEVER;
    const name = dotted ?? quoted ?? "";
    const kind = name ? "field" : digits ? "element" : "every";
    steps.push({ kind, name, bytes: encodeUtf8(name), index: digits ? Number(digits) : -1 });
    at += whole.length;
  }
  if (/[^ \t-\r]/.test(text.slice(at))) return NEVER;
  return { kind: steps.length > 0 && steps.every(({ kind }) => kind !== "every") ? "direct" : "general", steps };
}

const cachedPath = /* @__PURE__ */ memoize(parseJsonPath);

export function compileJsonPath(text: string): JsonPath {
  return cachedPath(text);
}
