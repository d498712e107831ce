import {
  arrayType,
  type DataType,
  DOUBLE,
  dayTimeType,
  decimalType,
  INT,
  mapType,
  sameType,
  timeType,
  typeSQL,
  VOID,
  yearMonthType,
} from "./data-type.js";

/** A set of types that a parameter takes as they are. Spark calls it an AbstractDataType. */
export interface TypeFamily {
  readonly kind: "family";
  readonly name: string;
  readonly includes: (type: DataType) => boolean;
  /** The member that an untyped NULL becomes, if there is one. */
  readonly fallback: DataType | undefined;
}

/** Alternatives, in the order in which implicit casts are tried. Spark calls it a TypeCollection. */
export interface TypeChoice {
  readonly kind: "choice";
  readonly options: readonly Accepted[];
}

/** What a parameter takes. */
export type Accepted = DataType | TypeFamily | TypeChoice;

export function family(name: string, includes: (type: DataType) => boolean, fallback?: DataType): TypeFamily {
  return { kind: "family", name, includes, fallback };
}

export function oneOf(...options: Accepted[]): TypeChoice {
  return { kind: "choice", options };
}

export function isIntegral({ kind }: DataType): boolean {
  return kind === "tinyint" || kind === "smallint" || kind === "int" || kind === "bigint";
}

export function isFloating({ kind }: DataType): boolean {
  return kind === "float" || kind === "double";
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === "decimal";
}

export function isNested({ kind }: DataType): boolean {
  return kind === "array" || kind === "map" || kind === "struct";
}

export const ANY = family("ANY", () => true, VOID);
export const INTEGRAL = family("INTEGRAL", isIntegral, INT);
export const NUMERIC = family("NUMERIC", isNumeric, DOUBLE);
export const ANY_DECIMAL = family("DECIMAL", ({ kind }) => kind === "decimal", decimalType(38, 18));
export const ANY_TIME = family("TIME", ({ kind }) => kind === "time", timeType());
export const ANY_YEAR_MONTH = family("INTERVAL YEAR TO MONTH", ({ kind }) => kind === "year-month", yearMonthType());
export const ANY_DAY_TIME = family("INTERVAL DAY TO SECOND", ({ kind }) => kind === "day-time", dayTimeType());
export const ANY_ARRAY = family("ARRAY", ({ kind }) => kind === "array", arrayType(VOID));
export const ANY_MAP = family("MAP", ({ kind }) => kind === "map", mapType(VOID, VOID));
/** Marks a parameter that takes a lambda, which the function binds through `call.lambda`. */
export const LAMBDA = family("LAMBDA", () => true);

/** Whether a parameter takes this type without a cast. */
export function accepts(accepted: Accepted, type: DataType): boolean {
  if (accepted.kind === "family") return accepted.includes(type);
  if (accepted.kind === "choice") return accepted.options.some((option) => accepts(option, type));
  return sameType(accepted, type);
}

export function acceptedSQL(accepted: Accepted): string {
  if (accepted.kind === "family") return accepted.name;
  if (accepted.kind === "choice") return accepted.options.map(acceptedSQL).join(" or ");
  return typeSQL(accepted);
}
