import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, GnistaError } from "../../src/index.js";
import { compileJsonPath } from "../../src/runtime/json/path.js";
import { getJsonObject, jsonValueText } from "../../src/runtime/json/query.js";
import { findValue } from "../../src/runtime/json/scan.js";
import { encodeUtf8 } from "../../src/runtime/text/utf8.js";
import { parseVariant } from "../../src/runtime/variant/parse.js";

const runs = { seed: 20240506, numRuns: 400 };

const joined = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(""));
const keys = fc.constantFrom("a", "b", "__proto__");
const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.integer(), fc.boolean(), fc.constant(null), fc.string({ unit: "binary", maxLength: 4 })),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(keys, tie("value")),
  ),
}));
const noise = joined(..."{}[]\"',:\\ \n0-.e/*é\ud800", "null", "NaN", '"a"', "\\u12", "1e999", "QQ==", "2020-01-02");
const damaged = fc.tuple(values, fc.nat(), noise).map(([value, at, insert]) => {
  const text = JSON.stringify(value);
  return text.slice(0, at % text.length) + insert.slice(0, 2) + text.slice((at % text.length) + 1);
});
const texts = fc.oneof(values.map(JSON.stringify), damaged, noise, fc.string({ unit: "binary" }));
const paths = joined(".a", ".b", "[0]", "[1]", "[*]", "['a']", ".*", "[", ".", " ", "[99999999999]").map(
  (steps) => `$${steps}`,
);

const FIELDS = "a DECIMAL(5,2), b TIMESTAMP, c BINARY, d FLOAT, e VARIANT, f INTERVAL DAY, _corrupt_record STRING";
const EXPRESSIONS = [
  "get_json_object(text, path)",
  "json_array_length(text)",
  "json_object_keys(text)",
  "from_json(text, 'a ARRAY<STRUCT<a: INT, b: BINARY>>, b MAP<STRING, ARRAY<VARIANT>>')",
  "to_json(from_json(text, 'ARRAY<STRUCT<a: STRING, b: FLOAT>>', map('allowComments', 'true')))",
  `from_json(text, '${FIELDS}', map('allowUnquotedFieldNames', 'true', 'mode', 'FAILFAST'))`,
  `from_csv(text, '${FIELDS}', map('ignoreLeadingWhiteSpace', 'true'))`,
  "to_csv(struct(text, array(path)))",
  "schema_of_variant(parse_json(text))",
  "variant_get(try_parse_json(text), path, 'MAP<STRING, ARRAY<DATE>>')",
  "variant_delete(variant_insert(try_parse_json(text), path, text), path)",
];

for (const expression of EXPRESSIONS) {
  test(`any text gives a result or a GnistaError: ${expression}`, () => {
    const query = compile(`SELECT CAST(${expression} AS STRING) AS x FROM t`, { schema: "text STRING, path STRING" });
    const property = fc.property(texts, paths, (text, path) => {
      try {
        query.row({ text, path });
      } catch (error) {
        if (!(error instanceof GnistaError) || error.errorClass === "INTERNAL_ERROR") throw error;
      }
    });
    fc.assert(property, runs);
  });
}

const directPaths = fc
  .array(fc.constantFrom(".a", ".b", ".__proto__", "[0]", "[1]"), { minLength: 1, maxLength: 2 })
  .map((steps) => compileJsonPath(`$${steps.join("")}`));

test("the scanner agrees with the token reader, and stays within its range of bytes", () => {
  const property = fc.property(texts, directPaths, noise, (text, path, neighbour) => {
    const expected = getJsonObject(text, { ...path, kind: "general" }, 200);
    const [outside, inside] = [encodeUtf8(neighbour), encodeUtf8(text)];
    const bytes = Uint8Array.from([...outside, ...inside, ...outside]);
    const match = findValue(bytes, outside.length, outside.length + inside.length, path.steps, 200);
    assert.is(match && jsonValueText(bytes, match.start, match.end, 200), expected);
  });
  fc.assert(property, { ...runs, numRuns: 5000 });
});

test("a variant holds what JSON.parse reads", () => {
  const property = fc.property(values, (value) => {
    const text = JSON.stringify(value, null, 1);
    assert.equal(parseVariant(text).toJSON(), JSON.parse(text));
  });
  fc.assert(property, runs);
});

test.run();
