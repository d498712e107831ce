/** A value that is not NULL, at some point in a kernel, in whichever forms the code so far can give it. */
import { appendRange, appendString, TextBuffer, textOf } from "../../src/runtime/kernel/text-buffer.js";
import { decodeRange } from "../../src/runtime/kernel/text-window.js";
import { joinLimbs, splitLimbs } from "../../src/runtime/kernel/words.js";
import type { DataType } from "../../src/types/data-type.js";
import type { Value } from "../../src/types/values.js";
import type { Body } from "../syntax/body.js";
import { type Code, literalCode } from "../syntax/nodes.js";
import type { ColumnAccess } from "./columns.js";
import { carried, doubleOfLimbs, LIMB_DIGITS, type Limbs, resized } from "./limbs.js";
import {
  dayOfSeconds,
  doubleOfHalves,
  halvesOfSeconds,
  halvesOfValue,
  microOf,
  secondsOfHalves,
  valueOfHalves,
  valueOfSeconds,
} from "./words.js";

export type Halves = readonly [low: Code, high: Code];
export type Day = readonly [date: Code, second: Code];
export type Range = readonly [text: Code, start: Code, end: Code];

/** The forms of a value. Those other than `value` allocate nothing. */
export interface Forms {
  /** As helpers take it. */
  value: Code;
  /** A boolean as 0 or 1, for tests that are combined without branches. */
  bit: Code;
  /** A 64-bit integer as two int32s. */
  halves: Halves;
  /** A timestamp's whole seconds, rounded down, as a double. It holds wall-clock readings beyond 64 bits too. */
  seconds: Code;
  /** The microseconds that `seconds` leaves out. */
  micro: Code;
  /** A wall-clock reading's date and the second of that day, both int32. */
  day: Day;
  /** An integer, such as an unscaled decimal, as a double; or NaN if it may be beyond `SMALL_BOUND`. */
  small: Code;
  /** The same integer without `small`, as limbs if possible. The branch that finds `small` to be NaN asks for it. */
  large: Operand;
  /** An integer that may be larger, as up to four doubles. */
  limbs: Limbs;
  /** A string as UTF-8 bytes in a `TextBuffer`. */
  range: Range;
  /** A string as code that appends it to a `TextBuffer`, so that pieces go straight to where they end up. */
  append: (buffer: Code) => void;
  /** An array as rows of a column. */
  list: readonly [elements: ColumnAccess, start: Code, end: Code];
}

export type Form = keyof Forms;
/** Each writes the code for one form, wherever that is first needed. */
export type Makers = { readonly [F in Form]?: () => Forms[F] };

/** Leaves bits to spare, so that such an integer can be divided by multiplying with a reciprocal. */
export const SMALL_BOUND = 2 ** 50;

export interface Knowledge {
  /** The value, if it is a literal. */
  readonly constant?: Value;
  /** It is the same for all rows, so any form is cheap, being made before the loop. */
  readonly invariant?: boolean;
  /** The `small` form is never NaN. */
  readonly alwaysSmall?: boolean;
}

export class Operand {
  readonly constant: Value | undefined;
  readonly invariant: boolean;
  readonly alwaysSmall: boolean;
  readonly #body: Body;
  readonly #makers: Makers;
  readonly #keys: { [F in Form]?: object } = {};

  constructor(body: Body, makers: Makers, { constant, invariant = false, alwaysSmall = false }: Knowledge = {}) {
    this.#body = body;
    this.#makers = makers;
    this.constant = constant;
    this.invariant = invariant;
    this.alwaysSmall = alwaysSmall;
  }

  /** Whether one of these forms comes without a conversion. */
  has(...forms: Form[]): boolean {
    return forms.some((form) => this.#makers[form] !== undefined);
  }

  get value(): Code {
    return this.get("value");
  }

  get<F extends Form>(form: F): Forms[F] {
    this.#keys[form] ??= {};
    const key = this.#keys[form] as object;
    const make = (this.#makers[form] ?? (() => CONVERSIONS[form](this, this.#body))) as () => Forms[F];
    return this.invariant ? this.#body.hoisted(key, make, this.#body.entry) : this.#body.cached(key, make);
  }
}

const CONVERSIONS: { readonly [F in Form]: (operand: Operand, body: Body) => Forms[F] } = {
  value(operand, body) {
    if (operand.has("bit")) return body.const("test", body.js`${operand.get("bit")} === 1`);
    if (operand.has("halves")) return valueOfHalves(operand.get("halves"), body);
    if (operand.has("seconds")) return valueOfSeconds(operand.get("seconds"), operand.get("micro"), body);
    if (operand.alwaysSmall) return body.const("unscaled", body.js`BigInt(${operand.get("small")})`);
    if (operand.has("limbs")) return body.const("unscaled", body.js`${joinLimbs}(${fourLimbs(operand, body)})`);
    if (operand.has("large")) {
      const small = operand.get("small");
      const result = body.let("unscaled", 0n);
      body.if(
        body.js`${small} === ${small}`,
        () => body.emit`${result} = BigInt(${small});`,
        () => body.emit`${result} = ${operand.get("large").value};`,
      );
      return result;
    }
    return body.const("string", body.js`${decodeRange}(${operand.get("range")})`);
  },
  // Bitwise operators take a boolean as it is.
  bit: (operand) => operand.value,
  halves: (operand, body) =>
    operand.has("seconds")
      ? halvesOfSeconds(operand.get("seconds"), operand.get("micro"), body)
      : halvesOfValue(operand.value, body),
  seconds: (operand, body) => secondsOfHalves(operand.get("halves"), body),
  micro: (operand, body) => microOf(operand.get("halves"), operand.get("seconds"), body),
  day: (operand, body) => dayOfSeconds(operand.get("seconds"), body),
  small(operand, body) {
    if (operand.has("halves")) return keepSmall(doubleOfHalves(operand.get("halves"), body), body);
    if (operand.has("limbs")) return keepSmall(doubleOfLimbs(operand.get("limbs"), body), body);
    return keepSmall(body.js`Number(${operand.value})`, body);
  },
  large: (operand, body) =>
    operand.alwaysSmall ? operand : withoutSmall(operand, operand.has("limbs", "halves"), body),
  limbs(operand, body) {
    if (operand.has("halves") && !operand.invariant) {
      const [low, high] = operand.get("halves");
      return [body.const("limb", body.js`${low} >>> 0`), high];
    }
    const small = operand.get("small");
    if (operand.alwaysSmall) return [small];
    const digits = [small, 0, 0, 0].map((digit) => body.let("digit", digit));
    body.if(body.js`${small} !== ${small}`, () => {
      const large = operand.has("large") ? operand.get("large") : undefined;
      const limbs = large?.has("limbs") ? large.get("limbs") : split((large ?? operand).value, body);
      for (const [i, limb] of limbs.entries()) body.emit`${digits[i]} = ${limb};`;
    });
    return carried(digits, LIMB_DIGITS, body);
  },
  range(operand, body) {
    const scratch = body.within(body.prologue, () => body.const("scratch", body.js`new ${bufferClass(body)}(256)`));
    body.emit`${scratch}.length = 0;`;
    operand.get("append")(scratch);
    return [scratch, literalCode(0), body.const("end", body.js`${scratch}.length`)];
  },
  append: (operand, body) => (buffer) => {
    if (operand.has("range")) body.emit`${appendRange}(${buffer}, ${operand.get("range")});`;
    else body.emit`${appendString}(${buffer}, ${operand.value});`;
  },
  list() {
    throw new TypeError("Only a column has the list form");
  },
};

function split(value: Code, body: Body): Limbs {
  const limbs = body.const("limbs", body.js`${splitLimbs}(${value})`);
  return [0, 1, 2, 3].map((i) => body.js`${limbs}[${i}]`);
}

/** As variables and columns hold them. */
export function fourLimbs(operand: Operand, body: Body): Limbs {
  return resized(operand.get("limbs"), LIMB_DIGITS, body);
}

export function bufferClass(body: Body): Code {
  return body.unit.bind(TextBuffer, "TextBuffer");
}

/** The `small` form of an integer that a double holds, exactly or not. */
export function keepSmall(approximate: Code, body: Body): Code {
  const number = body.const("number", approximate);
  return body.const("small", body.js`Math.abs(${number}) < ${SMALL_BOUND} ? ${number} : ${Number.NaN}`);
}

/** An operand that has been computed in one form. */
export function operandOf<F extends Form>(body: Body, form: F, code: Forms[F]): Operand {
  return new Operand(body, { [form]: () => code });
}

/** An integer that is known to be below `SMALL_BOUND`. */
export function exactOperand(small: Code, body: Body): Operand {
  return new Operand(body, { small: () => small }, { alwaysSmall: true });
}

/** A literal stays one, for templates that look at it. */
export function largeOf(operand: Operand): Operand {
  return operand.invariant ? operand : operand.get("large");
}

function withoutSmall(operand: Operand, hasLimbs: boolean, body: Body): Operand {
  return new Operand(body, { value: () => operand.value, limbs: hasLimbs ? () => operand.get("limbs") : undefined });
}

/** An integer that is `small` or, where that is NaN, `stored`. Elsewhere `stored` holds anything. */
export function smallOr(small: Code, stored: () => Operand, body: Body): Operand {
  const either = new Operand(body, { small: () => small, large: stored });
  return new Operand(body, { small: () => small, large: () => withoutSmall(either, stored().has("limbs"), body) });
}

/** Evaluates the code now. */
export function computed(body: Body, code: Code, hint = "value"): Operand {
  return operandOf(body, "value", body.const(hint, code));
}

/** A boolean from code that gives 0 or 1, which is evaluated now. */
export function bitOperand(body: Body, code: Code): Operand {
  return operandOf(body, "bit", body.const("bit", code));
}

export function primitiveOperand(body: Body, constant: boolean | number | bigint | string): Operand {
  const value = (): Code => literalCode(constant);
  if (typeof constant === "string") {
    const range = (): Range => {
      const text = body.unit.declare(`text ${constant}`, "text", () => body.js`${textOf}(${constant})`);
      return [text, literalCode(0), literalCode(textOf(constant).length)];
    };
    return new Operand(body, { value, range }, { constant, invariant: true });
  }
  if (typeof constant !== "bigint") return new Operand(body, { value }, { constant, invariant: true });

  const alwaysSmall = Math.abs(Number(constant)) < SMALL_BOUND;
  const micro = ((constant % 1_000_000n) + 1_000_000n) % 1_000_000n;
  const makers: Makers = {
    value,
    halves: () => [
      literalCode(Number(BigInt.asIntN(32, constant))),
      literalCode(Number(BigInt.asIntN(32, constant >> 32n))),
    ],
    seconds: () => literalCode(Number((constant - micro) / 1_000_000n)),
    micro: () => literalCode(Number(micro)),
    small: () => literalCode(alwaysSmall ? Number(constant) : Number.NaN),
  };
  return new Operand(body, makers, { constant, invariant: true, alwaysSmall });
}

/** Whether helpers see values of this type as bigints of 64 bits. */
export function isLong({ kind }: DataType): boolean {
  return (
    kind === "bigint" || kind === "time" || kind === "timestamp" || kind === "timestamp_ntz" || kind === "day-time"
  );
}

/** A harmless value of the same JavaScript type as the type's own. */
export function zeroOf(type: DataType): null | boolean | number | bigint | string {
  if (isLong(type) || type.kind === "decimal") return 0n;
  if (type.kind === "string") return "";
  if (type.kind === "boolean") return false;
  return /^(tinyint|smallint|int|float|double|date|year-month)$/.test(type.kind) ? 0 : null;
}
