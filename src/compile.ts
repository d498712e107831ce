/** The pipeline: text → tree → typed plan → optimized plan → kernels or the interpreter. */
import { canGenerateCode, generate } from "../codegen/index.js";
import { analyze } from "./analyzer/analyzer.js";
import { startAnalysis } from "./analyzer/context.js";
import { fail } from "./errors.js";
import { optimize } from "./optimizer/optimizer.js";
import { parseQuery } from "./parser/index.js";
import { assemble } from "./query/assemble.js";
import { interpret } from "./query/interpreter-engine.js";
import { locate } from "./query/locate.js";
import { type CompileOptions, type Mode, readOptions } from "./query/options.js";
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
    const mode = chooseMode(settings.mode);
    const { engine, code } =
      mode === "codegen" ? generate(optimized, layout) : { engine: interpret(optimized), code: () => "" };
    return new Query({ ...layout, engine }, { settings, parsed, analysis, analyzed, optimized, layout, mode, code });
  } catch (error) {
    throw locate(error, sql);
  }
}

function chooseMode(wanted: Mode | undefined): Mode {
  if (wanted === "interpreted") return wanted;
  if (canGenerateCode()) return "codegen";
  if (wanted === undefined) return "interpreted";
  return fail(
    "CODEGEN_NOT_ALLOWED",
    'This environment forbids new Function. Leave out mode: "codegen" to use the interpreter, or export a module.',
  );
}
