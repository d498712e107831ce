import { fail } from "../errors.js";
import { readOptions } from "../query/options.js";
import { Table } from "../table/table.js";
import { sameType } from "../types/data-type.js";
import { loadWriter } from "./formats.js";
import type { WriteOptions } from "./options.js";
import { type Destination, encodingFor, writeBytes } from "./output.js";

export interface WriteTablesOptions extends WriteOptions {
  /** The zone in which text shows a TIMESTAMP. Default: the host's. */
  readonly timeZone?: string;
}

/** Writes a result, or the results of `query.stream()`, of which there must be at least one. */
export async function writeTables(
  tables: Table | Iterable<Table> | AsyncIterable<Table>,
  destination: Destination,
  options: WriteTablesOptions = {},
): Promise<void> {
  const { timeZone } = readOptions("", { timeZone: options.timeZone }).session;
  const { format, settings } = encodingFor(destination, timeZone, options);
  const writer = await loadWriter(format);
  const all = checkedTables(tables);
  try {
    const first = await all.next();
    if (first.done) fail("INVALID_INPUT", "writeTables() needs at least one table, for the schema.");
    const { schema } = first.value;
    const encode = writer.encoder(schema, settings);
    const pieces = async function* (): AsyncGenerator<unknown> {
      for (let next: IteratorResult<Table> = first; !next.done; next = await all.next()) {
        for (const batch of next.value.batches) if (batch.length > 0) yield encode([batch]);
      }
    };
    await writeBytes(writer.assemble(pieces(), schema, settings), destination, options.signal);
  } finally {
    all.return(undefined).catch(() => {});
  }
}

async function* checkedTables(tables: Table | Iterable<Table> | AsyncIterable<Table>): AsyncGenerator<Table> {
  const isMany = Symbol.iterator in Object(tables) || Symbol.asyncIterator in Object(tables);
  let first: Table | undefined;
  for await (const table of isMany ? (tables as AsyncIterable<Table>) : [tables]) {
    if (!(table instanceof Table)) fail("INVALID_INPUT", "writeTables() takes the tables that a query gives.");
    first ??= table;
    const { schema } = first;
    if (table.schema.length !== schema.length || table.schema.some(({ type }, i) => !sameType(type, schema[i].type))) {
      fail("INVALID_INPUT", "The tables of one file must have the same column types.");
    }
    yield table;
  }
}
