/** What `concat` and `reverse` do with arrays. Their records are among the string functions. */
import { flattenArrays, reverseElements } from "../../runtime/collections/arrays.js";
import { invoke, stringLiteral, unlessNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { type CallContext, sizeLimit } from "../define.js";
import { unified } from "../logic/operands.js";
import { arrayTypeOf, createArray } from "./shared.js";

export function flatten(arrays: Expression, call: CallContext): Expression {
  const { element, containsNull } = arrayTypeOf(arrays);
  const args = [arrays, sizeLimit(call), stringLiteral(call.name)];
  return invoke(flattenArrays, args, element, { returnsNull: containsNull });
}

export function concatArrays(args: readonly Expression[], call: CallContext): Expression {
  const arrays = unified(args, call);
  return unlessNull(arrays, flatten(createArray(arrays, arrays[0].type), call));
}

export function reverseArray(array: Expression): Expression {
  return invoke(reverseElements, [array], array.type);
}
