import { fail, GnistaError, quote } from "../errors.js";
import { parseType } from "../parser/index.js";
import type { Session } from "../session.js";
import { invoke } from "../tree/build.js";
import type { Value } from "../types/values.js";
import { codecFor } from "../values/codec-for.js";
import { describe } from "../values/fit.js";
import type { FunctionRecord } from "./define.js";

/** A SQL function written in JavaScript. Its arguments and result are the JavaScript values of their SQL types. */
export interface UserFunction {
  /** SQL types, such as `"DECIMAL(10,2)"`. Arguments are cast to them as for a built-in function. */
  readonly args: readonly string[];
  readonly returns: string;
  // biome-ignore lint/suspicious/noExplicitAny: the parameters' types follow from `args`, which TypeScript cannot read.
  readonly run: (...args: any[]) => unknown;
  /** If false, every mention is called for every row that reaches it. Default: true. */
  readonly deterministic?: boolean;
  /** If true, `run` is called with `null` too. By default a NULL argument gives NULL. */
  readonly takesNull?: boolean;
}

export function userFunctions(
  declared: Readonly<Record<string, UserFunction>>,
  session: Session,
): Map<string, FunctionRecord> {
  return new Map(Object.entries(declared).map(([name, each]) => [name.toLowerCase(), toRecord(name, each, session)]));
}

function toRecord(name: string, declared: UserFunction, { timeZone, limits }: Session): FunctionRecord {
  const isText = (type: unknown): boolean => typeof type === "string";
  const { args, returns, run, deterministic = true, takesNull = false } = declared ?? {};
  if (!Array.isArray(args) || !args.every(isText) || !isText(returns) || typeof run !== "function") {
    fail("INVALID_OPTION", `The function ${quote(name)} needs args (a list of SQL types), returns and run.`);
  }
  if (!/^[a-z_]\w*$/i.test(name) || /^(not|case|(try_)?cast|struct|position|identifier)$/i.test(name)) {
    fail("INVALID_OPTION", `${quote(name)} cannot name a function: use a plain word that is not part of the syntax.`);
  }
  const [result, ...parameters] = [returns, ...args].map((ddl) => codecFor(parseType(ddl, limits), timeZone));

  function userFunction(...values: Value[]): Value {
    const converted = parameters.map((codec, i) => codec.toJs(values[i]));
    try {
      return result.fromJs(run(...converted));
    } catch (cause) {
      const problem =
        cause instanceof GnistaError ? cause.reason : cause instanceof Error ? cause.message : describe(cause);
      throw new GnistaError("FAILED_EXECUTE_UDF", `The function ${name} failed: ${problem}`, { cause });
    }
  }

  const options = { takesNull, returnsNull: true, effect: deterministic ? "pure" : "volatile" } as const;
  const types = parameters.map(({ type }) => type);
  return {
    name,
    doc: "",
    examples: [],
    signatures: [
      { args: types, lower: (values) => ({ ...invoke(userFunction, values, result.type, options), callsUser: true }) },
    ],
  };
}
