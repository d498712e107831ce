import type { Analysis } from "../analyzer/context.js";
import type { RelationSyntax } from "../parser/ast.js";
import { printSyntax } from "../parser/print.js";
import type { Literal } from "../tree/expression.js";
import type { OptimizedPlan, Plan } from "../tree/plan.js";
import { printPlan } from "../tree/print.js";
import { literalSQL } from "../values/literal-sql.js";
import type { Mode, Settings } from "./options.js";
import type { Program } from "./program.js";
import { Runner } from "./runner.js";
import { sparkSQL } from "./spark-sql.js";

/** The text of a module's two files. */
export interface ExportedModule {
  /** JavaScript, whose default export runs the query. */
  readonly code: string;
  /** TypeScript declarations, for a `.d.ts` file beside it. */
  readonly types: string;
}

/** What each phase made of a query. */
export interface Compilation {
  readonly settings: Settings;
  readonly parsed: RelationSyntax;
  readonly analysis: Analysis;
  readonly analyzed: Plan;
  readonly optimized: OptimizedPlan;
  readonly mode: Mode;
  readonly code: () => string;
  readonly toModule: () => ExportedModule;
}

/** A compiled query. It keeps nothing from one execution to the next, so one serves any number of callers. */
export class Query extends Runner {
  /** Whether generated code or the interpreter runs the query. */
  readonly mode: Mode;
  /** @internal */
  readonly compilation: Compilation;
  readonly #sql: string;

  /** @internal */
  constructor(program: Program, compilation: Compilation) {
    super(program);
    this.mode = compilation.mode;
    this.compilation = compilation;
    Object.defineProperty(this, "compilation", { enumerable: false });
    this.#sql = program.sql;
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
    return sparkSQL(this.#sql, this.compilation.analysis);
  }

  /** The query as an ES module that needs only `gnista/runtime`, with its declarations. */
  toModule(): ExportedModule {
    return this.compilation.toModule();
  }
}

function showLiteral({ value, type, origin }: Literal): string {
  if (type.kind !== "opaque") return literalSQL(value, type);
  return origin?.kind === "invoke" ? `Prepared ${origin.helper.name}` : "Data";
}
