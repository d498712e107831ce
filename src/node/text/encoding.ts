/** Text in whatever encoding it was saved, as UTF-8. */
import { isAscii, isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { fail, quote } from "../../errors.js";
import { asBuffer } from "../bytes.js";

const BYTE_ORDER_MARK = Buffer.from("\ufeff");

export async function* utf8Chunks(chunks: AsyncIterable<Uint8Array>, encoding?: string): AsyncGenerator<Buffer> {
  let convert: Converter | undefined;
  let isFirst = true;
  for await (const chunk of chunks) {
    convert ??= converterFor(asBuffer(chunk), encoding);
    const text = convert(asBuffer(chunk));
    yield isFirst && BYTE_ORDER_MARK.equals(text.subarray(0, 3)) ? text.subarray(3) : text;
    isFirst = false;
  }
  if (convert) yield convert(undefined);
}

/** Is given undefined at the end. */
type Converter = (chunk: Buffer | undefined) => Buffer;

function converterFor(start: Buffer, encoding: string | undefined): Converter {
  const label = encoding ?? wideEncoding(start);
  return label === undefined ? utf8OrWestern() : decoding(label);
}

/** Without a byte-order mark, UTF-16 shows in the zero half of its ASCII characters. */
function wideEncoding([a, b, c, d]: Buffer): string | undefined {
  if ((b === 0 && c === 0 && a === 0) || (c === 0 && d === 0)) {
    fail("MALFORMED_FILE", "It is binary, or text in UTF-32. Save it as UTF-8.");
  }
  if ((a === 0xff && b === 0xfe) || b === 0) return "utf-16le";
  return (a === 0xfe && b === 0xff) || a === 0 ? "utf-16be" : undefined;
}

function decoding(label: string): Converter {
  const decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true });
  return (chunk) => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      return fail("MALFORMED_FILE", `It is not valid ${decoder.encoding}. Name its encoding with --encoding.`);
    }
  };
}

/** The first bytes beyond ASCII decide between UTF-8 and Windows-1252. */
function utf8OrWestern(): Converter {
  let held: Buffer = Buffer.alloc(0);
  let western: Converter | undefined;
  let isProvenUtf8 = false;
  return (chunk) => {
    if (western) return western(chunk);
    const all = !chunk ? held : held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    const whole = all.subarray(0, chunk ? characterBoundary(all) : all.length);
    held = all.subarray(whole.length);
    if (isUtf8(whole)) {
      isProvenUtf8 ||= !isAscii(whole);
      return whole;
    }
    const text = whole.toString();
    // Western words have an accent here and there, while other scripts are all high bytes.
    if (isProvenUtf8 || /[\xc0-\xff]{4}|[\x81\x8d\x8f\x90\x9d]/.test(whole.toString("latin1")) || isMostlyUtf8(text)) {
      const at = text.indexOf("\ufffd");
      const near = quote(text.slice(Math.max(0, at - 20), at + 20));
      fail("MALFORMED_FILE", `It is neither UTF-8 nor Windows-1252, near ${near}. Name its encoding with --encoding.`);
    }
    western = decoding("windows-1252");
    return western(all);
  };
}

function isMostlyUtf8(decoded: string): boolean {
  const beyondAscii = decoded.replace(/[^\x80-\uffff]+/g, "");
  return beyondAscii.replaceAll("\ufffd", "").length * 2 >= beyondAscii.length;
}

/** The end, or the start of a last character that may go on in the next chunk. */
function characterBoundary(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= bytes.length - 3 && bytes[at] >= 0x80; at--) if (bytes[at] >= 0xc0) return at;
  return bytes.length;
}
