/** Reads the pages of one column chunk, one at a time. */
import { Encodings } from "hyparquet/src/constants.js";
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { unsupported } from "../../errors.js";
import type { Column } from "../../table/column.js";
import { gatherColumn, sliceColumn } from "../../table/select.js";
import { type RandomAccess, viewOf } from "../columnar/bytes.js";
import { type Codec, type Decompress, zlib } from "../columnar/compression.js";
import { checkRange, damaged } from "../columnar/damage.js";
import { type LegacyCalendar, rebase } from "./calendar.js";
import { PageType } from "./constants.js";
import { toColumn } from "./convert.js";
import { decodeValues } from "./encodings.js";
import { bitWidth, decodeHybrid } from "./hybrid.js";
import type { LeafShape } from "./shape.js";

/** Where a row group has the values of one leaf. */
export interface ChunkPlace {
  readonly start: number;
  readonly length: number;
  /** Values, NULLs and empty lists. */
  readonly entries: number;
  readonly codec: Codec;
}

export interface Page {
  readonly entries: number;
  /** Null if every entry is a value. */
  readonly definitions: Int32Array | null;
  /** Null outside lists. */
  readonly repetitions: Int32Array | null;
  /** Counts values only. They are decoded when they are first asked for. */
  values(start: number, end: number): Column;
}

interface Header {
  readonly type: number;
  readonly size: number;
  readonly body: { readonly start: number; readonly length: number };
  readonly checksum: number | undefined;
  /** The header of its type of page, by Thrift's field numbers. */
  readonly details: Readonly<Record<`field_${number}`, number | boolean | undefined>>;
}

export class PageReader {
  readonly #leaf: LeafShape;
  readonly #calendar: LegacyCalendar;
  readonly #decompress: Decompress;
  readonly #end: number;
  #position: number;
  #entriesLeft: number;
  #dictionary: Column | undefined;

  constructor(leaf: LeafShape, place: ChunkPlace, calendar: LegacyCalendar, decompress: Decompress) {
    this.#leaf = leaf;
    this.#calendar = calendar;
    this.#decompress = decompress;
    this.#position = place.start;
    this.#end = place.start + place.length;
    this.#entriesLeft = place.entries;
  }

  get isDone(): boolean {
    return this.#entriesLeft <= 0;
  }

  /** The next data page; or its count of entries, without reading it, if that is at most `skippable`. */
  next(file: RandomAccess, skippable: number): Page | number {
    while (true) {
      const header = this.#header(file);
      const entries = header.details?.field_1 as number;
      if (header.type === PageType.dictionary) {
        const bytes = this.#decompress(readBody(file, header), header.size);
        this.#dictionary = this.#column(bytes, "PLAIN", entries >= 0 ? entries : damaged("a dictionary has no size"));
      } else if (header.type === PageType.data || header.type === PageType.dataV2) {
        if (!(entries >= 0 && entries <= this.#entriesLeft)) damaged("a page has more values than its column");
        this.#entriesLeft -= entries;
        if (entries <= skippable) return entries;
        const body = readBody(file, header);
        return header.type === PageType.data
          ? this.#pageV1(header, body, entries)
          : this.#pageV2(header, body, entries);
      }
    }
  }

  /** A header does not tell its length, and statistics can make it long. */
  #header(file: RandomAccess): Header {
    const left = this.#end - this.#position;
    if (left <= 0) damaged("a column has fewer values than it claims");
    for (let guess = 256; ; guess *= 32) {
      const reader = { view: viewOf(file.read(this.#position, Math.min(guess, left))), offset: 0 };
      let fields: ReturnType<typeof deserializeTCompactProtocol>;
      try {
        fields = deserializeTCompactProtocol(reader);
      } catch {
        if (guess < left) continue;
        damaged("a page has no valid header");
      }
      const body = { start: this.#position + reader.offset, length: fields.field_3 };
      checkRange(body.start, body.length, this.#end);
      this.#position = body.start + body.length;
      const details = fields.field_5 ?? fields.field_7 ?? fields.field_8;
      return { type: fields.field_1, size: fields.field_2, body, checksum: fields.field_4, details };
    }
  }

  /** Levels and values are compressed together, and each kind of level follows its length. */
  #pageV1({ size, details }: Header, body: Uint8Array, entries: number): Page {
    let bytes = this.#decompress(body, size);
    const takeLevels = (most: number, encoding: unknown): Uint8Array => {
      if (most === 0) return bytes;
      if (Encodings[encoding as number] !== "RLE") unsupported("Parquet levels in the obsolete BIT_PACKED encoding");
      const end = 4 + viewOf(bytes).getUint32(0, true);
      const levels = bytes.subarray(4, end);
      bytes = bytes.subarray(end);
      return levels;
    };
    const repetitions = takeLevels(this.#leaf.repeats, details.field_4);
    const definitions = takeLevels(this.#leaf.defined, details.field_3);
    return this.#page(entries, repetitions, definitions, details.field_2 as number, () => bytes);
  }

  /** The header has the lengths of the levels, which are not compressed. */
  #pageV2({ size, details }: Header, body: Uint8Array, entries: number): Page {
    const middle = details.field_6 as number;
    const end = middle + (details.field_5 as number);
    checkRange(middle, end - middle, body.length);
    const values = (): Uint8Array =>
      details.field_7 === false ? body.subarray(end) : this.#decompress(body.subarray(end), size - end);
    return this.#page(entries, body.subarray(0, middle), body.subarray(middle, end), details.field_4 as number, values);
  }

  #page(entries: number, repeated: Uint8Array, present: Uint8Array, encodingId: number, bytes: () => Uint8Array): Page {
    const { defined, repeats } = this.#leaf;
    const repetitions = repeats > 0 ? decodeHybrid(repeated, bitWidth(repeats), entries) : null;
    const definitions =
      defined > 0 && !isOneRun(present, defined, entries) ? decodeHybrid(present, bitWidth(defined), entries) : null;
    const count = definitions ? countEqual(definitions, defined) : entries;
    const encoding = Encodings[encodingId];
    let read: Page["values"] | undefined;
    const decode = (): Page["values"] => {
      if (count > 0 && encoding?.endsWith("DICTIONARY")) return this.#lookUp(bytes(), count);
      const column = this.#column(bytes(), encoding, count);
      return (start, end) => sliceColumn(column, start, end);
    };
    return {
      entries,
      definitions: count === entries ? null : definitions,
      repetitions,
      values(start, end) {
        read ??= decode();
        return read(start, end);
      },
    };
  }

  #lookUp(bytes: Uint8Array, count: number): Page["values"] {
    const dictionary = this.#dictionary ?? damaged("a column lacks its dictionary");
    const keys = decodeHybrid(bytes.subarray(1), bytes[0], count);
    const size = dictionary.length;
    for (let i = 0; i < count; i++) if (keys[i] >>> 0 >= size) damaged("a key is not in its dictionary");
    return (start, end) => gatherColumn(dictionary, keys.subarray(start, end), end - start);
  }

  #column(bytes: Uint8Array, encoding: (typeof Encodings)[number] | undefined, count: number): Column {
    const leaf = this.#leaf;
    return rebase(toColumn(decodeValues(bytes, encoding, count, leaf), count, leaf), leaf, this.#calendar);
  }
}

function readBody(file: RandomAccess, { body, checksum }: Header): Uint8Array {
  const bytes = file.read(body.start, body.length);
  if (checksum !== undefined && zlib && bytes.length > 0 && zlib.crc32(bytes) !== checksum >>> 0) {
    damaged("a page does not match its checksum");
  }
  return bytes;
}

/** Whether the levels start with a run of `level` that covers the page, as they do when nothing is NULL. */
function isOneRun(levels: Uint8Array, level: number, entries: number): boolean {
  let at = 0;
  let header = 2 * entries;
  for (; header > 127; header >>>= 7) if (levels[at++] !== ((header & 127) | 128)) return false;
  return levels[at] === header && levels[at + 1] === level;
}

export function countEqual(levels: Int32Array, level: number): number {
  let count = 0;
  for (let i = 0; i < levels.length; i++) if (levels[i] === level) count++;
  return count;
}
