import type { Batch } from "../../table/column.js";
import { inMemory, joinBytes, totalLength } from "../columnar/bytes.js";
import { failInFile } from "../columnar/damage.js";
import { type OpenBytes, onDisk } from "../columnar/disk.js";
import type { OpenedFile, Part, Reader, Source } from "../format.js";
import type { ReadSettings } from "../options.js";
import { openParquet } from "./file.js";
import { decodeRows, type RowRange } from "./rows.js";

/** A file; or the bytes of a pipe, which must all be kept because the metadata comes last. Threads share them. */
type Place = NonNullable<Source["file"]> | Uint8Array;

export interface ParquetPart extends Part, RowRange {
  readonly name: string;
  readonly place: Place;
}

export const parquetReader: Reader<ParquetPart> = { open, decode };

function access(place: Place): OpenBytes {
  return place instanceof Uint8Array ? { ...inMemory(place), close: () => undefined } : onDisk(place);
}

async function readAll(source: Source): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of source.chunks()) chunks.push(chunk);
  return joinBytes(chunks, new Uint8Array(new SharedArrayBuffer(totalLength(chunks))));
}

async function open(source: Source, { timeZone }: ReadSettings): Promise<OpenedFile<ParquetPart>> {
  const { name } = source;
  const place = source.file ?? (await readAll(source));
  const file = access(place);
  try {
    const { schema, rowCount, ranges } = openParquet(file, timeZone);
    return {
      schema,
      *parts(wanted) {
        try {
          let done = 0;
          for (const range of ranges(wanted)) {
            done += range.end - range.start;
            yield { ...range, name, place, progress: source.file && done / rowCount };
          }
        } catch (error) {
          failInFile(error, name, "Parquet");
        }
      },
    };
  } catch (error) {
    return failInFile(error, name, "Parquet");
  } finally {
    file.close();
  }
}

async function* decode(part: ParquetPart): AsyncGenerator<Batch> {
  const file = access(part.place);
  try {
    yield* decodeRows(part, file);
  } catch (error) {
    failInFile(error, part.name, "Parquet");
  } finally {
    file.close();
  }
}
