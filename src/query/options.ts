import type { Declarations } from "../analyzer/context.js";
import { fail, quote } from "../errors.js";
import { type UserFunction, userFunctions } from "../functions/user.js";
import { DEFAULT_LIMITS, type Limits } from "../limits.js";
import { parseSchema, parseType } from "../parser/index.js";
import { resolveZone } from "../runtime/datetime/zone.js";
import type { Session } from "../session.js";
import { nearestNames } from "../suggest.js";
import { isDataType, type Schema } from "../types/data-type.js";
import { codecFor } from "../values/codec-for.js";
import { parameterValue } from "./execution.js";
import { inferType } from "./infer.js";
import { withText } from "./locate.js";
import type { Clock } from "./program.js";

export type Mode = "codegen" | "interpreted";

export interface CompileOptions {
  /** The input's columns: DDL such as `"id INT, d DATE"`, or the schema of another query or of a table. */
  readonly schema?: string | Schema;
  /** The session zone. Default: the host's. */
  readonly timeZone?: string;
  /** Whether overflow and invalid input are errors. Default: true, as in Spark 4. */
  readonly ansi?: boolean;
  /** Default: `"codegen"` wherever `new Function` is allowed. */
  readonly mode?: Mode;
  /** The default values of the `:named` parameters, from which their types are inferred. */
  readonly params?: Readonly<Record<string, unknown>>;
  /** SQL types for parameters whose default does not tell them: `{ rate: "DOUBLE" }`. */
  readonly paramTypes?: Readonly<Record<string, string>>;
  readonly clock?: Clock;
  /** Functions written in JavaScript, by the name that SQL calls them. */
  readonly functions?: Readonly<Record<string, UserFunction>>;
  readonly limits?: Partial<Limits>;
}

/** The options, checked and with their defaults. */
export interface Settings extends Declarations {
  readonly schema: Schema | undefined;
  readonly mode: Mode | undefined;
  readonly clock: Clock | undefined;
}

const OPTION_TYPES: Readonly<Record<keyof CompileOptions, RegExp>> = {
  schema: /string|object/,
  timeZone: /string/,
  ansi: /boolean/,
  mode: /string/,
  params: /object/,
  paramTypes: /object/,
  clock: /function/,
  functions: /object/,
  limits: /object/,
};

export function readOptions(sql: unknown, options: CompileOptions): Settings {
  if (typeof sql !== "string") fail("INVALID_OPTION", "compile() takes the query as a string.");
  checkShape(options);
  const { mode, clock } = options;
  if (mode !== undefined && mode !== "codegen" && mode !== "interpreted") {
    fail("INVALID_OPTION", `The mode must be "codegen" or "interpreted", not ${quote(mode)}.`);
  }
  const timeZone = options.timeZone ?? hostZone();
  resolveZone(timeZone);
  const session = { timeZone, ansi: options.ansi ?? true, limits: readLimits(options.limits) };
  return {
    session,
    schema: options.schema === undefined ? undefined : readSchema(options.schema, session.limits),
    mode,
    clock,
    functions: userFunctions(options.functions ?? {}, session),
    parameters: readParameters(options, session),
  };
}

function checkShape(options: object): void {
  if (typeof options !== "object" || options === null) fail("INVALID_OPTION", "The options must be an object.");
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(OPTION_TYPES, name)) {
      const [near] = nearestNames(name, Object.keys(OPTION_TYPES));
      fail("INVALID_OPTION", `There is no option ${quote(name)}.${near ? ` Did you mean ${near}?` : ""}`);
    }
    const expected = OPTION_TYPES[name as keyof CompileOptions];
    if (value !== undefined && (value === null || !expected.test(typeof value))) {
      fail("INVALID_OPTION", `The option ${name} must be of type ${expected.source.replace("|", " or ")}.`);
    }
  }
}

let knownHostZone: { readonly sign: string; readonly id: string } | undefined;

/** Asking Intl takes longer than a compilation, so it is asked again only when the host's offsets have changed. */
function hostZone(): string {
  const sign = `${new Date(0)} ${new Date(1_720_000_000_000)}`;
  if (knownHostZone?.sign !== sign) {
    // Servers mostly run in UTC, and the first use of Intl is a sixth of a cold start.
    const id = sign.endsWith("(Coordinated Universal Time)")
      ? ""
      : new Intl.DateTimeFormat().resolvedOptions().timeZone;
    knownHostZone = { sign, id: !id || id === "Etc/Unknown" ? "UTC" : id };
  }
  return knownHostZone.id;
}

function readLimits(given: Partial<Limits> = {}): Limits {
  const entries = Object.entries(given).filter(([, bound]) => bound !== undefined);
  for (const [name, bound] of entries) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name) || !Number.isInteger(bound) || bound < 1 || bound >= 2 ** 31) {
      const names = Object.keys(DEFAULT_LIMITS).join(", ");
      fail("INVALID_OPTION", `limits.${name} is not valid: each of ${names} takes a positive 32-bit integer.`);
    }
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(entries) };
}

function readSchema(schema: string | Schema, limits: Limits): Schema {
  if (typeof schema === "string") return withText(schema, () => parseSchema(schema, limits));
  if (Array.isArray(schema) && schema.every((field) => typeof field?.name === "string" && isDataType(field.type))) {
    return schema.map(({ name, type, nullable }) => ({ name, type, nullable: nullable !== false }));
  }
  return fail("INVALID_OPTION", 'The schema must be DDL, such as "id INT", or the schema of a query or a table.');
}

function readParameters(options: CompileOptions, { timeZone, limits }: Session): Settings["parameters"] {
  const values = new Map(Object.entries(options.params ?? {}));
  const types = new Map(Object.entries(options.paramTypes ?? {}));
  return [...new Set([...values.keys(), ...types.keys()])].map((name) => {
    const ddl = types.has(name) ? String(types.get(name)) : undefined;
    const type = ddl === undefined ? inferType(values.get(name)) : withText(ddl, () => parseType(ddl, limits));
    return { name, type, defaultValue: parameterValue(name, values.get(name), codecFor(type, timeZone)) };
  });
}
