import type { Analysis } from "../analyzer/context.js";
import type { RelationSyntax } from "../parser/ast.js";
import { printSyntax } from "../parser/print.js";
import type { Literal } from "../tree/expression.js";
import type { OptimizedPlan, Plan } from "../tree/plan.js";
import { printPlan } from "../tree/print.js";
import { literalSQL } from "../values/literal-sql.js";
import type { Layout } from "./assemble.js";
import type { Mode, Settings } from "./options.js";
import type { Program } from "./program.js";
import { Runner } from "./runner.js";
import { sparkSQL } from "./spark-sql.js";

/** What each phase made of a query. */
export interface Compilation {
  readonly settings: Settings;
  readonly parsed: RelationSyntax;
  readonly analysis: Analysis;
  readonly analyzed: Plan;
  readonly optimized: OptimizedPlan;
  readonly layout: Layout;
  readonly mode: Mode;
  readonly code: () => string;
}

/** A compiled query. It keeps nothing from one execution to the next, so one serves any number of callers. */
export class Query extends Runner {
  /** Whether generated code or the interpreter runs the query. */
  readonly mode: Mode;
  /** @internal */
  readonly compilation: Compilation;

  /** @internal */
  constructor(program: Program, compilation: Compilation) {
    super(program);
    this.mode = compilation.mode;
    this.compilation = compilation;
    Object.defineProperty(this, "compilation", { enumerable: false });
  }

  /** The generated source, in every variant. Empty if the query is interpreted. */
  get code(): string {
    return this.compilation.code();
  }

  /** The parsed, analyzed and optimized trees. */
  explain(): string {
    const { parsed, analyzed, optimized } = this.compilation;
    return [
      `== Parsed ==\n${printSyntax(parsed)}`,
      `== Analyzed ==\n${printPlan(analyzed, showLiteral)}`,
      `== Optimized ==\n${printPlan(optimized, showLiteral)}`,
    ].join("\n\n");
  }

  /** Text that Spark runs with the same result, given the same zone and ANSI mode. Parameters have their defaults. */
  toSQL(): string {
    return sparkSQL(this.compilation.layout.sql, this.compilation.analysis);
  }
}

function showLiteral({ value, type, origin }: Literal): string {
  if (type.kind !== "opaque") return literalSQL(value, type);
  return origin?.kind === "invoke" ? `Prepared ${origin.helper.name}` : "Data";
}
