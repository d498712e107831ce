/** Jobs to results. The main thread and the workers do it alike. */

import { GnistaError } from "../errors.js";
import type { Clock } from "../query/program.js";
import type { Query } from "../query/query.js";
import { valuesColumn } from "../table/build.js";
import type { Batch } from "../table/column.js";
import { Table } from "../table/table.js";
import { reviveSchema } from "../types/data-type.js";
import type { Job } from "./dataset.js";
import { type Fault, faultOf } from "./fault.js";
import { inFile } from "./file-errors.js";
import { loadReader, loadWriter } from "./formats.js";
import type { Encoding } from "./options.js";

/** What came of one batch of the input. It can cross threads. */
export interface Outcome {
  readonly job: Pick<Job, "file" | "name" | "bytesDone">;
  readonly rowsRead: number;
  /** The result's batches, or what a writer has encoded them as; undefined if there are no rows. */
  readonly piece?: unknown;
  readonly fault?: Fault;
}

export type Encoder = (batches: readonly Batch[]) => unknown;

export async function encoderFor({ schema }: Query, encoding: Encoding | undefined): Promise<Encoder> {
  return encoding ? (await loadWriter(encoding.format)).encoder(schema, encoding.settings) : (batches) => batches;
}

/** One execution of the query. An outcome with a fault is the last. */
export async function* evaluateJobs(
  query: Query,
  jobs: AsyncIterable<Job> | Iterable<Job>,
  encode: Encoder,
  clock: Clock | undefined,
): AsyncGenerator<Outcome> {
  let current: Job | undefined;
  let length = 0;
  /** The rows before the current batch. */
  const before = { inJob: 0, inAll: 0 };

  async function* inputs(): AsyncGenerator<Table> {
    for await (const job of jobs) {
      before.inJob = 0;
      for await (const table of decodeJob(job)) {
        [current, length] = [job, table.numRows];
        yield table;
        current = undefined;
        before.inJob += length;
        before.inAll += length;
      }
    }
  }

  try {
    for await (const result of query.stream(inputs(), { clock })) {
      const piece = result.numRows > 0 ? await encode(result.batches.filter((batch) => batch.length > 0)) : undefined;
      yield { job: summary(current as Job), rowsRead: length, piece };
    }
  } catch (error) {
    if (!(error instanceof GnistaError) || !current) throw error;
    if (error.row === undefined || !error.span) throw inFile(error, current.name);
    const row = error.row - before.inAll;
    const place = (await loadReader(current.format)).placeOf?.(current.part, before.inJob + row);
    yield { job: summary(current), rowsRead: 0, fault: { ...faultOf(error), row, place } };
  }
}

function summary({ file, name, bytesDone }: Job): Outcome["job"] {
  return { file, name, bytesDone };
}

async function* decodeJob({ name, format, part, fields, constants }: Job): AsyncGenerator<Table> {
  const schema = reviveSchema([...fields, ...constants.map(({ field }) => field)]);
  try {
    for await (const { length, columns } of (await loadReader(format)).decode(part)) {
      const repeated = constants.map(({ value }) => valuesColumn(new Array(length).fill(value)));
      // The query only reads this table's batches, so it needs no codecs.
      yield new Table(schema, [{ length, columns: [...columns, ...repeated] }], []);
    }
  } catch (error) {
    throw inFile(error, name);
  }
}
