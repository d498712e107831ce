import { isAscii } from "node:buffer";
import { GnistaError, quote } from "../../errors.js";
import { DEFAULT_LIMITS } from "../../limits.js";
import { CLOSE_BRACE, STANDARD } from "../../runtime/json/lexical.js";
import { JsonReader, Malformed } from "../../runtime/json/reader.js";
import { valuesColumn } from "../../table/build.js";
import { bytesOf } from "../../table/bytes.js";
import type { Batch } from "../../table/column.js";
import { type Field, reviveSchema, type Schema, sameName } from "../../types/data-type.js";
import type { Value } from "../../types/values.js";
import { present } from "../../values/fit.js";
import { asBuffer, countByte, LINE_FEED } from "../bytes.js";
import { errorAt } from "../file-errors.js";
import type { OpenedFile, Part, Reader, Request, Source } from "../format.js";
import type { ReadSettings } from "../options.js";
import { type Block, blocksOf, sampleText } from "../text/blocks.js";
import { ISO_SPELLING } from "../text/infer.js";
import { misfit, schemaFlag } from "../text/misfit.js";
import { withoutVoid } from "../widen.js";
import { converterFor, exactJson, fieldFinder } from "./convert.js";
import { ArrayGrammar, type Frame, type Framing, findFraming, framesOf, lastFrameEnd } from "./frames.js";
import { Shape } from "./infer.js";

export interface JsonPart extends Part, Block, Request {
  readonly framing: Framing;
  readonly timeZone: string;
}

/** Python writes NaN and Infinity bare. */
const DIALECT = { ...STANDARD, allowNonNumericNumbers: true };

export const jsonReader: Reader<JsonPart> = {
  open,
  decode,
  placeOf: (part, row) => lineAt(part, framesOf(part.bytes, part.framing)[row].start),
};

async function open(source: Source, { encoding, timeZone }: ReadSettings): Promise<OpenedFile<JsonPart>> {
  const hasRecord = (head: Buffer): boolean => head.includes(CLOSE_BRACE) && lastFrameEnd(head, findFraming(head)) > 0;
  const { head, isAll, chunks } = await sampleText(source, encoding, hasRecord);
  const framing = findFraming(head);
  const schema = inferSchema({ bytes: isAll ? head : head.subarray(0, lastFrameEnd(head, framing)), line: 1 }, framing);

  async function* parts(_: readonly number[], request: Request): AsyncGenerator<JsonPart> {
    const blocks = blocksOf(chunks(), (bytes) => lastFrameEnd(bytes, framing));
    for await (const block of framing === "array" ? checkedArray(blocks) : blocks) {
      yield { ...block, ...request, framing, timeZone };
    }
  }
  return { schema, isInferred: true, isSparse: true, parts };
}

function inferSchema(sample: Block, framing: Framing): Schema {
  const shape = new Shape();
  const readerOf = frameReader(sample.bytes);
  for (const [row, frame] of framesOf(sample.bytes, framing).entries()) {
    try {
      shape.add(readerOf(frame));
    } catch (error) {
      // A later record is reported when its turn comes.
      if (row > 0) break;
      throw located(error, sample, frame);
    }
  }
  return shape.fields;
}

async function* checkedArray(blocks: AsyncIterable<Block>): AsyncGenerator<Block> {
  const grammar = new ArrayGrammar();
  let last: Block = { bytes: new Uint8Array(), line: 1 };
  for await (last of blocks) {
    const wrong = grammar.check(last.bytes);
    yield wrong < 0 ? last : { ...last, bytes: last.bytes.subarray(0, wrong) };
    if (wrong < 0) continue;
    const found = quote(asBuffer(last.bytes).toString("utf8", wrong, wrong + 20));
    throw errorAt(
      lineAt(last, wrong),
      "MALFORMED_FILE",
      `The array must hold objects with commas between, not ${found}.`,
    );
  }
  if (!grammar.isClosed) throw errorAt(lineAt(last, last.bytes.length), "MALFORMED_FILE", "The array is never closed.");
}

/** Gives readers that stand at the start of a record. */
function frameReader(bytes: Uint8Array): (frame: Frame) => JsonReader {
  const ascii = isAscii(bytes) ? asBuffer(bytes).toString("latin1") : undefined;
  const plain = bytesOf(bytes);
  return ({ start, end }) => {
    const reader = new JsonReader(plain, start, end, DIALECT, DEFAULT_LIMITS.nesting, ascii);
    if (reader.next() !== "{") throw new Malformed("a record must be an object");
    return reader;
  };
}

function* decode(part: JsonPart): Generator<Batch> {
  const { timeZone, declared, allNames } = part;
  const fields = reviveSchema(part.fields);
  const placeOf = fieldFinder(fields);
  const converters = fields.map(({ type }, i) =>
    converterFor(type, true, { ...ISO_SPELLING, timeZone, isDeclared: declared[i] }),
  );
  const readerOf = frameReader(part.bytes);
  const frames = framesOf(part.bytes, part.framing);
  const columns = fields.map(() => new Array<Value>(frames.length).fill(null));
  const required = fields.flatMap(({ nullable }, place) => (nullable ? [] : place));
  let row = 0;
  let key: string | undefined;
  let failure: unknown;
  try {
    for (; row < frames.length; row++) {
      const reader = readerOf(frames[row]);
      while (reader.nextBefore("}")) {
        key = reader.name ?? "";
        const place = placeOf(key);
        reader.next();
        if (place === undefined) {
          if (allNames?.has(key.toLowerCase()) === false) throw newColumn(key, reader);
          reader.skipChildren();
          continue;
        }
        const value = converters[place](reader);
        if (value === undefined) throw misfitIn(readerOf.bind(null, frames[row]), fields[place], declared[place]);
        columns[place][row] = value;
      }
      if (reader.next() !== "end") throw new Malformed("more follows the record on its line");
      for (const place of required) {
        key = fields[place].name;
        present(columns[place][row], false);
      }
    }
  } catch (error) {
    failure = located(error, part, frames[row], key);
  }
  if (row > 0) yield { length: row, columns: columns.map((values) => valuesColumn(values.slice(0, row))) };
  if (failure) throw failure;
}

function shapeOf(reader: JsonReader): Shape {
  const shape = new Shape();
  shape.add(reader);
  return shape;
}

function newColumn(name: string, reader: JsonReader): GnistaError {
  const fix = schemaFlag(name, withoutVoid(shapeOf(reader).type));
  return new GnistaError("MALFORMED_FILE", `The first rows lack this key, so * would miss it. Add it with ${fix}.`);
}

/** Reads the record again, since the value that did not fit was left halfway. */
function misfitIn(reopen: () => JsonReader, field: Field, isDeclared: boolean): GnistaError {
  const atValue = (): JsonReader => {
    const reader = reopen();
    while (reader.nextBefore("}")) {
      const isFound = sameName(reader.name ?? "", field.name);
      reader.next();
      if (isFound) break;
      reader.skipChildren();
    }
    return reader;
  };
  return misfit(quote(exactJson(atValue())), shapeOf(atValue()).type, field, isDeclared);
}

function lineAt({ bytes, line }: Block, position: number): string {
  return `line ${line + countByte(bytes, LINE_FEED, position)}`;
}

function located(error: unknown, block: Block, { start, end }: Frame, key?: string): unknown {
  const line = lineAt(block, start);
  if (error instanceof GnistaError) {
    return errorAt(key === undefined ? line : `${line}, column ${quote(key)}`, error.errorClass, error.reason);
  }
  if (!(error instanceof Malformed)) return error;
  const text = (from: number): string => quote(asBuffer(block.bytes).toString("utf8", from, Math.min(end, from + 40)));
  const [, problem = error.problem, at] = /^(.*) at byte (\d+)$/.exec(error.problem) ?? [];
  if (at === undefined) return errorAt(line, "MALFORMED_FILE", `Invalid JSON in ${text(start)}: ${problem}.`);
  return errorAt(lineAt(block, Number(at)), "MALFORMED_FILE", `Invalid JSON: ${problem} at ${text(Number(at))}.`);
}
