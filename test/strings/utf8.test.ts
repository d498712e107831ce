import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { appendRange, appendString, TextBuffer } from "../../src/runtime/kernel/text-buffer.js";
import { decodeRange } from "../../src/runtime/kernel/text-window.js";
import { decodeUtf8, encodeUtf8, utf8Length, writeUtf8 } from "../../src/runtime/text/utf8.js";

const SEEDED = { seed: 8, numRuns: 2000 };
const awkwardByte = fc.constantFrom(
  0,
  0x61,
  0x7f,
  0x80,
  0x90,
  0xa0,
  0xbb,
  0xbd,
  0xbf,
  0xc0,
  0xc3,
  0xe0,
  0xed,
  0xef,
  0xf0,
  0xf4,
);

test("any bytes survive a round trip", () => {
  fc.assert(
    fc.property(fc.array(awkwardByte, { maxLength: 70, size: "max" }), (bytes) => {
      assert.equal([...encodeUtf8(decodeUtf8(Uint8Array.from(bytes)))], bytes);
    }),
    SEEDED,
  );
});

test("valid text is written as the host writes it, and read back from within a buffer", () => {
  const options = { maxLength: 50, size: "max" } as const;
  const texts = fc.oneof(fc.string(options), fc.string({ ...options, unit: "binary" }));
  fc.assert(
    fc.property(texts, (text) => {
      const expected = new TextEncoder().encode(text);
      const buffer = new Uint8Array(3 * text.length + 4).fill(0x80);
      const end = writeUtf8(text, buffer, 2);
      assert.equal(buffer.slice(2, end), expected);
      assert.is(utf8Length(text), expected.length);
      assert.is(decodeUtf8(buffer, 2, end), text);
    }),
    SEEDED,
  );
});

test("a byte order mark is kept, in short text and long", () => {
  for (const text of ["\ufeffa", `\ufeff${"a".repeat(100)}`]) assert.is(decodeUtf8(encodeUtf8(text)), text);
});

test("half a surrogate pair is written as a question mark", () => {
  assert.equal([...encodeUtf8("\ud83da")], [0x3f, 0x61]);
});

test("long text with an invalid byte is read whole, wherever its characters fall", () => {
  for (const shift of [0, 1, 2, 3]) {
    const text = `\udcff${"a".repeat(shift)}${"😀é日".repeat(30_000)}`;
    assert.is(decodeUtf8(encodeUtf8(text)), text);
  }
});

test("a window gives what decoding each range alone does, in any order", () => {
  const byte = fc.oneof({ arbitrary: fc.nat(127), weight: 60 }, awkwardByte);
  const bytes = Uint8Array.from(fc.sample(byte, { seed: 8, numRuns: 20_003 }));
  const gap = fc.oneof({ arbitrary: fc.constant(0), weight: 20 }, fc.integer({ min: -5000, max: 5000 }));
  const steps = fc.array(fc.tuple(gap, fc.nat(140)), { maxLength: 400, size: "max" });
  let windows = 0;
  fc.assert(
    fc.property(steps, (ranges) => {
      const source = new TextBuffer(bytes);
      let end = 0;
      for (const [skipped, size] of ranges) {
        const start = Math.max(0, Math.min(end + skipped, bytes.length));
        end = Math.min(start + size, bytes.length);
        assert.is(decodeRange(source, start, end), decodeUtf8(bytes, start, end));
      }
      if (source.windowStart > 0) windows++;
    }),
    { ...SEEDED, numRuns: 300 },
  );
  assert.ok(windows > 100);
});

test("text that is written anew is decoded anew", () => {
  const scratch = new TextBuffer(64);
  for (const text of ["the first text", "another"]) {
    scratch.length = 0;
    appendString(scratch, text);
    assert.is(decodeRange(scratch, 0, scratch.length), text);
  }
});

test("a range of any size is copied exactly, even where its bytes spell a NaN", () => {
  const byte = fc.oneof({ arbitrary: fc.nat(255), weight: 9 }, fc.constantFrom(0x7f, 0xff, 0xf1));
  const bytes = Uint8Array.from(fc.sample(byte, { seed: 8, numRuns: 600 }));
  bytes.set([1, 0, 0, 0, 0, 0, 0xf0, 0x7f], 300);
  for (let start = 0; start <= 600; start += 7) {
    for (let end = start; end <= 600; end++) {
      const target = new TextBuffer(4);
      appendString(target, "a");
      appendRange(target, new TextBuffer(bytes), start, end);
      assert.is(Buffer.compare(target.bytes.subarray(1, target.length), bytes.subarray(start, end)), 0);
    }
  }
});

test.run();
