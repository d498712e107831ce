import { test } from "uvu";
import * as assert from "uvu/assert";
import { cyclesIn, importsOf, sourceFiles } from "./imports.js";

/** From the bottom up. A file imports only from its own part and from earlier rows, and that goes for types too. */
const LAYERS = [
  ["src/errors.ts", "src/suggest.ts"],
  ["src/limits.ts", "src/types/"],
  ["src/session.ts", "src/tree/", "src/runtime/"],
  ["src/values/", "src/parser/", "src/interpreter/"],
  ["src/table/", "src/functions/", "src/optimizer/"],
  ["src/runtime/kernel/", "src/analyzer/", "src/arrow/"],
  ["src/query/"],
  ["src/module-runtime/"],
  ["codegen/"],
  ["src/compile.ts", "src/module.ts"],
  ["src/dataframe/", "src/node/"],
  ["src/index.ts", "bench/"],
  ["src/cli/"],
];

const IMPORTS = sourceFiles().flatMap(importsOf);

function partOf(file: string): string | undefined {
  return LAYERS.flat().findLast((part) => file.startsWith(part));
}

function layerOf(file: string): number {
  return LAYERS.findLastIndex((parts) => parts.some((part) => file.startsWith(part)));
}

test("cycles are found, however long", () => {
  const edges = ["ab", "bc", "ca", "cd", "de", "ed", "ff", "ga"].map(([from, to]) => ({ from, to }));
  assert.equal(cyclesIn(edges), [["a", "b", "c"], ["d", "e"], ["f"]]);
});

test("every file has its place in the layers", () => {
  assert.equal(
    IMPORTS.flatMap(({ from, to }) => [from, to]).filter((file) => !partOf(file)),
    [],
  );
});

test("imports between folders go down the layers", () => {
  const upward = IMPORTS.filter(({ from, to }) => partOf(from) !== partOf(to) && layerOf(to) >= layerOf(from));
  assert.equal(upward, []);
});

test("only the entry points import the code generator", () => {
  const users = IMPORTS.filter(({ from, to }) => partOf(to) === "codegen/" && partOf(from) !== "codegen/");
  assert.equal([...new Set(users.map(({ from }) => from))].sort(), ["src/compile.ts", "src/module.ts"]);
});

test("files import one another's values only where the grammar of expressions recurses", () => {
  assert.equal(cyclesIn(IMPORTS.filter(({ isType }) => !isType)), [
    ["src/parser/calls.ts", "src/parser/expression.ts", "src/parser/predicate.ts", "src/parser/primary.ts"],
  ]);
});

test.run();
