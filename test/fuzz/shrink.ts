/** Smaller samples that may show the same fault. */
import { GnistaError } from "../../src/errors.js";
import { columnReader } from "../../src/table/read.js";
import { literalSQL } from "../../src/values/literal-sql.js";
import { outcomes } from "./analysis.js";
import { childrenOf, columnsOf, columnTerm, type Sample, sqlOf, subterms, type Term, termsOf } from "./sample.js";

/** The boldest steps come first. Some do not type-check, which costs only a wasted try. */
export function* smaller(sample: Sample): Generator<Sample> {
  const { outputs, filter, rows } = sample;
  if (outputs.length > 1) {
    for (const output of outputs) yield { ...sample, outputs: [output] };
    for (const i of outputs.keys()) yield { ...sample, outputs: outputs.toSpliced(i, 1) };
  }
  if (filter) {
    yield { ...sample, filter: undefined };
    yield { ...sample, filter: undefined, outputs: [filter] };
  }
  for (const [i, output] of outputs.entries()) {
    const inner = subterms(output).filter((term) => term !== output && term.type && childrenOf(term).length > 0);
    for (const term of inner.reverse()) yield { ...sample, outputs: outputs.with(i, term) };
  }
  if (rows.length > 1) for (const row of rows) yield { ...sample, rows: [row] };
  for (const [i, output] of outputs.entries()) {
    for (const term of simplified(output, sample)) yield { ...sample, outputs: outputs.with(i, term) };
  }
}

/** The term with one of its parts replaced by a column of that part's values. */
function* simplified(term: Term, sample: Sample): Generator<Term> {
  for (const [i, part] of term.parts.entries()) {
    if (typeof part === "string" || childrenOf(part).length === 0) continue;
    const column = asColumn(part, sample);
    if (column) yield { ...term, parts: term.parts.with(i, column) };
    for (const inner of simplified(part, sample)) yield { ...term, parts: term.parts.with(i, inner) };
  }
}

function asColumn(term: Term, sample: Sample): Term | undefined {
  const { type } = term;
  if (!type || type.kind === "void") return undefined;
  const results = outcomes(sqlOf(term), columnsOf([term]), sample);
  if (results.every((result) => result instanceof GnistaError)) return undefined;
  const values = results.map((result) =>
    literalSQL(result instanceof GnistaError ? null : columnReader(result.batches[0].columns[0], type)(0), type),
  );
  const cells = Array.from({ length: Math.max(...sample.rows) + 1 }, (_, row) => values[row] ?? values[0]);
  const taken = columnsOf(termsOf(sample)).map(({ name }) => name);
  const name = [...Array(taken.length + 1).keys()].map((i) => `s${i}`).find((each) => !taken.includes(each));
  return columnTerm({ name: name as string, type, cells });
}
