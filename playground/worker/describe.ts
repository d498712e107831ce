/** Functions, schemas and tables as plain text, which is all that the page ever gets. */
import type { Signature } from "../../src/functions/define.js";
import { FAMILIES, FAMILY_TITLES } from "../../src/functions/registry.js";
import type { Schema, Table } from "../../src/index.js";
import { columnReader } from "../../src/table/read.js";
import { nameSQL } from "../../src/types/data-type.js";
import { acceptedSQL, isNumeric } from "../../src/types/families.js";
import type { ColumnHelp, FunctionHelp, Preview } from "../protocol.js";

const PREVIEW_ROWS = 100;
const PREVIEW_CELLS = 4000;
const CELL_LENGTH = 300;

export function describeFunctions(): FunctionHelp[] {
  return FAMILIES.map((records, i) => [FAMILY_TITLES[i], records] as const).flatMap(([family, records]) =>
    records
      .filter(({ syntaxOnly }) => !syntaxOnly)
      .flatMap(({ name, aliases = [], doc, examples, signatures }) =>
        [name, ...aliases]
          .filter((spelling) => /^\w+$/.test(spelling))
          .map((spelling) => {
            const calls = new Set(signatures.map((signature) => `${spelling}(${parameterList(signature)})`));
            return { name: spelling, family, doc, examples, signatures: [...calls] };
          }),
      ),
  );
}

function parameterList({ args, optional = [], rest }: Signature): string {
  return [
    ...args.map(acceptedSQL),
    ...optional.map(([accepted]) => `[${acceptedSQL(accepted)}]`),
    ...(rest ? [`${acceptedSQL(rest)}…`] : []),
  ].join(", ");
}

export function describeColumns(schema: Schema): ColumnHelp[] {
  return schema.map(({ name, type }) => ({ name, sql: nameSQL(name), type: String(type), isNumeric: isNumeric(type) }));
}

export function preview({ schema, batches, codecs, numRows }: Table): Preview {
  const wanted = Math.min(PREVIEW_ROWS, Math.ceil(PREVIEW_CELLS / schema.length));
  const rows: (string | null)[][] = [];
  for (const { length, columns } of batches) {
    if (rows.length === wanted) break;
    const readers = schema.map(({ type }, i) => columnReader(columns[i], type));
    for (let row = 0; row < length && rows.length < wanted; row++) {
      rows.push(readers.map((read, i) => shorten(codecs[i].toText(read(row)))));
    }
  }
  return { columns: describeColumns(schema), rows, numRows };
}

function shorten(text: string | null): string | null {
  return text !== null && text.length > CELL_LENGTH ? `${text.slice(0, CELL_LENGTH)}…` : text;
}
