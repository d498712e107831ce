import { fail, quote } from "../../errors.js";
import { memoize } from "../cache.js";
import { isVariantArray, isVariantObject, Variant, type VariantNode } from "./variant.js";

/** A field's name or an element's position. */
export type VariantStep = string | number;

export interface VariantPath {
  readonly text: string;
  readonly steps: readonly VariantStep[];
}

const STEP = /\.([^.[]+)|\['([^']*)'\]|\["([^"]*)"\]|\[(\d+)\]/y;
const LAST_INDEX = 2 ** 31 - 1;
const GRAMMAR = `Write $ and then steps such as .name, ['name'] or [0]`;

function parseVariantPath(text: string): VariantPath | null {
  if (!text.startsWith("$")) return null;
  const steps: VariantStep[] = [];
  for (STEP.lastIndex = 1; STEP.lastIndex < text.length; ) {
    const match = STEP.exec(text);
    if (!match || Number(match[4]) > LAST_INDEX) return null;
    steps.push(match[1] ?? match[2] ?? match[3] ?? Number(match[4]));
  }
  return { text, steps };
}

const cachedPath = /* @__PURE__ */ memoize(parseVariantPath);

export function compileVariantPath(text: string): VariantPath {
  return cachedPath(text) ?? fail("INVALID_VARIANT_GET_PATH", `${quote(text)} is not a valid path. ${GRAMMAR}.`);
}

/** A path for a function that changes a variant, which needs at least `fewestSteps`. */
export function compileVariantTarget(text: string, fewestSteps: number): VariantPath {
  const path = cachedPath(text);
  if (path && path.steps.length >= fewestSteps) return path;
  return fail("INVALID_VARIANT_PATH", `${quote(text)} is not a valid place to change. ${GRAMMAR}.`);
}

export function childOf(node: VariantNode | undefined, step: VariantStep): VariantNode | undefined {
  if (typeof step === "string") return isVariantObject(node) ? node.get(step) : undefined;
  return isVariantArray(node) ? node[step] : undefined;
}

/** Null if the path leads nowhere. */
export function variantAt(path: VariantPath, variant: Variant): Variant | null {
  let node: VariantNode | undefined = variant.root;
  for (const step of path.steps) node = childOf(node, step);
  return node === undefined ? null : new Variant(node);
}
