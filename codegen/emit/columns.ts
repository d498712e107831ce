/** Code that reads a column in place. */

import { isReadInPlace, type Variant } from "../../src/query/kernel-engine.js";
import { wordsOf } from "../../src/runtime/kernel/columns.js";
import { readDecimal } from "../../src/runtime/kernel/words.js";
import { flatLayout } from "../../src/table/column.js";
import { columnReader, longsOf } from "../../src/table/read.js";
import type { DataType } from "../../src/types/data-type.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import type { Limbs } from "./limbs.js";
import { bufferClass, type Halves, isLong, keepSmall, Operand, type Range } from "./operand.js";
import { doubleOfHalves } from "./words.js";

export interface ColumnAccess {
  /** The column's bitmap, which is null when it runs if no row is NULL. Undefined if NULL is a value. */
  readonly validity: (() => Code) | undefined;
  /** The typed array of a fixed-width or decimal column. */
  readonly buffer?: () => Code;
  isNull(row: Code): Code;
  /** Writes no code until a form is asked for. */
  read(row: Code): Operand;
}

/** Decimals of up to this many digits are below `SMALL_BOUND`. */
export const SMALL_DIGITS = 15;
/** Wider decimals are computed as limbs or bigints throughout, so that their speed does not depend on their values. */
const LONG_DIGITS = 18;

export function bitAt(bitmap: Code, row: Code, body: Body): Code {
  return body.js`${bitmap}[${row} >> 3] >> (${row} & 7) & 1`;
}

/** With `isLikelySmall`, even a wide decimal is tried as a double first. */
export function accessColumn(
  column: Code,
  type: DataType,
  variant: Variant,
  body: Body,
  isLikelySmall = false,
): ColumnAccess {
  if (!isReadInPlace(type, variant)) {
    const isBoxed = variant === "values";
    const source = isBoxed
      ? body.lazyConst("values", () => body.js`${column}.values`)
      : body.lazyConst("read", () => body.js`${columnReader}(${column}, ${body.unit.bind(type, "type")})`);
    const keys = new Map<Code, object>();
    const load = (row: Code): Code => {
      if (!keys.has(row)) keys.set(row, {});
      return body.cached(keys.get(row) as object, () =>
        body.const("value", isBoxed ? body.js`${source()}[${row}]` : body.js`${source()}(${row})`),
      );
    };
    return {
      validity: undefined,
      isNull: (row) => body.js`${load(row)} === null`,
      read: (row) => new Operand(body, { value: () => load(row) }),
    };
  }

  const validity = body.lazyConst("validity", () => body.js`${column}.validity`);
  const isNull = (row: Code): Code => body.js`${validity()} !== null && (${bitAt(validity(), row, body)}) === 0`;
  const starts = body.lazyConst("starts", () => body.js`${column}.starts`);
  const ends = body.lazyConst("ends", () => body.js`${column}.ends`);
  const bounds = (row: Code): [Code, Code] => [
    body.const("start", body.js`${starts()}[${row}]`),
    body.const("end", body.js`${ends()}[${row}]`),
  ];
  const halvesAt = (words: Code, first: Code): Halves => [
    body.const("low", body.js`${words}[${first}]`),
    body.const("high", body.js`${words}[${first} | 1]`),
  ];

  if (type.kind === "array") {
    const child = body.lazyConst("elements", () => body.js`${column}.elements`);
    const read = body.lazyConst("read", () => body.js`${columnReader}(${column}, ${body.unit.bind(type, "type")})`);
    const elements = accessColumn(child(), type.element, variant, body);
    const value = (row: Code): Code => body.const("array", body.js`${read()}(${row})`);
    return {
      validity,
      isNull,
      read: (row) => new Operand(body, { value: () => value(row), list: () => [elements, ...bounds(row)] }),
    };
  }
  if (type.kind === "string") {
    const text = body.lazyConst("text", () => body.js`new ${bufferClass(body)}(${column}.bytes)`);
    return { validity, isNull, read: (row) => new Operand(body, { range: (): Range => [text(), ...bounds(row)] }) };
  }
  if (type.kind === "decimal") {
    const words = body.lazyConst("words", () => body.js`${column}.words`);
    const longs = body.lazyConst("longs", () => body.js`${longsOf}(${words()})`);
    const alwaysSmall = type.precision <= SMALL_DIGITS;
    const fitsLong = type.precision <= LONG_DIGITS;
    const read = (row: Code): Operand => {
      const value = (): Code => body.const("unscaled", body.js`${readDecimal}(${words()}, ${longs()}, ${row})`);
      const small = (): Code => {
        if (type.precision <= 9) return body.const("small", body.js`${words()}[${row} << 2]`);
        const halves = halvesAt(words(), body.js`${row} << 2`);
        const double = doubleOfHalves(halves, body);
        if (alwaysSmall) return body.const("small", double);
        if (fitsLong) return keepSmall(double, body);
        const sign = body.js`${halves[1]} >> 31`;
        const fits = body.js`${words()}[${row} << 2 | 2] === ${sign} && ${words()}[${row} << 2 | 3] === ${sign}`;
        return keepSmall(body.js`${fits} ? ${double} : ${Number.NaN}`, body);
      };
      const word = (i: number): Code => body.js`${words()}[${row} << 2 | ${i}]`;
      const limbs = (): Limbs =>
        [0, 1, 2, 3].map((i) => body.const("limb", i < 3 ? body.js`${word(i)} >>> 0` : word(i)));
      if (alwaysSmall) return new Operand(body, { value, small }, { alwaysSmall });
      return new Operand(body, { value, limbs, small: fitsLong || isLikelySmall ? small : undefined });
    };
    return { validity, buffer: words, isNull, read };
  }
  if (flatLayout(type) === "bits") {
    const bits = body.lazyConst("bits", () => body.js`${column}.bits`);
    const value = (row: Code): Code => body.const("flag", body.js`(${bitAt(bits(), row, body)}) === 1`);
    return { validity, isNull, read: (row) => new Operand(body, { value: () => value(row) }) };
  }

  const values = body.lazyConst("values", () => body.js`${column}.values`);
  const words = body.lazyConst("words", () => body.js`${wordsOf}(${values()})`);
  const read = (row: Code): Operand => {
    const value = (): Code => body.const("value", body.js`${values()}[${row}]`);
    return new Operand(
      body,
      isLong(type) ? { value, halves: () => halvesAt(words(), body.js`${row} << 1`) } : { value },
    );
  };
  return { validity, buffer: values, isNull, read };
}
