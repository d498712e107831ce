/** Brings typed columns, from Arrow or an earlier result, to the type that a schema declares. */
import { fail } from "../errors.js";
import type { DataType, DecimalType } from "../types/data-type.js";
import type { MapValue, Value } from "../types/values.js";
import { type Codec, unchanged } from "../values/codec.js";
import { present } from "../values/fit.js";
import { matchNames } from "../values/names.js";
import { truncator } from "../values/truncate.js";
import { toInt64 } from "./arrow-numbers.js";
import { flatColumn } from "./build.js";
import { type Column, type FixedArray, fixedArrayClass } from "./column.js";
import { valuesOf } from "./read.js";

type Conversion = (value: Value) => Value;

/** The decimal digits that each integer type needs. */
export const INTEGER_DIGITS: Partial<Record<DataType["kind"], number>> = {
  tinyint: 3,
  smallint: 5,
  int: 10,
  bigint: 19,
};

/** The most digits of an integer type that each floating type holds exactly. */
const EXACT_DIGITS: Partial<Record<DataType["kind"], number>> = { float: 5, double: 10 };

/** Fails at once if the types do not fit, whatever the rows. */
export function conformer(from: DataType, codec: Codec): (column: Column) => Column {
  const to = codec.type;
  const convert =
    conversion(from, codec) ??
    fail("INPUT_TYPE_MISMATCH", `The input has the type ${from}, where the schema says ${to}. Declare it and CAST it.`);
  if (convert === unchanged) return (column) => column;
  return (column) => {
    if (column.layout === "fixed") {
      if (to.kind === "time" && to.precision === 6 && areWholeMicros(column.values as BigInt64Array)) return column;
      const ArrayClass = fixedArrayClass(to);
      if (ArrayClass && from.kind !== to.kind) {
        const source = column.values as ArrayLike<number>;
        const Widened = ArrayClass as unknown as new (source: ArrayLike<number>) => FixedArray;
        return { ...column, values: to.kind === "bigint" ? toInt64(source) : new Widened(source) };
      }
    }
    const values = valuesOf(column, from).map((value) => convertNullable(value, convert, true));
    return flatColumn(values, to);
  };
}

/** Modulo 2^64, multiplying by this divides a multiple of 125 by 125, and makes anything else huge. */
const INVERSE_OF_125 = 0x1cac083126e978d5n;

/** Whether times in nanoseconds, which is how Arrow and Spark exchange a TIME(6), can be used as they are. */
function areWholeMicros(times: BigInt64Array): boolean {
  const k = INVERSE_OF_125;
  // V8 keeps a BigInt in a register only on its way into a typed array.
  const quotients = new BigInt64Array(1);
  let i = 0;
  for (; i < times.length - 3; i += 4) {
    const four = (times[i] * k) | (times[i + 1] * k) | (times[i + 2] * k) | (times[i + 3] * k);
    quotients[0] = BigInt.asIntN(64, quotients[0] | four);
  }
  for (; i < times.length; i++) quotients[0] |= times[i] * k;
  return quotients[0] >> 40n === 0n && quotients[0] % 8n === 0n;
}

function convertNullable(value: Value, convert: Conversion, nullable: boolean): Value {
  return present(value, nullable) === null ? null : convert(value);
}

/** Undefined if the conversion could lose more than the digits of a time that the declared type has no room for. */
function conversion(from: DataType, codec: Codec): Conversion | undefined {
  const { type: to, children = [] } = codec;
  if (from.kind === "void") return to.kind === "void" ? unchanged : () => null;
  if (from.kind === "string" && to.kind === "variant") return codec.fromJs;
  if (from.kind === "array" && to.kind === "array") {
    return listConversion(conversion(from.element, children[0]), from.containsNull, to.containsNull);
  }
  if (from.kind === "map" && to.kind === "map") {
    const keys = listConversion(conversion(from.key, children[0]), false, false);
    const values = listConversion(conversion(from.value, children[1]), from.valueContainsNull, to.valueContainsNull);
    if (!keys || !values) return undefined;
    if (keys === unchanged && values === unchanged) return unchanged;
    return (map) => ({ keys: keys((map as MapValue).keys), values: values((map as MapValue).values) });
  }
  if (from.kind === "struct" && to.kind === "struct") {
    const places = matchNames(
      to.fields,
      from.fields.map(({ name }) => name),
    );
    const fields = places.flatMap((place, i) =>
      place < 0 ? [] : (conversion(from.fields[place].type, children[i]) ?? []),
    );
    if (fields.length < places.length) return undefined;
    const isSame = (place: number, i: number): boolean =>
      place === i && fields[i] === unchanged && (to.fields[i].nullable || !from.fields[i].nullable);
    if (from.fields.length === places.length && places.every(isSame)) return unchanged;
    return (struct) =>
      places.map((place, i) => convertNullable((struct as Value[])[place], fields[i], to.fields[i].nullable));
  }
  if (to.kind === "decimal") return decimalConversion(from, to);
  if (from.kind === to.kind) return truncator(to, from) ?? unchanged;
  const isWider = (INTEGER_DIGITS[from.kind] ?? Number.NaN) <= (INTEGER_DIGITS[to.kind] ?? EXACT_DIGITS[to.kind] ?? 0);
  if (!isWider && !(from.kind === "float" && to.kind === "double")) return undefined;
  return to.kind === "bigint" ? (value) => BigInt(value as number) : Number;
}

function listConversion(
  element: Conversion | undefined,
  hasNull: boolean,
  allowsNull: boolean,
): Conversion | undefined {
  if (!element || (element === unchanged && (allowsNull || !hasNull))) return element;
  return (list) => (list as Value[]).map((value) => convertNullable(value, element, allowsNull));
}

function decimalConversion(from: DataType, to: DecimalType): Conversion | undefined {
  const { precision, scale } = from.kind === "decimal" ? from : { precision: INTEGER_DIGITS[from.kind], scale: 0 };
  if (!precision || scale > to.scale || precision - scale > to.precision - to.scale) return undefined;
  if (from.kind === "decimal" && scale === to.scale) return unchanged;
  const factor = 10n ** BigInt(to.scale - scale);
  return (value) => BigInt(value as number | bigint) * factor;
}
