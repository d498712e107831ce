/** Code that fills an output column. */
import {
  allValid,
  bitsColumn,
  boxedColumn,
  decimalColumn,
  filledColumn,
  fixedColumn,
  textBufferFor,
  textColumn,
  usedValidity,
  wordsOf,
} from "../../src/runtime/kernel/columns.js";
import { writeDecimal } from "../../src/runtime/kernel/words.js";
import { newBitmap } from "../../src/table/bitmap.js";
import { type FixedArrayClass, fixedArrayClass } from "../../src/table/column.js";
import { uninitialized } from "../../src/table/memory.js";
import { longsOf } from "../../src/table/read.js";
import type { Expression, Literal } from "../../src/tree/expression.js";
import type { DataType } from "../../src/types/data-type.js";
import type { Sink } from "../emit/conditionals.js";
import { fourLimbs, isLong, largeOf, primitiveOperand, zeroOf } from "../emit/operand.js";
import { halvesOfDouble } from "../emit/words.js";
import type { Body } from "../syntax/body.js";
import { type Code, identifier, literalCode, type Primitive } from "../syntax/nodes.js";

export interface OutputWriter {
  readonly write: Sink;
  writeNull(): void;
  /** The finished column of `count` rows. Its NULLs are those that were written, unless a bitmap is given. */
  finish(count: Code, validity?: Code): Code;
}

/** Whether an output is the same in every row, and needs no code in the loop. */
export function isFillable(value: Expression): boolean {
  const isConstant = value.kind === "stored" ? value.scope === "execution" && !value.canFail : value.kind === "literal";
  return isConstant && fixedArrayClass(value.type) !== undefined;
}

export function filledOutput(node: Expression, count: Code, body: Body): Code {
  const { name } = fixedArrayClass(node.type) as FixedArrayClass;
  const value = node.kind === "stored" ? body.js`constants[${node.slot}]` : ((node as Literal).value as Primitive);
  return body.js`${filledColumn}(${count}, ${identifier(name)}, ${value})`;
}

export interface Destination {
  /** The row to write. */
  readonly at: Code;
  /** How many rows the column has room for. */
  readonly size: Code;
  readonly textAsBytes?: boolean;
  /** The loop writes each row that will be read. */
  readonly fillsAll?: boolean;
  /** The loop skips rows. */
  readonly hasGaps?: boolean;
  /** The buffer of an input to write over. V8 checks an array once for reading and writing if it has one name. */
  readonly reuses?: () => Code;
  /** Where to keep the buffer for the next batch, if no result will hold on to the text. */
  readonly scratch?: Code;
}

export function outputWriter(type: DataType, destination: Destination, body: Body): OutputWriter {
  const { at, size, textAsBytes, fillsAll, hasGaps, reuses, scratch } = destination;
  let validity: Code = literalCode(null);
  const bitmap = body.lazyConst("resultValidity", () => body.js`${allValid}(${size})`);
  const writeNull = (): void => {
    validity = body.js`${usedValidity}(${bitmap()})`;
    body.emit`${bitmap()}[${at} >> 3] &= ~(1 << (${at} & 7));`;
  };
  const allocate = ({ name, BYTES_PER_ELEMENT }: FixedArrayClass, elements: Code): Code =>
    body.js`new ${identifier(name)}(${fillsAll ? body.js`${uninitialized}(${BYTES_PER_ELEMENT} * ${elements})` : elements})`;

  // Memory that was not zeroed must not show through under a NULL.
  const arrayClass = fixedArrayClass(type);
  if (arrayClass) {
    const values = reuses ?? body.lazyConst("resultValues", () => allocate(arrayClass, size));
    const words = body.lazyConst("resultWords", () => body.js`${wordsOf}(${values()})`);
    const write: Sink = (operand) => {
      const isSplit = isLong(type) && (operand.invariant || !operand.has("value") || operand.has("seconds", "small"));
      if (!isSplit || !operand.has("halves", "seconds")) return body.emit`${values()}[${at}] = ${operand.value};`;
      const [low, high] = operand.get("halves");
      body.emit`${words()}[${at} << 1] = ${low}; ${words()}[${at} << 1 | 1] = ${high};`;
    };
    const writeZero = (): void => {
      writeNull();
      body.emit`${values()}[${at}] = ${zeroOf(type)};`;
    };
    return {
      write,
      writeNull: writeZero,
      finish: (count, nulls = validity) => body.js`${fixedColumn}(${count}, ${nulls}, ${values()})`,
    };
  }

  if (type.kind === "boolean") {
    const bits = body.lazyConst("resultBits", () => body.js`${newBitmap}(${size})`);
    const write: Sink = ({ value }) => body.emit`${bits()}[${at} >> 3] |= ${value} << (${at} & 7);`;
    return {
      write,
      writeNull,
      finish: (count, nulls = validity) => body.js`${bitsColumn}(${count}, ${nulls}, ${bits()})`,
    };
  }

  if (type.kind === "decimal") {
    const words = reuses ?? body.lazyConst("resultWords", () => allocate(Int32Array, body.js`4 * ${size}`));
    const longs = body.lazyConst("resultLongs", () => body.js`${longsOf}(${words()})`);
    const writeLarge: Sink = (operand) => {
      if (!operand.has("limbs")) return body.emit`${writeDecimal}(${longs()}, ${at}, ${operand.value});`;
      for (const [i, limb] of fourLimbs(operand, body).entries()) body.emit`${words()}[${at} << 2 | ${i}] = ${limb};`;
    };
    const write: Sink = (operand) => {
      if (!operand.has("small")) return writeLarge(operand);
      const small = operand.get("small");
      const writeSmall = (): void => {
        const [low, high] = halvesOfDouble(small, body);
        body.emit`${words()}[${at} << 2] = ${low}; ${words()}[${at} << 2 | 1] = ${high};`;
        body.emit`${words()}[${at} << 2 | 2] = ${words()}[${at} << 2 | 3] = ${high} >> 31;`;
      };
      if (operand.alwaysSmall) writeSmall();
      else body.if(body.js`${small} === ${small}`, writeSmall, () => writeLarge(largeOf(operand)));
    };
    const writeZero = (): void => {
      writeNull();
      write(primitiveOperand(body, 0n));
    };
    return {
      write,
      writeNull: writeZero,
      finish: (count, nulls = validity) => body.js`${decimalColumn}(${count}, ${nulls}, ${words()})`,
    };
  }

  if (type.kind === "string" && textAsBytes) {
    const hint = body.unit.declare({}, "sizeHint", () => body.js`({ bytesPerRow: 8 })`);
    const text = body.lazyConst("resultText", () => {
      const fresh = body.js`${textBufferFor}(${size}, ${hint})`;
      if (scratch) body.emit`(${scratch} ??= ${fresh}).length = 0;`;
      return scratch ?? fresh;
    });
    const offsets = body.lazyConst("resultOffsets", () => body.js`new Int32Array(${size} + 1)`);
    const endRow = (): void => body.emit`${offsets()}[${at} + 1] = ${text()}.length;`;
    return {
      write(operand) {
        if (hasGaps) body.emit`${offsets()}[${at}] = ${text()}.length;`;
        operand.get("append")(text());
        endRow();
      },
      writeNull() {
        writeNull();
        endRow();
      },
      finish: (count, nulls = validity) => body.js`${textColumn}(${count}, ${nulls}, ${text()}, ${offsets()}, ${hint})`,
    };
  }

  const values = body.lazyConst("resultValues", () => body.js`new Array(${size})`);
  return {
    write: ({ value }) => body.emit`${values()}[${at}] = ${value};`,
    writeNull: () => body.emit`${values()}[${at}] = null;`,
    finish: (count) => body.js`${boxedColumn}(${count}, ${values()})`,
  };
}
