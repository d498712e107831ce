/** FUZZ_RUNS sets how many damaged copies of each file are read. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { GnistaError } from "../../src/errors.js";
import { decodeValues } from "../../src/node/parquet/encodings.js";
import { valuesColumn } from "../../src/table/build.js";
import { decimalType } from "../../src/types/data-type.js";
import { assertRejects, everyType, fixture, read, readBytes, scratch, series, tableOf, write } from "./columnar.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 120);

function randomFrom(seed) {
  let state = seed;
  return (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}

function damage(original, random) {
  const bytes = new Uint8Array(original);
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const at = random(bytes.length);
    const kind = random(4);
    if (kind === 0) bytes[at] ^= 1 << random(8);
    else if (kind === 1) bytes[at] = random(256);
    else if (kind === 2) bytes.fill([0, 127, 255][random(3)], at, at + 1 + random(8));
    else bytes.set(original.subarray(random(bytes.length)).subarray(0, Math.min(16, bytes.length - at)), at);
  }
  return bytes;
}

const paths = [
  ...readdirSync(fixture(""))
    .filter((name) => /\.(parquet|arrows?)$/.test(name))
    .map(fixture),
  await write(everyType(), "own.parquet", "none"),
  await write(everyType(), "own.arrows"),
];

for (const path of paths) {
  const name = basename(path);
  test(`a damaged ${name} gives usable rows, or an error with its name`, async () => {
    const [original, random] = [readFileSync(path), randomFrom(20_240_229)];
    const copy = join(scratch, `damaged-${name}`);
    let failures = 0;
    for (let run = 0; run < RUNS; run++) {
      writeFileSync(copy, damage(original, random));
      try {
        const table = await read(copy, { piped: run % 4 === 0, except: ["huge", "either"] });
        tableOf(table).toString({ rows: 300 });
      } catch (error) {
        assert.instance(error, GnistaError, `run ${run}: ${error.stack}`);
        assert.match(error.message, copy, `run ${run}: ${error.stack}`);
        failures++;
      }
    }
    assert.ok(failures > 0);
  });
}

test("a file that is cut short is never taken for a whole one", async () => {
  for (const name of ["spark-types.parquet", "pyarrow-series-lz4.arrow", "pyarrow-series-zstd.arrows"]) {
    const bytes = readFileSync(fixture(name));
    // A stream may end after any message, and messages are multiples of 8 bytes.
    for (let length = 1; length < bytes.length; length += 202) {
      await assertRejects(readBytes(bytes.subarray(0, length), name), "MALFORMED_FILE", name);
    }
    const copy = join(scratch, name);
    writeFileSync(copy, bytes.subarray(0, bytes.length >> 1));
    await assertRejects(read(copy, { piped: true }), "MALFORMED_FILE", /cut short/);
  }
});

test("a page that does not match its checksum", async () => {
  const bytes = readFileSync(fixture("spark-types.parquet"));
  bytes[bytes.indexOf("long ")] ^= 1;
  await assertRejects(readBytes(bytes, "t.parquet"), "MALFORMED_FILE", /checksum/);
});

test("text and empty files", async () => {
  for (const text of ["", "id,name\n1,a\n2,b\n"]) {
    await assertRejects(readBytes(text, "t.parquet"), "MALFORMED_FILE", /t.parquet is not a valid Parquet file/);
    await assertRejects(readBytes(text, "t.arrow"), "MALFORMED_FILE", /t.arrow is not a valid Arrow file/);
  }
});

test("a decimal with more digits than its type", async () => {
  for (const precision of [1, 5, 18, 30]) {
    const most = 10n ** BigInt(precision) - 1n;
    const schema = [{ name: "n", type: decimalType(precision, 0), nullable: true }];
    const tableWith = (...values) => ({
      schema,
      batches: [{ length: values.length, columns: [valuesColumn(values)] }],
    });
    for (const name of ["digits.parquet", "digits.arrow"]) {
      assert.equal((await read(await write(tableWith(most, null, -most), name))).column("n"), [
        `${most}`,
        null,
        `-${most}`,
      ]);
      for (const value of [most + 1n, -most - 1n]) {
        await assertRejects(read(await write(tableWith(value), name)), "NUMERIC_VALUE_OUT_OF_RANGE", name);
      }
    }
  }
});

test("a header of deltas that would lead backwards", () => {
  const page = Uint8Array.of(128, 1, 255, 255, 255, 255, 15, 2, 0, 0);
  assert.throws(() => decodeValues(page, "DELTA_BINARY_PACKED", 2, { physical: "INT32", width: 4 }), /no valid header/);
});

test("zeros or a second stream are not taken for the end of an Arrow stream", async () => {
  const whole = readFileSync(await write(series(10), "whole.arrows"));
  const zeroed = Buffer.from(whole).fill(0, 8 + whole.readInt32LE(4));
  for (const bytes of [zeroed, Buffer.concat([whole, whole])]) {
    for (const piped of [false, true]) {
      await assertRejects(readBytes(bytes, "t.arrows", { piped }), "MALFORMED_FILE", /t.arrows .* follows the end/);
    }
  }
});

test.run();
