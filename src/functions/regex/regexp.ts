import { fail } from "../../errors.js";
import { compileRegex } from "../../runtime/regex/compile.js";
import {
  regexpCount,
  regexpExtract,
  regexpExtractAll,
  regexpLike,
  regexpPosition,
  regexpSplit,
  regexpSubstring,
} from "../../runtime/regex/match.js";
import { compileReplacement, regexpReplace } from "../../runtime/regex/replace.js";
import { type InvokeOptions, intLiteral, invoke, prepared, unlessNull } from "../../tree/build.js";
import type { Expression, Helper } from "../../tree/expression.js";
import { arrayType, BOOLEAN, type DataType, INT, STRING } from "../../types/data-type.js";
import {
  type CallContext,
  constantArgument,
  defineFunction,
  type FunctionRecord,
  type Signature,
  sizeLimit,
} from "../define.js";

/** A NULL among the later arguments hides a faulty pattern. They are still evaluated after the earlier ones. */
function guarded(earlier: readonly Expression[], later: readonly Expression[], result: Expression): Expression {
  return later.some(({ nullable }) => nullable) ? unlessNull([...earlier, ...later], result) : result;
}

/** For a helper that takes the text, the compiled pattern and the rest. */
function search(helper: Helper, type: DataType, options?: InvokeOptions): Signature["lower"] {
  return ([text, pattern, ...rest]) =>
    guarded([text, pattern], rest, invoke(helper, [text, prepared(compileRegex, pattern), ...rest], type, options));
}

function replace([text, pattern, replacement, position]: readonly Expression[], call: CallContext): Expression {
  const start = constantArgument(position, "position", call);
  if (typeof start === "number" && start <= 0) {
    fail("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", `The position of regexp_replace counts from 1, but is ${start}.`);
  }
  const regex = prepared(compileRegex, pattern);
  const args = [text, regex, prepared(compileReplacement, replacement, regex), position, sizeLimit(call)];
  return guarded([text, pattern], [replacement, position], invoke(regexpReplace, args, STRING));
}

export const regexpFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "rlike",
    aliases: ["regexp", "regexp_like"],
    doc: "Whether a regular expression in Java's dialect matches anywhere in a string.",
    examples: [["'Kernel' RLIKE '(?i)^k[a-z]+$'", "true"]],
    signatures: [{ args: [STRING, STRING], lower: search(regexpLike, BOOLEAN) }],
    label: (args, name) => `${name.toUpperCase()}(${args.join(", ")})`,
  }),
  defineFunction({
    name: "regexp_extract",
    doc: "What a group, by default the first, captured in the first match, or an empty string. Group 0 is the whole match.",
    examples: [["regexp_extract('v2.15', '([0-9]+)[.]([0-9]+)', 2)", "15"]],
    signatures: [{ args: [STRING, STRING], optional: [[INT, intLiteral(1)]], lower: search(regexpExtract, STRING) }],
  }),
  defineFunction({
    name: "regexp_extract_all",
    doc: "What a group, by default the first, captured in each match.",
    examples: [["regexp_extract_all('a=1, b=2', '([a-z])=')", "[a, b]"]],
    signatures: [
      { args: [STRING, STRING], optional: [[INT, intLiteral(1)]], lower: search(regexpExtractAll, arrayType(STRING)) },
    ],
  }),
  defineFunction({
    name: "regexp_substr",
    doc: "The first match of a regular expression, or NULL if there is none or it is empty.",
    examples: [["regexp_substr('v2.15', '[0-9]+')", "2"]],
    folds: "late",
    conditional: true,
    ahead: "call",
    signatures: [{ args: [STRING, STRING], lower: search(regexpSubstring, STRING, { returnsNull: true }) }],
  }),
  defineFunction({
    name: "regexp_count",
    doc: "How many times a regular expression matches, without overlaps.",
    examples: [["regexp_count('v2.15', '[0-9]')", "3"]],
    folds: "late",
    signatures: [{ args: [STRING, STRING], lower: search(regexpCount, INT) }],
  }),
  defineFunction({
    name: "regexp_instr",
    doc: "The position of the first match, counted from 1, or 0. As in Spark, a third argument is accepted and ignored.",
    examples: [["regexp_instr('v2.15', '[0-9]{2}')", "4"]],
    signatures: [{ args: [STRING, STRING], optional: [[INT, intLiteral(0)]], lower: search(regexpPosition, INT) }],
  }),
  defineFunction({
    name: "regexp_replace",
    doc: "Replaces every match, or those from a position on. In the replacement, `$1` stands for the first group.",
    examples: [["regexp_replace('Doe, Jane', '(.+), (.+)', '$2 $1')", "Jane Doe"]],
    signatures: [{ args: [STRING, STRING, STRING], optional: [[INT, intLiteral(1)]], lower: replace }],
  }),
  defineFunction({
    name: "split",
    doc: "The parts of a string between matches of a regular expression. With a positive limit, the last part holds the rest.",
    examples: [
      ["split('a, b,c', ', *')", "[a, b, c]"],
      ["split('a:b:c', ':', 2)", "[a, b:c]"],
    ],
    signatures: [
      {
        args: [STRING, STRING],
        optional: [[INT, intLiteral(-1)]],
        lower: search(regexpSplit, arrayType(STRING, false)),
      },
    ],
  }),
];
