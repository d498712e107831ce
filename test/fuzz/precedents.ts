/** Calls known to make sense, from the records' examples and the recorded cases: a source of patterns, units and paths. */
import type { FunctionRecord } from "../../src/functions/define.js";
import { BUILT_INS } from "../../src/functions/registry.js";
import { DEFAULT_LIMITS } from "../../src/limits.js";
import type { Syntax } from "../../src/parser/ast.js";
import { parseExpression } from "../../src/parser/index.js";
import type { DataType } from "../../src/types/data-type.js";
import { literalSQL } from "../../src/values/literal-sql.js";
import { caseFiles, type ExpressionCase, readCases } from "../spark/case.js";
import { analyzed } from "./analysis.js";
import { typeNamed } from "./types.js";

/** The values that an argument had, as SQL: one for a constant, and one a row for a column. */
export interface Hint {
  readonly type: DataType;
  readonly values: readonly string[];
}

/** Undefined stands for an argument that was something else. */
export type Precedent = readonly (Hint | undefined)[];

export interface Precedents {
  readonly calls: ReadonlyMap<FunctionRecord, readonly Precedent[]>;
  /** The functions whose last digits the JVM's intrinsics decide. */
  readonly approximate: ReadonlySet<FunctionRecord>;
}

type Source = Pick<ExpressionCase, "expr" | "columns" | "in" | "approximate">;

export function collectPrecedents(): Precedents {
  const examples = [...new Set(BUILT_INS.values())].flatMap((record) => record.examples);
  const cases = caseFiles()
    .filter((file) => !["fuzzed", "coercion", "mixed"].includes(file))
    .flatMap(readCases)
    .filter((test): test is ExpressionCase => "expr" in test && !test.error);
  const sources: Source[] = [...examples.map(([expr]) => ({ expr, columns: {}, in: [] })), ...cases];

  const calls = new Map<FunctionRecord, Precedent[]>();
  const approximate = new Set<FunctionRecord>();
  for (const source of sources) {
    const root = parseExpression(source.expr, DEFAULT_LIMITS);
    const visit = (syntax: Syntax): void => {
      if (syntax.kind === "cast") visit(syntax.operand);
      if (syntax.kind !== "call") return;
      syntax.args.forEach(visit);
      const record = BUILT_INS.get(syntax.name.toLowerCase());
      if (!record) return;
      if (source.approximate && syntax === root) approximate.add(record);
      const known = calls.get(record) ?? [];
      known.push(syntax.args.map((arg) => hintFor(arg, source)));
      calls.set(record, known);
    };
    visit(root);
  }
  return { calls, approximate };
}

function hintFor(arg: Syntax, { expr, columns, in: rows }: Source): Hint | undefined {
  if (arg.kind === "literal") return { type: arg.type, values: [literalSQL(arg.value, arg.type)] };
  const text = expr.slice(arg.start, arg.end);
  if (Object.hasOwn(columns, text)) {
    const position = Object.keys(columns).indexOf(text);
    return { type: typeNamed(columns[text]), values: rows.map((row) => row[position]) };
  }
  const constant = arg.kind === "alias" ? undefined : analyzed(text, [], { ansi: true, timeZone: "UTC" });
  return constant && !/\b(now|today|current_|local|rand|uuid|shuffle)/i.test(text)
    ? { type: constant.type, values: [text] }
    : undefined;
}
