/** What recorded answers cannot show: JavaScript values, limits, messages and large inputs. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

for (const mode of ["interpreted", "codegen"]) {
  const rows = (select, schema, input, options = {}) =>
    compile(`SELECT ${select} FROM t`, { schema, mode, ...options })
      .run(input)
      .toRows();
  const failure = (...args) => {
    try {
      rows(...args);
    } catch (error) {
      return error;
    }
    return assert.unreachable(`${args[0]} should fail`);
  };

  test(`__proto__ and constructor are ordinary field names (${mode})`, () => {
    const select = "named_struct('__proto__', named_struct('x', n), 'constructor', n) AS s, s.__proto__.x AS x";
    const [{ s, x }] = rows(select, "n INT", [{ n: 7 }]);
    assert.is(JSON.stringify(s), '{"__proto__":{"x":7},"constructor":7}');
    assert.is(s.x, undefined);
    assert.is(x, 7);

    const input = JSON.parse('[{"s":{"__proto__":1}},{"s":{"constructor":2}}]');
    const fields = rows("s.*", "s STRUCT<__proto__: INT, constructor: INT>", input);
    assert.is(JSON.stringify(fields), '[{"__proto__":1,"constructor":null},{"__proto__":null,"constructor":2}]');
  });

  test(`__proto__ and constructor are ordinary keys (${mode})`, () => {
    const select = "map_concat(m, str_to_map('toString:t')) AS m2, m['__proto__'] AS p, m.constructor AS c";
    const input = JSON.parse('[{"m":{"__proto__":"p"}}]');
    const [{ m2, p, c }] = rows(select, "m MAP<STRING, STRING>", input);
    assert.equal([...m2.keys()], ["__proto__", "toString"]);
    assert.equal([p, c], ["p", null]);

    const query = compile(`SELECT ${select} FROM t`, { schema: "m MAP<STRING, STRING>", mode });
    assert.is(JSON.stringify(query.row(input[0], { json: true }).m2), '{"__proto__":"p","toString":"t"}');
  });

  test(`no function builds a value beyond limits.valueSize (${mode})`, () => {
    const options = { limits: { valueSize: 100 } };
    assert.equal(rows("size(sequence(1, n)) AS n", "n INT", [{ n: 100 }], options), [{ n: 100 }]);
    for (const sql of [
      "sequence(0, n)",
      "sequence(0L, n)",
      "sequence(DATE '2000-01-01', add_months(DATE '2000-01-01', n), INTERVAL 1 MONTH)",
      "array_repeat(0, n + 1)",
      "array_repeat(array_repeat(0, n), 2)",
      "array_repeat(to_variant_object(named_struct('a', array_repeat(0, n - 10))), 2)",
      "array_insert(array(0), -n - 1, 0)",
      "array_append(sequence(1, n), 0)",
      "concat(sequence(1, n), array(0))",
      "flatten(transform(array(1, 2), x -> sequence(1, n)))",
      "array_join(sequence(1, n), '')",
      "map_concat(map(0, 0), map_from_arrays(sequence(1, n), sequence(1, n)))",
    ]) {
      assert.is(failure(sql, "n INT", [{ n: 100 }], options).errorClass, "LIMIT_EXCEEDED", sql);
    }
  });

  // Comparing every pair would take hours at this size.
  test(`sets and maps cope with many nested keys (${mode})`, () => {
    const select = `transform(sequence(1, n), x -> (x, 'k')) AS a, map_from_arrays(a, a) AS m`;
    const sizes = `array(size(array_union(a, a)), size(array_intersect(a, a)), size(array_except(a, a)),
      size(map_zip_with(m, m, (k, x, y) -> 1))) AS sizes`;
    const query = compile(`SELECT ${sizes} FROM (SELECT ${select} FROM t)`, { schema: "n INT", mode });
    assert.equal(query.row({ n: 50_000 }).sizes, [50_000, 50_000, 0, 50_000]);
  });

  test(`errors name the offending value (${mode})`, () => {
    const message = (sql) => failure(sql, "n INT", [{ n: 7 }]).message;
    assert.match(message("map(array(n), 1, array(7), 2)"), "'[7]' twice");
    assert.match(message("element_at(array(1), n)"), "position 7");
    assert.match(message("sequence(n, 1, 2)"), "from 7 to 1 in steps of 2");
  });

  test(`the last lambda of aggregate sees one value of a random sum (${mode})`, () => {
    const select = `aggregate(a, 0D, (sum, x) -> sum + rand(), sum -> transform(a, x -> sum)) AS sums`;
    const [{ sums }] = rows(select, "a ARRAY<INT>", [{ a: [1, 2, 3] }]);
    assert.is(new Set(sums).size, 1);
  });

  test(`transform_keys reads a random map once (${mode})`, () => {
    const select = "transform_keys(map_from_entries(shuffle(arrays_zip(a, a))), (k, v) -> k) AS m";
    const [{ m }] = rows(select, "a ARRAY<INT>", [{ a: Array.from({ length: 30 }, (_, i) => i) }]);
    assert.equal([...m.keys()], [...m.values()]);
  });
}

test.run();
