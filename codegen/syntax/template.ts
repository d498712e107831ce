/** Code templates: acorn parses each one once, and every use fills its holes with nodes. */
import type { Node, Statement } from "estree";
import type { Code } from "./nodes.js";
import { parseTemplate } from "./parse.js";

/** A list fills a hole among arguments, elements or statements, where it is written `${list};`. */
export type Filling = Node | readonly Node[];

type Builder = (fillings: readonly Filling[]) => unknown;

const HOLE = /^\$(\d+)\$$/;
const builders = new WeakMap<TemplateStringsArray, Builder>();

export function fillExpression(template: TemplateStringsArray, fillings: readonly Filling[]): Code {
  return builderOf(template, "expression")(fillings) as Code;
}

export function fillStatements(template: TemplateStringsArray, fillings: readonly Filling[]): Statement[] {
  return builderOf(template, "statements")(fillings) as Statement[];
}

function builderOf(template: TemplateStringsArray, goal: "expression" | "statements"): Builder {
  let builder = builders.get(template);
  if (!builder) {
    const tree = parseTemplate(template, goal);
    builder = compileTree(tree) ?? (() => tree);
    builders.set(template, builder);
  }
  return builder;
}

function holeIn(node: Node): number | undefined {
  const match = node.type === "Identifier" && HOLE.exec(node.name);
  return match ? Number(match[1]) : undefined;
}

/** Undefined for a part without holes, which all uses can share. */
function compileTree(tree: unknown): Builder | undefined {
  if (typeof tree !== "object" || tree === null) return undefined;
  if (Array.isArray(tree)) {
    const parts = tree.map(compileTree);
    if (!parts.some(Boolean)) return undefined;
    // A loop is several times faster than `flatMap`, and this is the compiler's hottest code.
    return (fillings) => {
      const items: unknown[] = [];
      for (let i = 0; i < parts.length; i++) {
        const filled = parts[i]?.(fillings) ?? tree[i];
        if (Array.isArray(filled)) for (const item of filled) items.push(item);
        else items.push(filled);
      }
      return items;
    };
  }
  const node = tree as Node;
  const hole = holeIn(node.type === "ExpressionStatement" ? node.expression : node);
  if (hole !== undefined) return (fillings) => fillings[hole];

  const parts = Object.entries(node).flatMap(([key, child]) => {
    const builder = compileTree(child);
    return builder ? [{ key, builder }] : [];
  });
  if (parts.length === 0) return undefined;
  const plain = { ...node };
  return (fillings) => {
    const copy: Record<string, unknown> = { ...plain };
    for (const { key, builder } of parts) copy[key] = builder(fillings);
    return copy;
  };
}
