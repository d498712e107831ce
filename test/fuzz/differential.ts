/**
 * Compares a sample with Spark. A line costs the oracle far more than an expression does, so the outputs that succeed
 * on every row go together in one query over VALUES, which also tells their names and nullability. Spark evaluates
 * that query before it optimizes it, so whatever fails or differs gets a case of its own, which it runs both ways.
 * So does the first output of each sample.
 */
import { GnistaError } from "../../src/errors.js";
import { compile } from "../../src/index.js";
import { Table } from "../../src/table/table.js";
import type { Case, ExpressionCase, QueryCase } from "../spark/case.js";
import { cells, type Difference, differenceIn, inlineTable, tableOf } from "../spark/check.js";
import { attempt, errorsOver } from "./analysis.js";
import { type Generator, isBeyondLimit } from "./generator.js";
import type { Oracle } from "./oracle.js";
import { inputOf, type Sample, sqlOf, type Term } from "./sample.js";
import { smaller } from "./shrink.js";

export interface Finding {
  readonly sample: Sample;
  readonly test: Case;
  readonly difference: Difference;
}

/** "skipped": Spark has no single answer, or gnista refuses on purpose. */
export type Verdict = "same" | "skipped" | Finding;

const MOST_SHRINKING_TRIES = 12;

export class Differential {
  readonly #oracle: Oracle;
  readonly #generator: Generator;

  constructor(oracle: Oracle, generator: Generator) {
    this.#oracle = oracle;
    this.#generator = generator;
  }

  /** A verdict for each output. */
  async compare(sample: Sample): Promise<Verdict[]> {
    const table = inputTable(sample);
    if (table instanceof GnistaError) return sample.outputs.map(() => "skipped");
    const together: Term[] = [];
    const verdicts: (Verdict | Promise<Verdict>)[] = [];
    for (const [i, output] of sample.outputs.entries()) {
      const errors = errorsOver(sqlOf(output), table, sample);
      if (errors.some(isDeliberate)) verdicts.push("skipped");
      else if (i > 0 && !errors.some(Boolean)) together.push(output);
      else verdicts.push(this.#alone({ ...sample, outputs: [output], rows: tellingRows(sample.rows, errors) }));
    }
    const shared = await this.#together({ ...sample, outputs: together }, table);
    return [...(await Promise.all(verdicts)), ...shared];
  }

  async shrink(finding: Finding): Promise<Finding> {
    let best = finding;
    let tries = 0;
    for (let before: Finding | undefined; before !== best; ) {
      before = best;
      for (const candidate of smaller(best.sample)) {
        const table = inputTable(candidate);
        if (table instanceof GnistaError) continue;
        const errors = errorsOver(sqlOf(candidate.outputs[0]), table, candidate);
        if (errors.some((error) => isDeliberate(error) || error?.errorClass.startsWith("UNRESOLVED_COLUMN"))) continue;
        if (tries++ === MOST_SHRINKING_TRIES) return best;
        const verdict = await ("sql" in best.test ? this.#header(candidate) : this.#alone(candidate));
        if (typeof verdict === "string") continue;
        best = verdict;
        break;
      }
    }
    return best;
  }

  async #alone(sample: Sample): Promise<Verdict> {
    const { ansi, timeZone, outputs } = sample;
    const approximate = this.#generator.isApproximate(outputs[0]) || undefined;
    const question: ExpressionCase = { ansi, timeZone, expr: sqlOf(outputs[0]), ...inputOf(sample), approximate };
    return judge(sample, await this.#oracle.ask(question));
  }

  async #header(sample: Sample): Promise<Verdict> {
    return judge(sample, await this.#oracle.ask(valuesQuery(sample, " WHERE false")));
  }

  async #together(sample: Sample, table: Table): Promise<Verdict[]> {
    const { outputs } = sample;
    if (outputs.length === 0) return [];
    const answer = await this.#oracle.ask(valuesQuery(sample));
    if (!answer.out) {
      if (outputs.length === 1) return [await this.#alone(sample)];
      const middle = outputs.length >> 1;
      const halves = [outputs.slice(0, middle), outputs.slice(middle)];
      return (await Promise.all(halves.map((half) => this.#together({ ...sample, outputs: half }, table)))).flat();
    }
    const matches = attempt(() => matchingColumns(sample, table, answer));
    const verdictFor = async (output: Term, i: number): Promise<Verdict> => {
      if (Array.isArray(matches) && matches[i]) return "same";
      const single = { ...sample, outputs: [output] };
      const values = await this.#alone(single);
      return values === "same" ? this.#header(single) : values;
    };
    return Promise.all(outputs.map(verdictFor));
  }
}

/** For each output, whether both modes give Spark's name, type, nullability and values. */
function matchingColumns({ outputs, ansi, timeZone }: Sample, table: Table, answer: QueryCase): boolean[] {
  const sql = `SELECT ${outputs.map(sqlOf).join(", ")} FROM t`;
  const perMode = (["interpreted", "codegen"] as const).map((mode) => {
    const { schema, batches, codecs } = compile(sql, { ansi, timeZone, mode, schema: table.schema }).run(table);
    const byPosition = schema.map((field, i) => ({ ...field, name: `r${i}` }));
    const rows = cells(new Table(byPosition, batches, codecs), ansi);
    return schema.map(
      ({ name, type, nullable }, i) =>
        name === answer.names?.[i] &&
        String(type) === answer.types?.[i] &&
        nullable === (answer.nullable?.[i] ?? nullable) &&
        rows.every((row, at) => row[i] === answer.out?.[at][i]),
    );
  });
  return outputs.map((_, i) => perMode.every((matches) => matches[i]));
}

function judge(sample: Sample, test: Case): Verdict {
  if (test.skip) return "skipped";
  const difference = differenceIn(test);
  return difference ? { sample, test, difference } : "same";
}

function inputTable(sample: Sample): Table | GnistaError {
  const input = inputOf(sample);
  return attempt(() => tableOf(input.columns, input.in, sample));
}

function isDeliberate(error: GnistaError | undefined): boolean {
  return isBeyondLimit(error) || error?.errorClass === "UNSUPPORTED_FEATURE";
}

/** Each failing row costs the oracle a new projection, so two of each error class will do. */
function tellingRows(rows: readonly number[], errors: readonly (GnistaError | undefined)[]): number[] {
  const earlier = (i: number): number =>
    errors.slice(0, i).filter((error) => error?.errorClass === errors[i]?.errorClass).length;
  return rows.filter((_, i) => !errors[i] || earlier(i) < 2);
}

function valuesQuery(sample: Sample, clause = ""): QueryCase {
  const { ansi, timeZone, outputs } = sample;
  const input = inputOf(sample);
  const sql = `SELECT ${outputs.map(sqlOf).join(", ")} FROM ${inlineTable(input.columns, input.in)}${clause}`;
  return { ansi, timeZone, sql };
}
