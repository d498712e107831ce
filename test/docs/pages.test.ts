import { test } from "uvu";
import * as assert from "uvu/assert";
import { docPages, isSupported, readFile, sparkFunctions } from "../../scripts/doc-pages.js";
import { BUILT_INS } from "../../src/functions/registry.js";
import { compile } from "../../src/index.js";

const names = sparkFunctions();

function errorClassOf(sql) {
  try {
    compile(sql);
  } catch (error) {
    return error.errorClass;
  }
}

for (const [path, text] of docPages()) {
  test(`${path} is up to date`, () => assert.ok(readFile(path) === text, "run `npm run docs`"));
}

test("each of Spark's functions is supported, or refused as unsupported", () => {
  const absent = names.filter((name) => !isSupported(name));
  const unaccounted = absent.filter((name) => errorClassOf(`SELECT \`${name}\`(1)`) !== "UNSUPPORTED_FEATURE");
  assert.equal(unaccounted, []);
});

test("each built-in function is one of Spark's", () => {
  const invented = [...BUILT_INS].filter(([name, { syntaxOnly }]) => !syntaxOnly && !names.includes(name));
  assert.equal(
    invented.map(([name]) => name),
    [],
  );
});

test.run();
