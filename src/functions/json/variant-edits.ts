import {
  deleteFromVariant,
  type Edit,
  type EditKind,
  editVariant,
  stripVariantNulls,
} from "../../runtime/variant/edit.js";
import { compileVariantTarget } from "../../runtime/variant/path.js";
import { booleanLiteral, data, intLiteral, invoke, literal, prepared, unlessNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isConstant } from "../../tree/facts.js";
import { canCast } from "../../types/casting.js";
import { BOOLEAN, STRING, VARIANT } from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import { type CallContext, constantArgument, defineFunction, type FunctionRecord, type Signature } from "../define.js";
import { asVariant } from "./casts.js";
import { pathInto, refuseCast } from "./variants.js";

function target(variant: Expression, path: Expression, fewestSteps: number): Expression {
  return pathInto(variant, path, prepared(compileVariantTarget, path, intLiteral(fewestSteps)));
}

function lowerEdit([variant, path, value]: readonly Expression[], kind: EditKind, call: CallContext): Expression {
  if (value.type.kind !== "variant" && !canCast(value.type, VARIANT, "ansi")) refuseCast(value.type, VARIANT, call);
  const edit: Edit = { kind, tries: call.name.startsWith("try_"), limits: call.limits };
  const args = [target(variant, path, kind === "append" ? 0 : 1), variant, asVariant(value, call), data(edit)];
  const edited = invoke(editVariant, args, VARIANT, { returnsNull: edit.tries });
  return isConstant(path) ? edited : unlessNull([variant, path, value], edited);
}

function editing(kind: EditKind): Signature {
  return { args: [VARIANT, STRING, ANY], exact: true, lower: (args, call) => lowerEdit(args, kind, call) };
}

const setting: Signature = {
  args: [VARIANT, STRING, ANY],
  optional: [[BOOLEAN, booleanLiteral(true)]],
  names: ["v", "path", "val", "create_if_missing"],
  exact: true,
  computesVoid: false,
  lower: (args, call) => {
    const creates = constantArgument(args[3], "create_if_missing", call);
    const edited = lowerEdit(args, creates ? "set" : "replace", call);
    return creates === null ? literal(null, VARIANT) : edited;
  },
};

export const variantEditFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "variant_set",
    doc: "A variant with a value at a path. What is missing on the way is created, unless `create_if_missing` is false.",
    examples: [
      ["variant_set(parse_json('{}'), '$.a[1]', 5)", '{"a":[null,5]}'],
      ["variant_set(parse_json('{}'), '$.a', 5, false)", "{}"],
    ],
    signatures: [setting],
  }),
  defineFunction({
    name: "try_variant_set",
    doc: "As `variant_set`, but NULL if the path does not fit the variant's shape.",
    examples: [["try_variant_set(parse_json('[]'), '$.a', 5)", null]],
    signatures: [setting],
  }),
  defineFunction({
    name: "variant_insert",
    doc: "A variant with a new field, or with a new element before the one at the path. A field that exists is an error.",
    examples: [["variant_insert(parse_json('[1, 2]'), '$[1]', 'x')", '[1,"x",2]']],
    signatures: [editing("insert")],
  }),
  defineFunction({
    name: "try_variant_insert",
    doc: "As `variant_insert`, but NULL if the field exists or the path does not fit the variant's shape.",
    examples: [[`try_variant_insert(parse_json('{"a": 1}'), '$.a', 2)`, null]],
    signatures: [editing("insert")],
  }),
  defineFunction({
    name: "variant_array_append",
    doc: "A variant with a value added to the array at a path. A path that leads nowhere changes nothing.",
    examples: [[`variant_array_append(parse_json('{"a": [1]}'), '$.a', 2)`, '{"a":[1,2]}']],
    signatures: [editing("append")],
  }),
  defineFunction({
    name: "try_variant_array_append",
    doc: "As `variant_array_append`, but NULL if the path meets something of the wrong kind.",
    examples: [[`try_variant_array_append(parse_json('{"a": 1}'), '$.a', 2)`, null]],
    signatures: [editing("append")],
  }),
  defineFunction({
    name: "variant_delete",
    doc: "A variant without the fields or elements at the paths, which apply from left to right.",
    examples: [[`variant_delete(parse_json('{"a": [1, 2], "b": 3}'), '$.b', '$.a[0]')`, '{"a":[2]}']],
    folds: "never",
    signatures: [
      {
        args: [VARIANT, STRING],
        rest: STRING,
        exact: true,
        lower: ([variant, ...paths]) => {
          const targets = paths.map((path) => target(variant, path, 1));
          const options = { takesNull: true, returnsNull: variant.nullable };
          return unlessNull([variant], invoke(deleteFromVariant, [variant, ...targets], VARIANT, options));
        },
      },
    ],
  }),
  defineFunction({
    name: "variant_strip_nulls",
    doc: "A variant without the fields that are null, at any depth. Null elements go too, unless `include_arrays` is false.",
    examples: [[`variant_strip_nulls(parse_json('{"a": null, "b": [null, 1]}'))`, '{"b":[1]}']],
    folds: "late",
    signatures: [
      {
        args: [VARIANT],
        optional: [[BOOLEAN, booleanLiteral(true)]],
        names: ["v", "include_arrays"],
        exact: true,
        lower: ([variant, flag], call) => {
          const inArrays = literal(constantArgument(flag, "include_arrays", call), BOOLEAN);
          return invoke(stripVariantNulls, [variant, inArrays], VARIANT);
        },
      },
    ],
  }),
];
