/**
 * Compares a sample with Spark. A line costs the oracle far more than an expression does, so the outputs that succeed
 * on every row go together in one query over VALUES, which also tells their names and nullability. Spark evaluates
 * that query before it optimizes it, so whatever fails or differs gets a case of its own, which it runs both ways.
 */
import { GnistaError } from "../../src/errors.js";
import type { Case, ExpressionCase, QueryCase } from "../spark/case.js";
import { type Difference, differenceIn } from "../spark/check.js";
import { outcomes } from "./analysis.js";
import { type Generator, isBeyondLimit } from "./generator.js";
import type { Oracle } from "./oracle.js";
import { columnsOf, inputOf, type Sample, sqlOf, type Term } from "./sample.js";
import { smaller } from "./shrink.js";

export interface Finding {
  readonly sample: Sample;
  readonly test: Case;
  readonly difference: Difference;
}

/** "skipped": Spark has no single answer, or gnista refuses on purpose. */
export type Verdict = "same" | "skipped" | Finding;

/** One output in so many gets a case of its own in any event. */
const ALONE_EVERY = 16;
const MOST_SHRINKING_TRIES = 40;

export class Differential {
  readonly #oracle: Oracle;
  readonly #generator: Generator;

  constructor(oracle: Oracle, generator: Generator) {
    this.#oracle = oracle;
    this.#generator = generator;
  }

  /** A verdict for each output. */
  async compare(sample: Sample): Promise<Verdict[]> {
    const together: Term[] = [];
    const verdicts: (Verdict | Promise<Verdict>)[] = [];
    for (const [i, output] of sample.outputs.entries()) {
      const errors = errorsOf(output, sample);
      if (errors.some(isDeliberate)) verdicts.push("skipped");
      else if (errors.some(Boolean) || i % ALONE_EVERY === 0 || this.#generator.isApproximate(output)) {
        verdicts.push(this.#alone({ ...sample, outputs: [output], rows: tellingRows(sample.rows, errors) }));
      } else together.push(output);
    }
    const shared = await this.#together({ ...sample, outputs: together });
    return [...(await Promise.all(verdicts)), ...shared];
  }

  async shrink(finding: Finding): Promise<Finding> {
    let best = finding;
    let tries = 0;
    for (let before: Finding | undefined; before !== best; ) {
      before = best;
      for (const candidate of smaller(best.sample)) {
        const errors = errorsOf(candidate.outputs[0], candidate);
        if (errors.some((error) => isDeliberate(error) || error?.errorClass.startsWith("UNRESOLVED_COLUMN"))) continue;
        if (tries++ === MOST_SHRINKING_TRIES) return best;
        const isHeader = "sql" in best.test && best.test.out?.length === 0;
        const verdict = await ("sql" in best.test ? this.#asQuery(candidate, isHeader) : this.#alone(candidate));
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

  async #asQuery(sample: Sample, isHeader: boolean): Promise<Verdict> {
    return judge(sample, await this.#oracle.ask(valuesQuery(sample, isHeader)));
  }

  async #together(sample: Sample): Promise<Verdict[]> {
    const { outputs } = sample;
    if (outputs.length === 0) return [];
    const answer = await this.#oracle.ask(valuesQuery(sample));
    if (!answer.out) {
      if (outputs.length === 1) return [await this.#alone(sample)];
      const middle = outputs.length >> 1;
      const halves = [outputs.slice(0, middle), outputs.slice(middle)];
      return (await Promise.all(halves.map((half) => this.#together({ ...sample, outputs: half })))).flat();
    }
    if (!differenceIn(answer)) return outputs.map(() => "same");
    return Promise.all(outputs.map((output, i) => this.#column({ ...sample, outputs: [output] }, answer, i)));
  }

  /** Judges one column of a shared answer. */
  async #column(sample: Sample, answer: QueryCase, position: number): Promise<Verdict> {
    const own = <Cell>(cells: readonly Cell[]): Cell[] => [cells[position]];
    const { names, types, nullable, out } = answer;
    const header = { names: names && own(names), types: types && own(types), nullable: nullable && own(nullable) };
    if (!differenceIn({ ...valuesQuery(sample), ...header, out: out?.map(own) })) return "same";
    const values = await this.#alone(sample);
    return typeof values === "object" ? values : judge(sample, { ...valuesQuery(sample, true), ...header, out: [] });
  }
}

function judge(sample: Sample, test: Case): Verdict {
  if (test.skip) return "skipped";
  const difference = differenceIn(test);
  return difference ? { sample, test, difference } : "same";
}

function errorsOf(output: Term, sample: Sample): (GnistaError | undefined)[] {
  const results = outcomes(sqlOf(output), columnsOf([output]), sample);
  return sample.rows
    .map((row) => results[row] ?? results[0])
    .map((each) => (each instanceof GnistaError ? each : undefined));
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

/** With `isHeader` it has no rows, and tells only names, types and nullability. */
function valuesQuery(sample: Sample, isHeader = false): QueryCase {
  const { ansi, timeZone, outputs } = sample;
  const input = inputOf(sample);
  const types = Object.values(input.columns);
  const tuples = input.in.map((row) => `(${row.map((cell, i) => `CAST(${cell} AS ${types[i]})`).join(", ")})`);
  const from = `VALUES ${tuples.join(", ")} AS t(${Object.keys(input.columns).join(", ")})`;
  return {
    ansi,
    timeZone,
    sql: `SELECT ${outputs.map(sqlOf).join(", ")} FROM ${from}${isHeader ? " WHERE false" : ""}`,
  };
}
