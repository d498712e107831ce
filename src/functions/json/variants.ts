import { fail } from "../../errors.js";
import { isValidVariant, isVariantNull, schemaOfVariant } from "../../runtime/variant/inspect.js";
import { parseVariant, tryParseVariant } from "../../runtime/variant/parse.js";
import { compileVariantPath, variantAt } from "../../runtime/variant/path.js";
import { intLiteral, invoke, prepared, unlessNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isConstant } from "../../tree/facts.js";
import { canCast, fitsVariant } from "../../types/casting.js";
import { BOOLEAN, type DataType, STRING, typeSQL, VARIANT } from "../../types/data-type.js";
import { ANY, isNested } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, type Signature } from "../define.js";
import { asVariant, variantAs } from "./casts.js";
import { schemaArgument } from "./schema.js";

export function refuseCast(from: DataType, to: DataType, call: CallContext): never {
  return fail(
    "DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION",
    `${call.name} cannot convert ${typeSQL(from)} to ${typeSQL(to)}.`,
  );
}

/** To be evaluated before the variant: a constant path has to be valid even where that is NULL. */
export function pathInto(variant: Expression, path: Expression, compiled: Expression): Expression {
  return isConstant(path) ? compiled : unlessNull([variant], compiled);
}

function parsing(tries: boolean): Signature {
  return {
    args: [STRING],
    exact: true,
    lower: ([text], call) => {
      const args = [text, intLiteral(call.limits.nesting)];
      return invoke(tries ? tryParseVariant : parseVariant, args, VARIANT, { returnsNull: tries });
    },
  };
}

function extracting(tries: boolean): Signature {
  return {
    args: [VARIANT, STRING],
    optional: [[ANY]],
    exact: true,
    checkFirst: ([, , schema], call) => schema && schemaArgument(schema, call),
    lower: ([variant, path, schema], call) => {
      const type = schema ? schemaArgument(schema, call) : VARIANT;
      if (type.kind !== "variant" && !canCast(VARIANT, type, "ansi")) refuseCast(VARIANT, type, call);
      const steps = pathInto(variant, path, prepared(compileVariantPath, path));
      return variantAs(invoke(variantAt, [steps, variant], VARIANT, { returnsNull: true }), type, call, tries);
    },
  };
}

function inspecting(lower: (variant: Expression) => Expression): Signature {
  return { args: [VARIANT], exact: true, lower: ([variant]) => lower(variant) };
}

function labelWithoutType([variant, path]: readonly string[], name: string): string {
  return `${name}(${variant}, ${path})`;
}

export const variantFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "parse_json",
    doc: "Reads JSON text as a VARIANT. Text that is not standard JSON, or that repeats a key, is an error.",
    examples: [[`parse_json('{"b": 1.50, "a": [1e2]}')`, '{"a":[100.0],"b":1.5}']],
    signatures: [parsing(false)],
  }),
  defineFunction({
    name: "try_parse_json",
    doc: "As `parse_json`, but NULL for text that it cannot read.",
    examples: [
      ["try_parse_json('[1, 2]')", "[1,2]"],
      ["try_parse_json('[1, 2')", null],
    ],
    signatures: [parsing(true)],
  }),
  defineFunction({
    name: "variant_get",
    doc: "The part of a variant at a path such as `$.a[0]`, or NULL if there is none. A third argument names a type to cast it to.",
    examples: [
      [`variant_get(parse_json('{"a": [1, "2"]}'), '$.a[1]', 'int')`, "2"],
      [`variant_get(parse_json('{"a": 1}'), '$.b')`, null],
    ],
    signatures: [extracting(false)],
    label: labelWithoutType,
  }),
  defineFunction({
    name: ":",
    syntaxOnly: true,
    doc: "`v:a.b[0]` is the part of a variant at that path, as `variant_get` gives it.",
    examples: [[`parse_json('{"a": [1, 2]}'):a[1]`, "2"]],
    signatures: [
      {
        args: [ANY, STRING],
        lower: ([base, path], call) =>
          base.type.kind === "variant"
            ? call.apply("variant_get", base, path)
            : fail("COLUMN_IS_NOT_VARIANT_TYPE", `A colon reads from a VARIANT, not from ${typeSQL(base.type)}.`),
      },
    ],
    label: (args) => labelWithoutType(args, "variant_get"),
  }),
  defineFunction({
    name: "try_variant_get",
    doc: "As `variant_get`, but whatever cannot be cast becomes NULL.",
    examples: [[`try_variant_get(parse_json('[1, "x"]'), '$', 'array<int>')`, "[1, null]"]],
    signatures: [extracting(true)],
    label: labelWithoutType,
  }),
  defineFunction({
    name: "is_variant_null",
    doc: "Whether a variant is JSON's null. It is false for SQL's NULL.",
    examples: [
      ["is_variant_null(parse_json('null'))", "true"],
      ["is_variant_null(NULL)", "false"],
    ],
    signatures: [inspecting((variant) => invoke(isVariantNull, [variant], BOOLEAN, { takesNull: true }))],
  }),
  defineFunction({
    name: "is_valid_variant",
    doc: "Whether a variant is well formed. Every variant that gnista holds is.",
    examples: [["is_valid_variant(parse_json('{}'))", "true"]],
    signatures: [inspecting((variant) => invoke(isValidVariant, [variant], BOOLEAN))],
  }),
  defineFunction({
    name: "schema_of_variant",
    doc: "The type of what a variant holds, as text.",
    examples: [[`schema_of_variant(parse_json('{"a": [1, 2.5]}'))`, "OBJECT<a: ARRAY<DECIMAL(21,1)>>"]],
    signatures: [inspecting((variant) => invoke(schemaOfVariant, [variant], STRING))],
  }),
  defineFunction({
    name: "to_variant_object",
    doc: "An array, a struct or a map with string keys as a variant. Structs and maps become objects.",
    examples: [["to_variant_object(named_struct('b', 1, 'a', map('k', true)))", '{"a":{"k":true},"b":1}']],
    signatures: [
      {
        args: [ANY],
        lower: ([value], call) =>
          isNested(value.type) && fitsVariant(value.type, true)
            ? asVariant(value, call)
            : refuseCast(value.type, VARIANT, call),
      },
    ],
  }),
];
