/** Sorted arrays, and their extremes. */
import { fail } from "../../errors.js";
import { extremeElement, sortByLambda, sortElements, sortNullsLast } from "../../runtime/collections/sorting.js";
import { comparatorFor } from "../../runtime/ordering.js";
import { booleanLiteral, closure, data, intLiteral, invoke, prepared, variable } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { BOOLEAN, typeSQL } from "../../types/data-type.js";
import { ANY_ARRAY, LAMBDA } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, requireFoldable, type Signature } from "../define.js";
import { requireOrderable } from "../logic/operands.js";
import { arrayTypeOf, TYPED_ARRAY } from "./shared.js";

/** Spark names the column after the lambda that it fills in. */
const DEFAULT_ORDER_LABEL =
  "lambdafunction((IF(((_ IS NULL) AND (_ IS NULL)), 0, (IF((_ IS NULL), 1, (IF((_ IS NULL), -1, (IF((_ < _), -1, (IF((_ > _), 1, 0)))))))))), _, _)";

function elementOrder(array: Expression, call: CallContext): Expression {
  const { element } = arrayTypeOf(array);
  requireOrderable(element, call);
  return prepared(comparatorFor, data(element));
}

function sortArray([array, ascending]: readonly Expression[], call: CallContext): Expression {
  requireFoldable(ascending, "direction", call);
  return invoke(sortElements, [array, ascending, elementOrder(array, call)], array.type);
}

function sortInDefaultOrder([array]: readonly Expression[], call: CallContext): Expression {
  call.relabel(([label]) => `array_sort(${label}, ${DEFAULT_ORDER_LABEL.replaceAll("_", "namedlambdavariable()")})`);
  return invoke(sortNullsLast, [array, elementOrder(array, call)], array.type);
}

function sortInGivenOrder([array]: readonly Expression[], call: CallContext): Expression {
  const { element, containsNull } = arrayTypeOf(array);
  const parameters = ["left", "right"].map((name) => variable(name, element, containsNull));
  const order = call.lambda(1, parameters);
  if (order.type.kind !== "int") {
    fail(
      "DATATYPE_MISMATCH.UNEXPECTED_RETURN_TYPE",
      `The lambda of array_sort must give INT, not ${typeSQL(order.type)}.`,
    );
  }
  // Spark never calls the lambda on untyped NULLs.
  return element.kind === "void" ? array : invoke(sortByLambda, [array, closure(parameters, order)], array.type);
}

function extreme(sign: 1 | -1): Signature {
  return {
    args: [ANY_ARRAY],
    computesVoid: true,
    lower: ([array], call) =>
      invoke(extremeElement, [array, intLiteral(sign), elementOrder(array, call)], arrayTypeOf(array).element, {
        returnsNull: true,
      }),
  };
}

export const sortingFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "sort_array",
    doc: "Sorts an array, in descending order if the second argument is false. NULL counts as the least value.",
    examples: [
      ["sort_array(array(2, NULL, 1))", "[null, 1, 2]"],
      ["sort_array(array(2, NULL, 1), false)", "[2, 1, null]"],
    ],
    signatures: [
      {
        args: [ANY_ARRAY],
        optional: [[BOOLEAN, booleanLiteral(true)]],
        exact: true,
        computesVoid: false,
        lower: sortArray,
      },
    ],
  }),
  defineFunction({
    name: "array_sort",
    doc: "Sorts an array with NULLs last, or by a lambda of two elements that gives a negative INT, 0 or a positive INT.",
    examples: [
      ["array_sort(array(2, NULL, 1))", "[1, 2, null]"],
      ["array_sort(array('ccc', 'a', 'bb'), (l, r) -> length(r) - length(l))", "[ccc, bb, a]"],
    ],
    folds: "never",
    signatures: [
      { args: [TYPED_ARRAY], lower: sortInDefaultOrder },
      { args: [TYPED_ARRAY, LAMBDA], lower: sortInGivenOrder },
    ],
  }),
  defineFunction({
    name: "array_max",
    doc: "The greatest element that is not NULL. NaN is above every number.",
    examples: [["array_max(array(1, NULL, 3))", "3"]],
    signatures: [extreme(1)],
  }),
  defineFunction({
    name: "array_min",
    doc: "The least element that is not NULL.",
    examples: [["array_min(array(1, NULL, 3))", "1"]],
    signatures: [extreme(-1)],
  }),
];
