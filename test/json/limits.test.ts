import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

function evaluate(expression, text, limits = {}) {
  return compile(`SELECT ${expression} AS x FROM t`, { schema: "text STRING", limits }).row({ text }).x;
}

function refuses(run, errorClass, words) {
  assert.throws(run, (error) => error.errorClass === errorClass && error.message.includes(words));
}

const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);

const READERS = [
  "get_json_object(text, '$[0]')",
  "get_json_object(text, '$[*]')",
  "json_array_length(text)",
  "from_json(text, 'ARRAY<STRING>')",
  "try_parse_json(text)",
];

for (const expression of READERS) {
  test(`${expression} refuses a document beyond limits.nesting`, () => {
    assert.is.not(evaluate(expression, nested(200)), null);
    refuses(() => evaluate(expression, nested(201)), "LIMIT_EXCEEDED", "limits.nesting");
  });

  test(`${expression} takes more than 1000 levels as malformed, whatever the limit`, () => {
    assert.is.not(evaluate(expression, nested(1000), { nesting: 1e6 }), null);
    assert.is(evaluate(expression, nested(100_000), { nesting: 1e6 }), null);
  });
}

test("an edit cannot make a variant too deep or too big", () => {
  const edit = (root) => `try_variant_set(parse_json('${root}'), text, 1)`;
  refuses(() => evaluate(edit("{}"), `$${".a".repeat(50_000)}`), "LIMIT_EXCEEDED", "limits.nesting");
  refuses(() => evaluate(edit("[]"), "$[5000]", { valueSize: 1000 }), "LIMIT_EXCEEDED", "limits.valueSize");
});

test("written records stay within limits.valueSize", () => {
  for (const expression of ["to_json(array(text, text))", "to_csv(struct(text, text))"]) {
    refuses(() => evaluate(expression, "x".repeat(600), { valueSize: 1000 }), "LIMIT_EXCEEDED", "limits.valueSize");
  }
});

test("an option that is not implemented is refused by name", () => {
  refuses(() => evaluate("from_json(text, 'a INT', map('LOCALE', 'de'))", ""), "UNSUPPORTED_FEATURE", "locale");
  refuses(() => evaluate("from_csv(text, 'a INT', map('maxcolumns', '1'))", ""), "UNSUPPORTED_FEATURE", "maxColumns");
});

test.run();
