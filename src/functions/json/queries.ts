import { compileJsonPath } from "../../runtime/json/path.js";
import { getJsonObject, jsonArrayLength, jsonObjectKeys } from "../../runtime/json/query.js";
import { afterAll, intLiteral, invoke, prepared } from "../../tree/build.js";
import type { Helper } from "../../tree/expression.js";
import { arrayType, type DataType, INT, STRING } from "../../types/data-type.js";
import { defineFunction, type FunctionRecord, type Signature } from "../define.js";

function ofDocument(helper: Helper, type: DataType): Signature {
  return {
    args: [STRING],
    exact: true,
    lower: ([text], call) => invoke(helper, [text, intLiteral(call.limits.nesting)], type, { returnsNull: true }),
  };
}

export const jsonQueryFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "get_json_object",
    doc: "The part of JSON text at a path such as `$.a[0]` or `$.items[*].id`: a string's content, or else JSON. NULL if there is none, or the text or the path is malformed.",
    examples: [
      [`get_json_object('{"a": {"b": "x"}}', '$.a.b')`, "x"],
      [`get_json_object('[{"a": 1}, {"a": 2.50}]', '$[*].a')`, "[1,2.5]"],
    ],
    toleratesNull: true,
    signatures: [
      {
        args: [STRING, STRING],
        exact: true,
        lower: ([text, path], call) => {
          const args = [text, prepared(compileJsonPath, path), intLiteral(call.limits.nesting)];
          return afterAll([path], invoke(getJsonObject, args, STRING, { returnsNull: true }));
        },
      },
    ],
  }),
  defineFunction({
    name: "json_array_length",
    doc: "The number of elements in a JSON array, or NULL for any other text.",
    examples: [
      ["json_array_length('[1, [2, 3]]')", "2"],
      ["json_array_length('{}')", null],
    ],
    signatures: [ofDocument(jsonArrayLength, INT)],
  }),
  defineFunction({
    name: "json_object_keys",
    doc: "The keys of a JSON object, in order and with any repeats, or NULL for any other text.",
    examples: [[`json_object_keys('{"b": 1, "a": {"c": 2}}')`, "[b, a]"]],
    signatures: [ofDocument(jsonObjectKeys, arrayType(STRING))],
  }),
];
