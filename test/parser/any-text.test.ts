/** Whatever the text, the parser gives a tree or a GnistaError that points into the text. */
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { GnistaError } from "../../src/errors.js";
import { DEFAULT_LIMITS } from "../../src/limits.js";
import { parseExpression, parseQuery, parseSchema, parseType } from "../../src/parser/index.js";
import { printSyntax } from "../../src/parser/print.js";

const SAMPLES = [
  "WITH t(a) AS (VALUES (1, 'x'), (-2.5e3BD, r'\\')) SELECT t.* EXCEPT (a), `b``c` d FROM (TABLE t) u LIMIT 1 OFFSET :n;",
  "SELECT CASE a WHEN 1L THEN X'0f' ELSE '\\u00e9\\U0001F600\\101' END, v:a['b'][0]::int FROM t WHERE NOT a IS NULL",
  "SELECT INTERVAL -1 DAY '2' HOURS, INTERVAL '1-2' YEAR TO MONTH, DATE '2024-01-01' /* a /* b */ */ -- c\n",
  "a NOT ILIKE ANY ('a', b) OR c LIKE 'd' ESCAPE '/' AND e BETWEEN ~1 AND 2 << 3 OR (f, g AS h) IN ((1, 2))",
  "trim(BOTH a FROM substring(b FROM 1 FOR 2)) || overlay(a PLACING b FROM position(c IN d)) COLLATE UTF8_BINARY",
  "f((x, y) -> x[y].z, n => dateadd(DAY, 1, IDENTIFIER('t.a')), extract(year FROM TRY_CAST(a AS TIME(3))))",
  "a DECIMAL(10, 2) NOT NULL, __proto__ MAP<VARCHAR(3), ARRAY<INTERVAL DAY TO SECOND>> COMMENT 'c'",
  "STRUCT<constructor: TIMESTAMP WITHOUT TIME ZONE, b STRUCT<>>",
];

const split = (text) => text.match(/\w+|\s+|./gs);
const piece = fc.constantFrom(...new Set(SAMPLES.flatMap(split)));
const edit = fc.tuple(fc.nat(), fc.nat(3), fc.array(fc.oneof(piece, fc.string({ maxLength: 2 })), { maxLength: 2 }));

const mutated = fc.tuple(fc.constantFrom(...SAMPLES), fc.array(edit, { maxLength: 3 })).map(([sample, edits]) => {
  const pieces = split(sample);
  for (const [at, removed, added] of edits) pieces.splice(at % (pieces.length + 1), removed, ...added);
  return pieces.join("");
});

const READERS = [
  (text) => printSyntax(parseQuery(text, DEFAULT_LIMITS)),
  (text) => printSyntax(parseExpression(text, DEFAULT_LIMITS)),
  (text) => parseSchema(text, DEFAULT_LIMITS),
  (text) => parseType(text, DEFAULT_LIMITS),
];

function parses(read, text) {
  try {
    read(text);
    return true;
  } catch (error) {
    if (!(error instanceof GnistaError)) throw error;
    const { start, end } = error.span;
    assert.ok(start >= 0 && start <= end && end <= text.length, `${error.message} at ${start} to ${end}`);
    return false;
  }
}

function check(texts, numRuns) {
  const property = fc.property(texts, (text) => {
    for (const read of READERS) parses(read, text);
  });
  fc.assert(property, { seed: 430, numRuns });
}

test("the samples are valid", () => {
  for (const sample of SAMPLES) {
    assert.ok(
      READERS.some((read) => parses(read, sample)),
      sample,
    );
  }
});

test("samples with edits", () => check(mutated, 4000));

test("tokens in any order", () => {
  check(
    fc.array(piece).map((pieces) => pieces.join(" ")),
    1000,
  );
});

test("any characters", () => check(fc.oneof(fc.string(), fc.string({ unit: "binary" })), 1000));

test.run();
