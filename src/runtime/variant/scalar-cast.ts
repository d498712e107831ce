/** TRY_CAST for a scalar whose type is known only at run time. Null means that it does not fit. */
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import { unixSeconds } from "../datetime/epoch.js";
import { dateOfLocal, localOfDate, timeOfLocal } from "../datetime/micros.js";
import { parseDate, parseTime, parseTimestamp, parseTimestampNTZ } from "../datetime/text.js";
import { truncateTime } from "../datetime/time.js";
import { toInstantOrNull, toLocal, type Zone } from "../datetime/zone.js";
import {
  decimalToDouble,
  decimalToFloat,
  doubleToDecimal,
  doubleToLongChecked,
  narrowLong,
  narrowNumber,
  unscaledToLongChecked,
} from "../numbers/convert.js";
import { changePrecision, powerOfTen } from "../numbers/decimal.js";
import { stringToBoolean, stringToInt, stringToLong } from "../numbers/from-string.js";
import { parseDecimal, parseDouble, parseSingle } from "../numbers/text.js";
import { formatValue } from "../text/format-value.js";
import { encodeUtf8 } from "../text/utf8.js";
import { nodeType } from "./inspect.js";
import type { TaggedScalar } from "./variant.js";

const LARGEST = { tinyint: 127, smallint: 32767, int: 2147483647 };
const MICROS = 1_000_000n;

export function castScalar(node: boolean | bigint | number | string | TaggedScalar, to: DataType, zone: Zone): Value {
  if (typeof node === "string") return fromText(node, to, zone);
  if (to.kind === "string") return formatValue(typeof node === "object" ? node.value : node, nodeType(node), zone);
  if (typeof node === "boolean") return to.kind === "timestamp" ? null : fromExact(node ? 1n : 0n, 0, to);
  if (typeof node === "bigint") return fromExact(node, 0, to);
  if (typeof node === "number") return fromDouble(node, to);
  if (node.kind === to.kind && node.kind !== "decimal") return node.value;
  switch (node.kind) {
    case "decimal":
      return fromExact(node.value, node.scale, to);
    case "float":
      return fromDouble(node.value, to);
    case "date":
      return to.kind === "time" ? null : fromLocal(localOfDate(node.value), to, zone);
    case "timestamp_ntz":
      return fromLocal(node.value, to, zone);
    case "timestamp":
      return fromInstant(node.value, to, zone);
    case "binary":
      return null;
  }
}

function fromText(text: string, to: DataType, zone: Zone): Value {
  switch (to.kind) {
    case "string":
      return text;
    case "binary":
      return encodeUtf8(text);
    case "boolean":
      return stringToBoolean(text);
    case "tinyint":
    case "smallint":
    case "int":
      return stringToInt(text, false, LARGEST[to.kind]);
    case "bigint":
      return stringToLong(text, false);
    case "float":
      return parseSingle(text);
    case "double":
      return parseDouble(text);
    case "decimal":
      return parseDecimal(text, to.precision, to.scale);
    case "date":
      return parseDate(text);
    case "time":
      return withPrecision(parseTime(text), to.precision);
    case "timestamp":
      return parseTimestamp(text, zone);
    case "timestamp_ntz":
      return parseTimestampNTZ(text);
    default:
      return null;
  }
}

function fromExact(unscaled: bigint, scale: number, to: DataType): Value {
  switch (to.kind) {
    case "boolean":
      return unscaled !== 0n;
    case "tinyint":
    case "smallint":
    case "int":
      return narrowLong(unscaled / powerOfTen(scale), LARGEST[to.kind]);
    case "bigint":
      return unscaledToLongChecked(unscaled / powerOfTen(scale));
    case "float":
      return decimalToFloat(unscaled, scale);
    case "double":
      return decimalToDouble(unscaled, scale);
    case "decimal":
      return changePrecision(unscaled, scale, to.precision, to.scale);
    case "timestamp":
      return unscaledToLongChecked((unscaled * MICROS) / powerOfTen(scale));
    default:
      return null;
  }
}

function fromDouble(value: number, to: DataType): Value {
  switch (to.kind) {
    case "boolean":
      return value !== 0;
    case "tinyint":
    case "smallint":
    case "int":
      return narrowNumber(value, LARGEST[to.kind]);
    case "bigint":
      return doubleToLongChecked(value);
    case "float":
      return Math.fround(value);
    case "double":
      return value;
    case "decimal":
      return doubleToDecimal(value, to.precision, to.scale);
    case "timestamp":
      return doubleToLongChecked(value * 1e6);
    default:
      return null;
  }
}

function fromLocal(local: bigint, to: DataType, zone: Zone): Value {
  switch (to.kind) {
    case "date":
      return dateOfLocal(local);
    case "time":
      return withPrecision(timeOfLocal(local), to.precision);
    case "timestamp":
      return toInstantOrNull(local, zone);
    case "timestamp_ntz":
      return local;
    default:
      return null;
  }
}

function fromInstant(micros: bigint, to: DataType, zone: Zone): Value {
  switch (to.kind) {
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return fromExact(unixSeconds(micros), 0, to);
    case "float":
    case "double":
    case "decimal":
      return fromDouble(Number(micros) / 1e6, to);
    default:
      return fromLocal(toLocal(micros, zone), to, zone);
  }
}

function withPrecision(time: bigint | null, precision: number): bigint | null {
  return time === null ? null : truncateTime(time, powerOfTen(9 - precision));
}
