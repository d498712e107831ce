import { fail } from "../../errors.js";
import { mapOf } from "../../runtime/collections/maps.js";
import { comparatorFor } from "../../runtime/ordering.js";
import { listOf } from "../../runtime/rows.js";
import { data, invoke, prepared } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { widerType } from "../../types/coercion.js";
import { arrayType, type DataType, mapType, structType, typeSQL, VOID } from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import { type CallContext, defineFunction } from "../define.js";

function commonType(args: readonly Expression[], call: CallContext): DataType {
  const types = args.map(({ type }) => type);
  const type = types.length === 0 ? VOID : widerType(types, call.ansi);
  return type ?? fail("DATATYPE_MISMATCH.DATA_DIFF_TYPES", `${call.name} mixes ${types.map(typeSQL).join(", ")}.`);
}

function createStruct(names: readonly string[], values: readonly Expression[]): Expression {
  const type = structType(values.map(({ type, nullable }, i) => ({ name: names[i], type, nullable })));
  return invoke(listOf, values, type, { takesNull: true, total: true });
}

export const array = defineFunction({
  name: "array",
  doc: "An array of the arguments.",
  examples: [["array(1, 2)", "[1, 2]"]],
  signatures: [
    {
      args: [],
      rest: ANY,
      lower(args, call) {
        const element = commonType(args, call);
        const items = args.map((arg) => call.cast(arg, element));
        const type = arrayType(
          element,
          items.some(({ nullable }) => nullable),
        );
        return invoke(listOf, items, type, { takesNull: true, total: true });
      },
    },
  ],
});

export const map = defineFunction({
  name: "map",
  doc: "A map of alternating keys and values.",
  examples: [["map('a', 1)", "{a -> 1}"]],
  signatures: [
    {
      args: [],
      rest: ANY,
      lower(args, call) {
        if (args.length % 2 === 1) fail("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", "map takes pairs of key and value.");
        const types = [0, 1].map((side) =>
          commonType(
            args.filter((_, i) => i % 2 === side),
            call,
          ),
        );
        const entries = args.map((arg, i) => call.cast(arg, types[i % 2]));
        const type = mapType(
          types[0],
          types[1],
          entries.some(({ nullable }, i) => i % 2 === 1 && nullable),
        );
        return invoke(mapOf, [prepared(comparatorFor, data(types[0])), ...entries], type, { takesNull: true });
      },
    },
  ],
});

export const struct = defineFunction({
  name: "struct",
  doc: "A struct of the arguments, named after their columns or aliases.",
  examples: [["struct(1, 'a' AS b)", "{1, a}"]],
  signatures: [
    {
      args: [],
      rest: ANY,
      lower: (args, call) =>
        createStruct(
          call.fieldNames.map((name, i) => name ?? `col${i + 1}`),
          args,
        ),
    },
  ],
});

export const namedStruct = defineFunction({
  name: "named_struct",
  doc: "A struct of alternating field names and values.",
  examples: [["named_struct('a', 1, 'b', 2).b", "2"]],
  signatures: [
    {
      args: [],
      rest: ANY,
      lower(args, call) {
        if (args.length % 2 === 1)
          fail("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", "named_struct takes pairs of name and value.");
        const names = args
          .filter((_, i) => i % 2 === 0)
          .map((name) => {
            if (name.type.kind !== "string" || !call.isFoldable(name)) {
              fail(
                "DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING",
                "A field's name must be a constant STRING.",
              );
            }
            return (
              (call.constant(name) as string | null) ??
              fail("DATATYPE_MISMATCH.UNEXPECTED_NULL", "A field's name cannot be NULL.")
            );
          });
        return createStruct(
          names,
          args.filter((_, i) => i % 2 === 1),
        );
      },
    },
  ],
});
