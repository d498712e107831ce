/** The pipeline: text → tree → typed plan → optimized plan → kernels or the interpreter. */
import { analyze } from "./analyzer/analyzer.js";
import { startAnalysis } from "./analyzer/context.js";
import { interpret } from "./interpreter/interpreter.js";
import { optimize } from "./optimizer/optimizer.js";
import { parseQuery } from "./parser/index.js";
import { assemble } from "./query/assemble.js";
import { locate } from "./query/locate.js";
import { type CompileOptions, readOptions } from "./query/options.js";
import { Query } from "./query/query.js";

/** Compiles a row-wise Spark SQL query. Throws a `GnistaError` if the query or an option is wrong. */
export function compile(sql: string, options: CompileOptions = {}): Query {
  const settings = readOptions(sql, options);
  try {
    const parsed = parseQuery(sql, settings.session.limits);
    const analysis = startAnalysis(settings);
    const analyzed = analyze(parsed, settings.schema, analysis);
    const optimized = optimize(analyzed, analysis.execution);
    const layout = assemble(sql, optimized, settings, analysis);
    const program = { ...layout, engine: interpret(optimized) };
    return new Query(program, { settings, parsed, analysis, analyzed, optimized, mode: "interpreted", code: () => "" });
  } catch (error) {
    throw locate(error, sql);
  }
}
