/** Encodes the pages that one leaf has for some batches. */
import type { Encoding } from "hyparquet";
import { Encodings } from "hyparquet/src/constants.js";
import { bytesOf } from "../../table/bytes.js";
import type { BytesColumn } from "../../table/column.js";
import { joinBytes, totalLength, viewOf } from "../columnar/bytes.js";
import type { Compress } from "../columnar/compression.js";
import { PageType } from "./constants.js";
import { buildDictionary } from "./dictionary.js";
import { bitWidth, encodeHybrid } from "./hybrid.js";
import type { LeafLayout } from "./layout.js";
import { encodePlain } from "./plain.js";
import type { ShreddedLeaf } from "./shred.js";
import { serialize, type Thrift, thrift } from "./thrift.js";

export interface EncodedPages {
  readonly bytes: Uint8Array;
  /** The size of the dictionary page that comes first, or 0. */
  readonly dictionarySize: number;
  readonly uncompressedSize: number;
  readonly entries: number;
  readonly nulls: number;
  /** The least and the greatest of each page, for what is stored as an integer. Readers skip row groups by them. */
  readonly extremes: readonly bigint[];
}

export function encodingId(encoding: Encoding): number {
  return Encodings.indexOf(encoding);
}

/** A page for each run. */
export function encodePages(
  runs: readonly ShreddedLeaf[],
  { physical }: LeafLayout,
  compress: Compress,
  mayUseDictionary: boolean,
): EncodedPages {
  const output: Uint8Array[] = [];
  const extremes: bigint[] = [];
  let uncompressedSize = 0;
  const addPage = (type: number, body: Uint8Array, details: Record<number, Thrift>): void => {
    const compressed = compress(body);
    const header = serialize(thrift({ 1: type, 2: body.length, 3: compressed.length, ...details }));
    output.push(header, compressed);
    uncompressedSize += header.length + body.length;
  };

  const columns = runs.map(({ values }) => values);
  const dictionary =
    mayUseDictionary && physical === "BYTE_ARRAY" ? buildDictionary(columns as BytesColumn[]) : undefined;
  if (dictionary) {
    const details = thrift({ 1: dictionary.entries.length, 2: encodingId("PLAIN") });
    addPage(PageType.dictionary, encodePlain(dictionary.entries, runs[0].type), { 7: details });
  }
  const dictionarySize = totalLength(output);
  const keyWidth = Math.max(1, bitWidth((dictionary?.entries.length ?? 1) - 1));
  runs.forEach(({ definitions, repetitions, defined, repeats, values, type }, i) => {
    const data = dictionary
      ? [Uint8Array.of(keyWidth), encodeHybrid(dictionary.keys[i], keyWidth)]
      : [encodePlain(values, type)];
    if (physical === "INT32" || physical === "INT64")
      extremes.push(...extremesOf(data[0], physical === "INT32" ? 4 : 8));
    const body = joinBytes([...encodeLevels(repetitions, repeats), ...encodeLevels(definitions, defined), ...data]);
    const [encoding, levels] = [encodingId(dictionary ? "RLE_DICTIONARY" : "PLAIN"), encodingId("RLE")];
    addPage(PageType.data, body, { 5: thrift({ 1: definitions.length, 2: encoding, 3: levels, 4: levels }) });
  });
  const entries = totalLength(runs.map(({ definitions }) => definitions));
  return {
    bytes: joinBytes(output),
    dictionarySize,
    uncompressedSize,
    entries,
    nulls: entries - totalLength(columns),
    extremes,
  };
}

function encodeLevels(levels: Int32Array, most: number): Uint8Array[] {
  if (most === 0) return [];
  const bytes = encodeHybrid(levels, bitWidth(most));
  return [bytesOf(Int32Array.of(bytes.length)), bytes];
}

/** Compares 32-bit halves, which makes no BigInt for each value. */
function extremesOf(plain: Uint8Array, width: 4 | 8): bigint[] {
  if (plain.length === 0) return [];
  const view = viewOf(plain);
  const highAt = width - 4;
  let [leastHigh, leastLow, mostHigh, mostLow] = [2 ** 31 - 1, 2 ** 32 - 1, -(2 ** 31), 0];
  for (let at = 0; at < plain.length; at += width) {
    const high = view.getInt32(at + highAt, true);
    const low = view.getUint32(at, true);
    if (high < leastHigh || (high === leastHigh && low < leastLow)) {
      leastHigh = high;
      leastLow = low;
    }
    if (high > mostHigh || (high === mostHigh && low > mostLow)) {
      mostHigh = high;
      mostLow = low;
    }
  }
  const join = (high: number, low: number): bigint =>
    width === 4 ? BigInt(high) : (BigInt(high) << 32n) | BigInt(low);
  return [join(leastHigh, leastLow), join(mostHigh, mostLow)];
}
