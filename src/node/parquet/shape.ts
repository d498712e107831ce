/** Maps a Parquet schema to Spark's types, and to the levels that say where values are NULL or repeat. */
import type { SchemaElement } from "hyparquet";
import { unsupported } from "../../errors.js";
import { arrayType, type DataType, mapType, structType, VARIANT } from "../../types/data-type.js";
import { damaged, MAX_NESTING } from "../columnar/damage.js";
import { canHoldVariants } from "../columnar/variant-read.js";
import { type Hint, NO_HINT } from "./hints.js";
import { type Storage, storageOf } from "./storage.js";

interface Levels {
  /** The definition level from which a value is not NULL. */
  readonly defined: number;
  /** How many repeated fields enclose the value. */
  readonly repeats: number;
}

export interface LeafShape extends Levels, Storage {
  readonly kind: "leaf";
  /** Its position among a row group's column chunks. */
  readonly chunk: number;
}

export interface StructShape extends Levels {
  readonly kind: "struct";
  readonly type: DataType;
  readonly fields: readonly Shape[];
}

/** An array, or a map whose elements are structs. */
export interface ListShape extends Levels {
  readonly kind: "list";
  readonly type: DataType;
  readonly element: Shape;
}

export interface VariantShape extends Levels {
  readonly kind: "variant";
  readonly type: DataType;
  readonly stored: StructShape;
}

export type Shape = LeafShape | StructShape | ListShape | VariantShape;

export interface SchemaNode {
  readonly element: SchemaElement;
  readonly children: readonly SchemaNode[];
  /** The first column chunk at or under this node. */
  readonly chunk: number;
}

/** The top-level fields of a schema, which a file lists depth first. */
export function schemaTree(elements: readonly SchemaElement[]): readonly SchemaNode[] {
  let next = 0;
  let chunks = 0;
  const readNode = (depth: number): SchemaNode => {
    if (depth > 2 * MAX_NESTING) unsupported(`types nested more than ${MAX_NESTING} deep`);
    const element = elements[next++];
    if (typeof element?.name !== "string") damaged("its schema is incomplete");
    const chunk = chunks;
    const children: SchemaNode[] = [];
    while (children.length < (element.num_children ?? 0)) children.push(readNode(depth + 1));
    if (depth > 0 && children.length === 0 && element.type) chunks++;
    return { element, children, chunk };
  };
  return readNode(0).children;
}

export function leavesOf(shape: Shape): LeafShape[] {
  if (shape.kind === "leaf") return [shape];
  if (shape.kind === "struct") return shape.fields.flatMap(leavesOf);
  return leavesOf(shape.kind === "list" ? shape.element : shape.stored);
}

export function fieldShape(node: SchemaNode, hint: Hint, outer: Levels = { defined: 0, repeats: 0 }): Shape {
  const { defined, repeats } = outer;
  switch (node.element.repetition_type) {
    case "OPTIONAL":
      return valueShape(node, hint, { defined: defined + 1, repeats });
    case "REPEATED":
      return arrayShape(valueShape(node, hint.child(0), inside(outer)), outer);
    default:
      return valueShape(node, hint, outer);
  }
}

function inside({ defined, repeats }: Levels): Levels {
  return { defined: defined + 1, repeats: repeats + 1 };
}

function arrayShape(element: Shape, levels: Levels): Shape {
  return { kind: "list", ...levels, type: arrayType(element.type), element };
}

/** One value of the node, whether or not the node repeats. */
function valueShape(node: SchemaNode, hint: Hint, levels: Levels): Shape {
  const { element, children, chunk } = node;
  if (children.length === 0) return { kind: "leaf", ...levels, ...storageOf(element, hint), chunk };
  const annotation = element.logical_type?.type ?? element.converted_type;
  const [entry] = children;
  if (children.length === 1 && entry.element.repetition_type === "REPEATED") {
    if (annotation === "LIST") return arrayShape(elementShape(node, hint.child(0), inside(levels)), levels);
    if (annotation === "MAP" || annotation === "MAP_KEY_VALUE") {
      if (entry.children.length !== 2) unsupported("Parquet maps that have no values");
      const pair = structShape(entry, hint, inside(levels));
      return { kind: "list", ...levels, type: mapType(pair.fields[0].type, pair.fields[1].type), element: pair };
    }
  }
  if (annotation !== "VARIANT" && hint.sparkType !== "variant") return structShape(node, hint, levels);
  const stored = structShape(node, NO_HINT, levels);
  return canHoldVariants(stored.type) ? { kind: "variant", ...levels, type: VARIANT, stored } : stored;
}

/** Older writers left out the middle level of a list, and the format tells their files apart by these signs. */
function elementShape(list: SchemaNode, hint: Hint, levels: Levels): Shape {
  const [entry] = list.children;
  const { name } = entry.element;
  const isElement =
    entry.children.length !== 1 ||
    entry.children[0].element.repetition_type === "REPEATED" ||
    name === "array" ||
    name === `${list.element.name}_tuple`;
  return isElement ? valueShape(entry, hint, levels) : fieldShape(entry.children[0], hint, levels);
}

function structShape({ children }: SchemaNode, hint: Hint, levels: Levels): StructShape {
  const fields = children.map((child, i) => fieldShape(child, hint.child(i), levels));
  const type = structType(fields.map(({ type }, i) => ({ name: children[i].element.name, type, nullable: true })));
  return { kind: "struct", ...levels, type, fields };
}
