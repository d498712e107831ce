import type { Identifier } from "estree";
import type { DataType } from "../../src/types/data-type.js";
import type { Block, Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { isLong, Operand, operandOf, zeroOf } from "./operand.js";

type SlotForm = "value" | "halves" | "seconds" | "small" | "range";

const PARTS: Readonly<Record<SlotForm, readonly (readonly [hint: string, zero?: null | number | bigint])[]>> = {
  value: [["result"]],
  halves: [
    ["low", 0],
    ["high", 0],
  ],
  seconds: [
    ["seconds", 0],
    ["micro", 0],
  ],
  small: [
    ["small", 0],
    ["large", 0n],
  ],
  range: [
    ["text", null],
    ["start", 0],
    ["end", 0],
  ],
};

/** Variables that carry a value out of the branches that compute it. The first value assigned decides their form. */
export class Slot {
  readonly #body: Body;
  readonly #block: Block;
  readonly #type: DataType;
  /** Whether the kernel holds values in the forms that columns have, or just as helpers take them. */
  readonly #unboxed: boolean;
  #form: SlotForm = "value";
  #variables: Identifier[] | undefined;

  /** The variables are visible in `block`. */
  constructor(body: Body, block: Block, type: DataType, unboxed: boolean) {
    this.#body = body;
    this.#block = block;
    this.#type = type;
    this.#unboxed = unboxed;
  }

  assign(operand: Operand): void {
    const body = this.#body;
    if (!this.#variables) this.#form = this.#formFor(operand);
    const variables = this.#declared();
    const form = this.#form;
    if (form === "small") {
      const [small, large] = variables;
      body.emit`${small} = ${operand.get("small")};`;
      if (!operand.alwaysSmall) body.if(body.js`${small} !== ${small}`, () => body.emit`${large} = ${operand.value};`);
      return;
    }
    const parts: readonly Code[] =
      form === "value"
        ? [operand.value]
        : form === "seconds"
          ? [operand.get(form), operand.get("micro")]
          : operand.get(form);
    for (const [i, variable] of variables.entries()) body.emit`${variable} = ${parts[i]};`;
  }

  read(): Operand {
    const body = this.#body;
    const [first, second, third] = this.#declared();
    switch (this.#form) {
      case "value":
        return operandOf(body, "value", first);
      case "halves":
        return operandOf(body, "halves", [first, second]);
      case "range":
        return operandOf(body, "range", [first, second, third]);
      case "seconds":
        return new Operand(body, { seconds: () => first, micro: () => second });
      case "small": {
        const value = (): Code => body.const("unscaled", body.js`${first} === ${first} ? BigInt(${first}) : ${second}`);
        return new Operand(body, { small: () => first, value });
      }
    }
  }

  #declared(): Identifier[] {
    this.#variables ??= PARTS[this.#form].map(([hint, zero = zeroOf(this.#type)]) =>
      this.#body.declareIn(this.#block, hint, zero),
    );
    return this.#variables;
  }

  #formFor(operand: Operand): SlotForm {
    const type = this.#type;
    if (!this.#unboxed) return "value";
    if (type.kind === "string") return operand.has("range", "append") ? "range" : "value";
    if (type.kind === "decimal") return operand.has("small") ? "small" : "value";
    if (!isLong(type)) return "value";
    return operand.has("halves") ? "halves" : operand.has("seconds") ? "seconds" : "value";
  }
}
