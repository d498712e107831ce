import { test } from "uvu";
import * as assert from "uvu/assert";
import { DEFAULT_LIMITS } from "../../src/limits.js";
import { parseType } from "../../src/parser/index.js";
import { comparisonType, implicitType, widerType, widerTypeWithoutStrings } from "../../src/types/coercion.js";
import { arrayType, BINARY, BOOLEAN, INT, STRING, VOID } from "../../src/types/data-type.js";
import { NUMERIC, oneOf } from "../../src/types/families.js";

const type = (text) => parseType(text, DEFAULT_LIMITS);
const inBothModes = (rule) => [true, false].map((ansi) => rule(ansi)?.toString());
const wider = (...texts) => inBothModes((ansi) => widerType(texts.map(type), ansi));

test("ANSI reads strings and avoids FLOAT, where the legacy rules write strings", () => {
  assert.equal(wider("tinyint", "string"), ["bigint", "string"]);
  assert.equal(wider("int", "float"), ["double", "float"]);
  assert.equal(wider("int", "date", "string"), [undefined, "string"]);
  assert.is(widerTypeWithoutStrings([INT, STRING], false), undefined);
});

test("a decimal gives up fraction digits before whole ones", () => {
  assert.equal(wider("decimal(30,0)", "decimal(38,20)"), ["decimal(38,8)", "decimal(38,8)"]);
});

test("a cast that may give NULL makes elements nullable and rules out map keys", () => {
  assert.equal(widerType([arrayType(INT, false), arrayType(STRING, false)], true), type("array<bigint>"));
  assert.equal(wider("map<int,int>", "map<string,int>"), [undefined, "map<string,int>"]);
});

test("comparisons ignore field names, and do not widen decimals within arrays", () => {
  const compared = (a, b) => inBothModes((ansi) => comparisonType(type(a), type(b), ansi));
  assert.equal(compared("struct<a:int>", "struct<b:int>"), ["struct<a:int>", "struct<a:int>"]);
  assert.equal(compared("array<decimal(2,1)>", "array<decimal(3,2)>"), [undefined, undefined]);
  assert.equal(compared("string", "int"), ["bigint", "int"]);
});

test("an argument takes the first alternative that it can be cast to", () => {
  const implicit = (from, accepted) => inBothModes((ansi) => implicitType(from, accepted, ansi));
  assert.equal(implicit(INT, oneOf(BINARY, STRING)), ["string", "string"]);
  assert.equal(implicit(STRING, BOOLEAN), ["boolean", undefined]);
  assert.equal(implicit(VOID, NUMERIC), ["double", "double"]);
});

test.run();
