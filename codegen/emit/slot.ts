import type { Identifier } from "estree";
import type { DataType } from "../../src/types/data-type.js";
import type { Block, Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { fourLimbs, isLong, Operand, operandOf, smallOr, zeroOf } from "./operand.js";

type SlotForm = "value" | "halves" | "seconds" | "small" | "limbs" | "range";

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
  small: [["small", 0]],
  limbs: Array(4).fill(["limb", 0]),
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
  #large: Slot | undefined;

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
      const [small] = variables;
      body.emit`${small} = ${operand.get("small")};`;
      // Not `largeOf`, which leaves a literal its `small`, and so would ask for one more slot without end.
      if (!operand.alwaysSmall)
        body.if(body.js`${small} !== ${small}`, () => this.#largeSlot().assign(operand.get("large")));
      return;
    }
    const parts: readonly Code[] =
      form === "value"
        ? [operand.value]
        : form === "seconds"
          ? [operand.get(form), operand.get("micro")]
          : form === "limbs"
            ? fourLimbs(operand, body)
            : operand.get(form);
    for (const [i, variable] of variables.entries()) body.emit`${variable} = ${parts[i]};`;
  }

  read(): Operand {
    const body = this.#body;
    const variables = this.#declared();
    const [first, second] = variables;
    const form = this.#form;
    if (form === "value") return operandOf(body, form, first);
    if (form === "seconds") return new Operand(body, { seconds: () => first, micro: () => second });
    if (form === "small") return smallOr(first, () => this.#largeSlot().read(), body);
    return operandOf(body, form, variables);
  }

  #largeSlot(): Slot {
    this.#large ??= new Slot(this.#body, this.#block, this.#type, true);
    return this.#large;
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
    if (type.kind === "decimal") return operand.has("small") ? "small" : operand.has("limbs") ? "limbs" : "value";
    if (!isLong(type)) return "value";
    return operand.has("halves") ? "halves" : operand.has("seconds") ? "seconds" : "value";
  }
}
