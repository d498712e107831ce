/** Random values as SQL, crowded around the places where arithmetic, calendars and encodings change behaviour. */
import { type DataType, type DayTimeUnit, typeSQL } from "../../src/types/data-type.js";
import type { Value } from "../../src/types/values.js";
import { literalSQL, stringSQL } from "../../src/values/literal-sql.js";
import { type Dice, times } from "./dice.js";

export const ZONES = [
  ...["UTC", "America/New_York", "Europe/Paris", "Asia/Kolkata", "Australia/Lord_Howe", "America/Sao_Paulo"],
  ...["Pacific/Apia", "-09:30"],
];

const WORDS = [
  ...["", "", " ", "a", "A", "b", "ab", "abc", "ABC", "aXbXc", " a b ", "a,b,,c", "hello world", "Hello, World!"],
  ...[
    "é",
    "ß",
    "İ",
    "ǆ",
    "ΟΔΟΣ",
    "日本語",
    "😀",
    "a😀b",
    "e\u0301",
    "\uffff",
    "\t",
    "a\nb",
    "\u00a0x",
    "\0",
    "%",
    "_",
    "\\",
  ],
  ...["'", '"', ".", ",", "null", "a:1,b:2", "the quick brown fox jumps over the lazy dog", "abcdefghijklmnop"],
];

const READABLE = [
  ...["0", "1", "-1", "2", " 12 ", "+7", "007", "1.5", "-2.50", ".5", "1e3", "1d", "128", "2147483648", "0x1F", "NaN"],
  ...[
    "-Infinity",
    "9223372036854775808",
    "true",
    "F",
    "yes",
    "2024-02-29",
    "2023-02-29",
    "2024-3",
    "1969-12-31 23:59:59.5",
  ],
  ...["2024-03-10 02:30:00", "2024-11-03T01:30:00Z", "2024-06-01 12:00:00+05:30", "12:34:56", "23:59:59.999999", "1-2"],
  ...["1 02:03:04", "1 day", "[1,2]", '{"a":1}'],
];

const JSON_TEXTS = [
  ...["null", "1", "-1.50", "1e2", "300", "9223372036854775808", "true", '"a"', '"12"', '"2024-02-29"', "[]", "{}"],
  ...['[1,"a",null]', "[1,2,3]", '{"a":1,"b":"x"}', '{"b":[1,{"c":null}],"a":{"b":2.5}}'],
];

const DOUBLES = [0, -0, 1, -1, 0.5, -0.5, 1.5, 2.5, 0.1, 1e-7, 1e7, 123.456, 2 ** 31, -(2 ** 63), 2 ** 53, 1e22, 1e-40];
const EXTREME_DOUBLES = [Number.NaN, Infinity, -Infinity, Number.MAX_VALUE, Number.MIN_VALUE];

/** Changes of offset, ends of months and years, and the change of calendar, in UTC. */
const MOMENTS = [
  ...["1970-01-01T00:00", "2000-02-29T12:00", "2024-01-31T00:00", "2024-03-01T00:00", "2021-01-03T00:00"],
  ...["2024-03-10T07:00", "2024-03-10T02:30", "2024-11-03T06:00", "2024-11-03T01:30", "2024-03-31T01:00"],
  ...["2024-10-27T01:00", "2018-11-04T03:00", "2011-12-30T10:00", "2038-01-19T03:14", "1900-01-01T00:00"],
  ...["1582-10-10T00:00", "0001-01-01T00:00", "9999-12-31T23:59"],
].map((text) => BigInt(Date.parse(`${text}Z`)) * 1000n);

const DAY = 86_400_000_000n;
const MICROS: Readonly<Record<DayTimeUnit, bigint>> = { day: DAY, hour: DAY / 24n, minute: 60_000_000n, second: 1n };
const WIDTHS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

/** A constant of exactly this type. */
export function randomValue(dice: Dice, type: DataType, nullChance = 12): string {
  if (type.kind === "void" || dice.percent(nullChance)) return literalSQL(null, type);
  const size = dice.pick([0, 1, 2, 2, 3, 3, 5]);
  if (size === 0 && (type.kind === "array" || type.kind === "map")) return `CAST(${type.kind}() AS ${typeSQL(type)})`;
  switch (type.kind) {
    case "array": {
      const elements = times(size, () => randomValue(dice, type.element));
      return `array(${elements.map((element) => (dice.percent(20) ? elements[0] : element)).join(", ")})`;
    }
    case "map": {
      const keys = new Set(times(Math.min(size, 3), () => randomValue(dice, type.key, 0)));
      return `map(${[...keys].map((key) => `${key}, ${randomValue(dice, type.value)}`).join(", ")})`;
    }
    case "struct": {
      const fields = type.fields.map((field) => `${stringSQL(field.name)}, ${randomValue(dice, field.type)}`);
      return `named_struct(${fields.join(", ")})`;
    }
    case "variant":
      return `parse_json(${stringSQL(dice.pick(JSON_TEXTS))})`;
    default:
      return literalSQL(scalar(dice, type), type);
  }
}

function scalar(dice: Dice, type: DataType): Value {
  switch (type.kind) {
    case "boolean":
      return dice.percent(50);
    case "tinyint":
    case "smallint":
    case "int":
      return Number(integer(dice, WIDTHS[type.kind]));
    case "bigint":
      return integer(dice, 64);
    case "float":
      return Math.fround(double(dice));
    case "double":
      return double(dice);
    case "decimal":
      return unscaled(dice, type.precision, type.scale);
    case "string":
      return text(dice);
    case "binary":
      if (dice.percent(70)) return new TextEncoder().encode(text(dice));
      return Uint8Array.from(times(dice.pick([1, 2, 3, 16]), () => dice.below(256)));
    case "date":
      return Number(instant(dice) / DAY);
    case "timestamp":
    case "timestamp_ntz":
      return instant(dice);
    case "time": {
      const nanos = dice.pick([0n, DAY * 500n, DAY * 1000n - 1n, BigInt(dice.below(86_400)) * 1_000_000_007n]);
      return nanos - (nanos % 10n ** BigInt(9 - type.precision));
    }
    case "year-month": {
      const months = Number(integer(dice, 32));
      return type.end === "year" ? months - (months % 12) : months;
    }
    case "day-time": {
      const micros = dice.percent(60) ? BigInt(dice.between(-50, 50)) * MICROS[type.start] : integer(dice, 64);
      return micros - (micros % MICROS[type.end]);
    }
    default:
      return { months: dice.between(-14, 14), days: dice.between(-40, 40), micros: dice.bits(38) };
  }
}

function integer(dice: Dice, width: number): bigint {
  if (dice.percent(60)) return BigInt(dice.pick([0, 1, 1, 2, 3, -1, dice.between(-5, 12), dice.between(-40, 70)]));
  if (dice.percent(55)) return dice.bits(width - 1);
  const edge = 1n << BigInt(dice.pick([width, width, 8, 32, 33, 54].filter((bits) => bits <= width)) - 1);
  return BigInt.asIntN(width, (dice.percent(50) ? edge : -edge) + BigInt(dice.between(-1, 1)));
}

function double(dice: Dice): number {
  if (dice.percent(55)) return dice.pick(dice.percent(75) ? DOUBLES : EXTREME_DOUBLES);
  return Number(dice.bits(dice.pick([8, 20, 60]))) / dice.pick([1, 4, 100, 1000, 7]);
}

function unscaled(dice: Dice, precision: number, scale: number): bigint {
  const bound = 10n ** BigInt(precision);
  const one = 10n ** BigInt(scale);
  const candidates = [bound - 1n, 1n - bound, integer(dice, 64), (BigInt(dice.between(-9, 9)) * one) / 2n];
  return (dice.percent(30) ? dice.bits(Math.ceil(precision * 3.33)) : dice.pick(candidates)) % bound;
}

function instant(dice: Dice): bigint {
  if (dice.percent(4)) return dice.percent(70) ? dice.bits(63) : dice.pick([2n ** 63n - 1n, -(2n ** 63n)]);
  if (dice.percent(40)) return BigInt(dice.between(-1e9, 3e9)) * 1_000_000n + BigInt(dice.pick([0, dice.below(1e6)]));
  return dice.pick(MOMENTS) + dice.pick([0n, 0n, -1n, 1n, 500_000n, -DAY / 48n, DAY / 48n]);
}

function text(dice: Dice): string {
  if (dice.percent(40)) return dice.pick(READABLE);
  return dice.percent(80) ? dice.pick(WORDS) : dice.pick(WORDS) + dice.pick(WORDS);
}

/** The text with one small change, which takes a parser just off its usual path. */
export function mutated(dice: Dice, original: string): string {
  const characters = [...original];
  const at = dice.below(characters.length + 1);
  if (dice.percent(15)) return dice.pick([original.toUpperCase(), original.toLowerCase(), ` ${original} `]);
  if (dice.percent(15)) return characters.slice(0, at).join("");
  const inserted = dice.percent(35) ? "" : dice.pick(dice.percent(60) ? [...characters, " "] : [..."019 -+.,:aZé"]);
  return characters.toSpliced(at, dice.below(2), inserted).join("");
}
