import { fail, GnistaError, quote } from "../errors.js";
import type { Execution } from "../runtime/execution.js";
import type { Value } from "../types/values.js";
import type { Codec } from "../values/codec.js";
import type { Clock, ProgramParameter } from "./program.js";

export function checkOptions(options: object): void {
  for (const name in options) {
    const value = options[name as keyof object];
    const type = name === "json" || name === "perBatch" ? "boolean" : name === "params" ? "object" : "function";
    if (type === "function" && name !== "clock") fail("INVALID_OPTION", `There is no option ${quote(name)}.`);
    if (value !== undefined && typeof value !== type)
      fail("INVALID_OPTION", `The option ${name} must be of type ${type}.`);
  }
}

export function startExecution(parameters: readonly Value[], clock: Clock | undefined): Execution {
  let reading: bigint | undefined;
  return {
    parameters,
    now(): bigint {
      reading ??= readClock(clock);
      return reading;
    },
  };
}

/** Microseconds since the epoch. */
export function readClock(clock: Clock | undefined): bigint {
  if (!clock) return systemMicros();
  const reading = clock();
  if (reading instanceof Date && !Number.isNaN(reading.getTime())) return BigInt(reading.getTime()) * 1000n;
  const nanos = (reading as { epochNanoseconds?: unknown } | undefined)?.epochNanoseconds;
  if (typeof nanos !== "bigint") fail("INVALID_OPTION", "The clock must return a valid Date or a Temporal.Instant.");
  return (nanos < 0n ? nanos - 999n : nanos) / 1000n;
}

let monotonicOrigin: number | undefined;

/** `Date` has the right time and `performance` the microseconds. They drift apart, after a sleep by hours. */
function systemMicros(): bigint {
  const elapsed = performance.now();
  const wall = Date.now();
  monotonicOrigin ??= performance.timeOrigin;
  const ahead = monotonicOrigin + elapsed - wall;
  if (ahead < 0 || ahead >= 1) monotonicOrigin -= ahead < 0 ? ahead : ahead - 0.999;
  return BigInt(Math.floor((monotonicOrigin + elapsed) * 1000));
}

/** The parameters' values for one execution. */
export function bindParameters(parameters: readonly ProgramParameter[], given: object | undefined): Value[] {
  const values = parameters.map(({ defaultValue }) => defaultValue);
  for (const [name, value] of Object.entries(given ?? {})) {
    const index = parameters.findIndex((parameter) => parameter.name === name);
    if (index < 0) fail("UNKNOWN_SQL_PARAMETER", `The query was compiled without a parameter ${quote(name)}.`);
    const { codec, fixed, defaultValue } = parameters[index];
    values[index] = parameterValue(name, value, codec);
    if (fixed && codec.toText(values[index]) !== codec.toText(defaultValue)) {
      fail(
        "FIXED_SQL_PARAMETER",
        `:${name} stands where Spark needs a constant. Compile the query again to change it.`,
      );
    }
  }
  return values;
}

export function parameterValue(name: string, value: unknown, codec: Codec): Value {
  try {
    return codec.fromJs(value);
  } catch (error) {
    if (!(error instanceof GnistaError)) throw error;
    const hint = `Its type is ${codec.type}; the paramTypes option can give it another.`;
    return fail(error.errorClass, `Parameter :${name}: ${error.reason} ${hint}`);
  }
}
