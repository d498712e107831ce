import type { ArrowField } from "../../table/arrow-format.js";
import type { Batch } from "../../table/column.js";
import { listedField } from "../columnar/columns.js";
import { failInFile } from "../columnar/damage.js";
import { onDisk } from "../columnar/disk.js";
import type { OpenedFile, Part, Reader, Source } from "../format.js";
import { decodeRecordBatch, type RecordBatch } from "./batch.js";
import { type Located, locateMessages, recordBatches, schemaFields, streamMessages } from "./scan.js";
import { fieldType } from "./types.js";

interface ArrowPart extends Part, RecordBatch {
  readonly name: string;
  readonly file: Source["file"];
}

export const arrowReader: Reader<ArrowPart> = { open, decode };

async function open(source: Source): Promise<OpenedFile<ArrowPart>> {
  const { name, file, isRepeatable } = source;
  const first = messagesOf(source);
  const fields = await readFields(first).catch((error) => failInFile(error, name, "Arrow"));
  if (isRepeatable) await first.return(undefined);

  async function* parts(wanted: readonly number[]): AsyncGenerator<ArrowPart> {
    const messages = isRepeatable ? messagesOf(source) : first;
    try {
      if (isRepeatable) await readFields(messages);
      for await (const batch of recordBatches(messages, fields, wanted)) {
        const { body } = batch;
        const progress = file && "start" in body ? (body.start + body.length) / file.size : undefined;
        yield { ...batch, name, file, progress };
      }
    } catch (error) {
      failInFile(error, name, "Arrow");
    } finally {
      await messages.return(undefined);
    }
  }
  return { schema: fields.map((field) => listedField(field.name, () => fieldType(field))), parts };
}

async function* messagesOf(source: Source): AsyncGenerator<Located, undefined> {
  const disk = source.file && onDisk(source.file);
  try {
    yield* disk ? locateMessages(disk) : streamMessages(source.chunks());
  } finally {
    disk?.close();
  }
}

async function readFields(messages: AsyncGenerator<Located, undefined>): Promise<readonly ArrowField[]> {
  const { value } = await messages.next();
  if (value?.message.kind !== "schema") await messages.return(undefined);
  return schemaFields(value);
}

async function* decode(part: ArrowPart): AsyncGenerator<Batch> {
  const disk = part.file && onDisk(part.file);
  yield* await decodeRecordBatch(part, disk)
    .catch((error) => failInFile(error, part.name, "Arrow"))
    .finally(() => disk?.close());
}
