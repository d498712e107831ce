import { test } from "uvu";
import * as assert from "uvu/assert";
import { comparatorFor, compareDoubles, compareStrings } from "../../src/runtime/ordering.js";
import { decodeUtf8 } from "../../src/runtime/text/utf8.js";
import { arrayType, INT } from "../../src/types/data-type.js";

function assertAscending(values, compare) {
  for (const [i, a] of values.entries()) {
    for (const [j, b] of values.entries()) assert.ok(Math.sign(compare(a, b)) === Math.sign(i - j), `${i} and ${j}`);
  }
}

test("strings are ordered by their bytes, invalid ones included", () => {
  const invalid = (byte) => decodeUtf8(Uint8Array.of(byte));
  const strings = ["", "Z", "a", "ab", invalid(0xc3), "é", invalid(0xe4), "\uffff", "😀", "😁", invalid(0xff)];
  assertAscending(strings, compareStrings);
});

test("NaN is the greatest double, and the zeros are equal", () => {
  assertAscending([-Infinity, 0, Infinity, NaN], compareDoubles);
  assert.is(compareDoubles(-0, 0), 0);
});

test("NULL comes first at every level, and a prefix before what it starts", () => {
  assertAscending([null, [], [null], [1], [1, null], [1, 0], [2]], comparatorFor(arrayType(INT)));
});

test.run();
