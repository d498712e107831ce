/** Joins the values of several pages. */
import { hasBit, newBitmap } from "../../table/bitmap.js";
import { batchTooLarge, valuesColumn } from "../../table/build.js";
import { bytesOf } from "../../table/bytes.js";
import type {
  BitsColumn,
  BytesColumn,
  Column,
  DecimalColumn,
  FixedArrayClass,
  FixedColumn,
  ValuesColumn,
} from "../../table/column.js";
import { joinBytes, totalLength } from "../columnar/bytes.js";

/** For flat columns of one layout, without NULLs. */
export function concatenate(parts: readonly Column[]): Column {
  const [first] = parts;
  if (parts.length === 1) return first;
  const length = totalLength(parts);
  switch (first.layout) {
    case "fixed": {
      const values = new (first.values.constructor as FixedArrayClass)(length);
      joinBytes(
        parts.map((part) => bytesOf((part as FixedColumn).values)),
        bytesOf(values),
      );
      return { ...first, length, values };
    }
    case "decimal":
      return {
        ...first,
        length,
        words: new Int32Array(joinBytes(parts.map((part) => bytesOf((part as DecimalColumn).words))).buffer),
      };
    case "bits": {
      const bits = newBitmap(length);
      let to = 0;
      for (const part of parts as BitsColumn[]) {
        for (let row = 0; row < part.length; row++, to++) if (hasBit(part.bits, row)) bits[to >> 3] |= 1 << (to & 7);
      }
      return { ...first, length, bits };
    }
    case "bytes":
      return concatenateBytes(parts as BytesColumn[], length);
    default:
      return valuesColumn(parts.flatMap((part) => (part as ValuesColumn).values));
  }
}

/** Parts that come from one dictionary keep sharing it. */
function concatenateBytes(parts: readonly BytesColumn[], length: number): Column {
  const buffers = [...new Set(parts.map(({ bytes }) => bytes))];
  const bases = new Map<Uint8Array, number>();
  let size = 0;
  for (const buffer of buffers) {
    bases.set(buffer, size);
    size += buffer.length;
  }
  if (size >= 2 ** 31) batchTooLarge();
  const [starts, ends] = [new Int32Array(length), new Int32Array(length)];
  let to = 0;
  for (const { bytes, starts: partStarts, ends: partEnds } of parts) {
    const base = bases.get(bytes) as number;
    for (let row = 0; row < partStarts.length; row++, to++) {
      starts[to] = base + partStarts[row];
      ends[to] = base + partEnds[row];
    }
  }
  return {
    layout: "bytes",
    length,
    validity: null,
    bytes: buffers.length === 1 ? buffers[0] : joinBytes(buffers),
    starts,
    ends,
  };
}
