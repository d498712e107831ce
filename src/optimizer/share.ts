import type { Expression } from "../tree/expression.js";
import { isDataType } from "../types/data-type.js";
import type { Value } from "../types/values.js";

/**
 * Makes equal subexpressions one node. That moves no work: a shared node is still computed where it is
 * first needed, so one inside a branch never runs for a row that does not take the branch.
 */
export class Sharer {
  readonly #nodes = new Map<string, Expression>();
  readonly #ids = new Map<unknown, number>();

  share(node: Expression): Expression {
    const detail = this.#detail(node);
    if (detail === undefined) return node;
    let key = `${node.kind} ${node.type}${node.lazy ? " lazy" : ""}`;
    for (const arg of node.args) key += ` ${this.#id(arg)}`;
    key += `|${detail}`;
    const known = this.#nodes.get(key);
    if (!known) this.#nodes.set(key, node);
    return known ?? node;
  }

  #id(thing: unknown): number {
    const id = this.#ids.get(thing) ?? this.#ids.size;
    this.#ids.set(thing, id);
    return id;
  }

  /** What tells a node from others with its kind, type and arguments; undefined if it is one of a kind. */
  #detail(node: Expression): string | undefined {
    switch (node.kind) {
      case "literal":
        return this.#valueKey(node.value);
      case "column":
        return `${node.index} ${node.path}`;
      case "parameter":
        return `${node.index}`;
      case "stored":
        return `${node.scope} ${node.slot}`;
      case "fallback":
        return `${this.#id(node.helper)}`;
      case "invoke":
        if (node.effect !== "pure") return undefined;
        return `${this.#id(node.helper)} ${this.#id(node.orRaise)} ${node.takesNull} ${node.catches} ${node.returnsNull}`;
      case "variable":
      case "loop":
      case "closure":
        return undefined;
      default:
        return "";
    }
  }

  #valueKey(value: Value): string {
    if (isDataType(value)) return `type ${JSON.stringify(value)}`;
    if (typeof value === "object" || typeof value === "function") return `object ${this.#id(value)}`;
    return `${typeof value} ${Object.is(value, -0) ? "-0" : value}`;
  }
}
