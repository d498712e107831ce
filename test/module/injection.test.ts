// A user's text may reach generated code only inside string literals.

import { tokenizer } from "acorn";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, GnistaError } from "../../src/index.js";
import { toModule } from "../../src/module.js";
import { loadModule } from "./load.js";

const MARK = "zqmark";
const PIECES = [
  ...[
    "'",
    '"',
    "`",
    "\\",
    "\n",
    "\r",
    "\u2028",
    "\0",
    "*/",
    "/*",
    "//",
    "/",
    "</script>",
    "<!--",
    "$",
    "{",
    "}",
    "$0$",
  ],
  ...["(", ")", "[", "]", ";", ",", "+", ":", " ", "%", "_", "$&", "é", "😀", MARK, `;globalThis.${MARK}=1;`],
];
const SPECIAL_NAMES = [
  "__proto__",
  "constructor",
  "prototype",
  "toString",
  "fromJs",
  "bindings",
  "input",
  "eval",
  "$1",
];
const text = fc.oneof(
  { weight: 1, arbitrary: fc.constantFrom(...SPECIAL_NAMES) },
  {
    weight: 3,
    arbitrary: fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((parts) => parts.join("") + MARK),
  },
);

const name = (value) => `\`${value.replaceAll("`", "``")}\``;
const string = (value) => `'${value.replace(/['\\]/g, "\\$&")}'`;

/** Each puts the text in other places of a query over a string column of that name. */
const USES = [
  (t) => `${name(t)} AS ${name(t)}`,
  (t) => `concat(${name(t)}, ${string(t)})`,
  (t) => `${name(t)} IN (${string(t)}, 'a') AS ${name(t)} /* ${t.replaceAll("/", "")} */`,
  (t) => `concat(${name(t)}, :${name(t)}) AS ${name(t)}`,
  (t) => `named_struct(${string(t)}, named_struct(${string(MARK)}, ${name(t)})) AS ${name(t)}`,
  (t) => `map(${string(t)}, map(${string(MARK)}, ${name(t)})), map(${string(t)}, 1)[${name(t)}]`,
  (t) => `transform(array(${name(t)}), ${name(t)} -> upper(${name(t)}))`,
  (t) => `${name(t)} LIKE ${string(`%${t.replaceAll("\\", "\\\\")}%`)}`,
  (t) => `${name(t)} RLIKE ${string(t)}`,
  (t) => `regexp_replace(${name(t)}, ${string(`\\Q${t}\\E`)}, 'x'), split(${name(t)}, ${string(`\\Q${t}\\E`)})`,
  (t) => `date_format(date_add(DATE '2024-05-06', length(${name(t)})), ${string(`yyyy'${t.replaceAll("'", "''")}'`)})`,
  (t) => `try_to_timestamp(${name(t)}, ${string(`yyyy'${t.replaceAll("'", "''")}'`)})`,
  (t) => `format_string(${string(`${t.replaceAll("%", "%%")}%s`)}, ${name(t)})`,
  (t) => `get_json_object(${name(t)}, ${string(`$['${t}']`)})`,
  (t) => `parse_json(${string(`{${JSON.stringify(t)}: {"${MARK}": 1}}`)})`,
  (t) => `from_json(to_json(map(${name(t)}, 1)), ${string(`${name(t)} INT`)}, map(${string(t)}, ${string(t)}))`,
];

function assertOnlyInStrings(code) {
  const onComment = (_, comment) => assert.not.match(comment, MARK);
  for (const token of tokenizer(code, { ecmaVersion: "latest", sourceType: "module", onComment })) {
    if (token.type.label !== "string") assert.not.match(code.slice(token.start, token.end), MARK);
  }
  assert.not.match(code, /<\/script|<!--/i);
}

/** JSON has own keys only, so a value that became a prototype shows as missing. */
function outcome(work) {
  try {
    return JSON.stringify(work());
  } catch (error) {
    if (error instanceof GnistaError) return error.errorClass;
    throw error;
  }
}

function sharedState() {
  return [globalThis, Object.prototype, Array.prototype, Function.prototype, Object].map(Reflect.ownKeys);
}

for (const use of USES) {
  test(use("text"), () => {
    let compiled = 0;
    const holds = (t) => {
      const sql = `SELECT ${use(t)} FROM t`;
      const options = { schema: `${name(t)} STRING`, params: { [t]: t }, timeZone: "UTC" };
      const before = sharedState();
      if (outcome(() => compile(sql, { ...options, mode: "interpreted" }).mode) !== '"interpreted"') return;
      const query = compile(sql, options);
      compiled++;
      const { code, types } = toModule(query);
      for (const generated of [query.code, code, types]) assertOnlyInStrings(generated);

      const input = { [t]: t };
      const expected = outcome(() => compile(sql, { ...options, mode: "interpreted" }).row(input, { json: true }));
      for (const runner of [query, loadModule(code)]) {
        assert.is(
          outcome(() => runner.row(input, { json: true })),
          expected,
        );
        assert.is(
          outcome(() => runner.run([input]).toRows({ json: true })[0]),
          expected,
        );
        if (expected.startsWith("{"))
          assert.equal(
            Object.keys(runner.row(input)),
            query.schema.map((field) => field.name),
          );
      }
      assert.equal(sharedState(), before);
    };
    fc.assert(fc.property(text, holds), { numRuns: 40, examples: SPECIAL_NAMES.map((each) => [each]) });
    assert.ok(compiled >= 5, `only ${compiled} queries compiled`);
  });
}

test.run();
