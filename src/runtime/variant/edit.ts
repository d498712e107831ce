/** Changed copies of variants. What lies off the path is shared with the original. */
import { fail, quote } from "../../errors.js";
import { type Limits, limitExceeded } from "../../limits.js";
import { DEEPEST } from "../json/lexical.js";
import { childOf, type VariantPath, type VariantStep } from "./path.js";
import {
  isVariantArray,
  isVariantObject,
  Variant,
  type VariantArray,
  type VariantNode,
  type VariantObject,
} from "./variant.js";

/** `set` creates what is missing on the way, and `replace` does not. */
export type EditKind = "set" | "replace" | "insert" | "append";

export interface Edit {
  readonly kind: EditKind;
  /** Whether a conflict with the variant's shape gives NULL rather than an error. */
  readonly tries: boolean;
  readonly limits: Limits;
}

/** Spark's variants hold at most this many bytes, and so fewer elements. */
const LARGEST_VARIANT = 2 ** 27;

export function editVariant(path: VariantPath, variant: Variant, value: Variant, edit: Edit): Variant | null {
  const { kind, limits } = edit;
  const { steps } = path;
  const conflict = (errorClass: string, reason: string): null =>
    edit.tries ? null : fail(errorClass, `The path ${quote(path.text)} ${reason}.`);

  // The containers on the way down; undefined stands for one that has to be created.
  const parents: (VariantNode | undefined)[] = [];
  let target: VariantNode | undefined = variant.root;
  for (const step of steps) {
    if (target !== undefined && !(typeof step === "string" ? isVariantObject(target) : isVariantArray(target))) {
      const needed = typeof step === "string" ? `an object for ${quote(step)}` : `an array for [${step}]`;
      return conflict("VARIANT_PATH_TYPE_MISMATCH", `needs ${needed}, but the variant has something else there`);
    }
    parents.push(target);
    target = childOf(target, step);
  }

  let node = value.root;
  if (target === undefined && (kind === "replace" || kind === "append")) return variant;
  if (kind === "append") {
    if (!isVariantArray(target)) return conflict("VARIANT_PATH_TYPE_MISMATCH", "does not lead to an array");
    node = [...target, node];
  } else if (kind === "insert" && target !== undefined && typeof steps.at(-1) === "string") {
    return conflict("VARIANT_DUPLICATE_KEY", "names a field that exists already");
  }
  let padding = 0;
  for (let i = steps.length - 1; i >= 0; i--) {
    const step = steps[i];
    if (typeof step === "number") padding += step;
    checkPadding(padding, limits);
    node = withChild(parents[i], step, node, kind === "insert" && i === steps.length - 1);
  }
  return boundedVariant(node, limits);
}

function checkPadding(elements: number, { valueSize }: Limits): void {
  if (elements >= LARGEST_VARIANT) fail("VARIANT_SIZE_LIMIT", `A variant cannot hold ${elements} elements.`);
  if (elements > valueSize) limitExceeded("valueSize", valueSize, "The size of a variant");
}

/** An array that is too short is padded with nulls. If `shifts`, the element in the way moves up. */
function withChild(
  parent: VariantNode | undefined,
  step: VariantStep,
  child: VariantNode,
  shifts: boolean,
): VariantNode {
  if (typeof step === "string") return new Map(parent as VariantObject | undefined).set(step, child);
  const elements = [...((parent ?? []) as VariantArray)];
  while (elements.length < step) elements.push(null);
  elements.splice(step, shifts ? 0 : 1, child);
  return elements;
}

/** Edits can nest a variant in itself, which would double it each time at no visible cost. */
export function boundedVariant(root: VariantNode, { nesting, valueSize }: Limits): Variant {
  let size = 0;
  const visit = (node: VariantNode, depth: number): void => {
    size += typeof node === "string" ? Math.max(node.length, 1) : 1;
    if (size > valueSize) limitExceeded("valueSize", valueSize, "The size of a variant");
    if (!isVariantArray(node) && !isVariantObject(node)) return;
    if (depth >= nesting) limitExceeded("nesting", nesting, "The depth of a variant");
    if (depth >= DEEPEST) fail("VARIANT_SIZE_LIMIT", `A variant cannot be more than ${DEEPEST} levels deep.`);
    for (const child of node.values()) visit(child, depth + 1);
  };
  visit(root, 0);
  return new Variant(root);
}

/** A path that is null or leads nowhere changes nothing. */
export function deleteFromVariant(variant: Variant | null, ...paths: (VariantPath | null)[]): Variant | null {
  if (variant === null) return null;
  return new Variant(paths.reduce((node, path) => (path ? without(node, path.steps, 0) : node), variant.root));
}

function without(node: VariantNode, steps: readonly VariantStep[], at: number): VariantNode {
  const step = steps[at];
  const child = childOf(node, step);
  if (child === undefined) return node;
  if (at < steps.length - 1) return withChild(node, step, without(child, steps, at + 1), false);
  if (isVariantArray(node)) return node.filter((_, index) => index !== step);
  return new Map([...(node as VariantObject)].filter(([name]) => name !== step));
}

export function stripVariantNulls(variant: Variant, inArrays: boolean): Variant {
  const strip = (node: VariantNode): VariantNode => {
    if (isVariantArray(node)) return node.filter((element) => element !== null || !inArrays).map(strip);
    if (!isVariantObject(node)) return node;
    return new Map([...node].filter(([, field]) => field !== null).map(([name, field]) => [name, strip(field)]));
  };
  return new Variant(strip(variant.root));
}
