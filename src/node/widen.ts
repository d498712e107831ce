/** One type for what several files, or several places in one, say about a column. */
import { INTEGER_DIGITS } from "../table/conform.js";
import {
  arrayType,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  MAX_PRECISION,
  mapType,
  type Schema,
  STRING,
  sameType,
  structType,
  timeType,
} from "../types/data-type.js";
import { matchNames } from "../values/names.js";

/** In each chain, a later type holds the earlier ones. */
const CHAINS = [
  ["tinyint", "smallint", "int", "bigint"],
  ["tinyint", "smallint", "int", "double"],
  ["float", "double"],
  ["date", "timestamp_ntz", "timestamp"],
];

/** Unlike SQL's coercion this never trades digits for range, and it falls back on text. */
export function widen(a: DataType, b: DataType): DataType {
  if (a.kind === "void" || b.kind === "void") return a.kind === "void" ? b : a;
  if (a.kind === "array" && b.kind === "array") return arrayType(widen(a.element, b.element));
  if (a.kind === "map" && b.kind === "map") return mapType(widen(a.key, b.key), widen(a.value, b.value));
  if (a.kind === "struct" && b.kind === "struct") return structType(widenSchema(a.fields, b.fields));
  if (sameType(a, b)) return a;
  if (a.kind === "time" && b.kind === "time") return timeType(Math.max(a.precision, b.precision));
  const chain = CHAINS.find((kinds) => kinds.includes(a.kind) && kinds.includes(b.kind));
  if (chain) return chain.indexOf(a.kind) > chain.indexOf(b.kind) ? a : b;
  return (a.kind === "double" ? widenNumbers(b, a) : widenNumbers(a, b)) ?? STRING;
}

function widenNumbers(exact: DataType, other: DataType): DataType | undefined {
  const [a, b] = [digitsOf(exact), digitsOf(other)];
  if (a && other.kind === "double") return a.whole + a.scale <= 18 ? DOUBLE : decimalType(MAX_PRECISION, 18);
  if (!a || !b) return undefined;
  const scale = Math.max(a.scale, b.scale);
  return decimalType(Math.min(MAX_PRECISION, Math.max(a.whole, b.whole) + scale), scale);
}

function digitsOf(type: DataType): { readonly whole: number; readonly scale: number } | undefined {
  if (type.kind === "decimal") return { whole: type.precision - type.scale, scale: type.scale };
  const whole = INTEGER_DIGITS[type.kind];
  return whole === undefined ? undefined : { whole, scale: 0 };
}

/** Every column of either, matched by name. */
export function widenSchema(a: Schema, b: Schema): Schema {
  const places = matchNames(
    a,
    b.map(({ name }) => name),
  );
  const widened = a.map(({ name, type }, i): Field => {
    return { name, type: places[i] < 0 ? type : widen(type, b[places[i]].type), nullable: true };
  });
  return [...widened, ...b.filter((_, place) => !places.includes(place))];
}

/** Where the sample had only NULLs, any text may follow. */
export function withoutVoid(type: DataType): DataType {
  if (type.kind === "array") return arrayType(withoutVoid(type.element));
  if (type.kind === "struct") return structType(type.fields.map((f) => ({ ...f, type: withoutVoid(f.type) })));
  return type.kind === "void" ? STRING : type;
}
