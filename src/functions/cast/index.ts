import * as types from "../../types/data-type.js";
import { ANY } from "../../types/families.js";
import { defineFunction, type Example, type FunctionRecord } from "../define.js";

/** A type's name used as a function: `int(x)`. Its column is named after its argument. */
function shorthand(type: types.DataType, example: Example): FunctionRecord {
  return defineFunction({
    name: type.kind,
    doc: `The value cast to ${types.typeSQL(type)}.`,
    examples: [example],
    signatures: [{ args: [ANY], lower: ([value], call) => call.cast(value, type) }],
    label: ([value]) => value,
  });
}

export const castFunctions: readonly FunctionRecord[] = [
  shorthand(types.BOOLEAN, ["boolean('yes')", "true"]),
  shorthand(types.TINYINT, ["tinyint('-128')", "-128"]),
  shorthand(types.SMALLINT, ["smallint(true)", "1"]),
  shorthand(types.INT, ["int(-2.9)", "-2"]),
  shorthand(types.BIGINT, ["bigint(' 3000000000 ')", "3000000000"]),
  shorthand(types.FLOAT, ["float(16777217)", "1.6777216E7"]),
  shorthand(types.DOUBLE, ["double('1e3')", "1000.0"]),
  shorthand(types.decimalType(10, 0), ["decimal(2.5)", "3"]),
  shorthand(types.STRING, ["string(array(1, NULL))", "[1, null]"]),
  shorthand(types.BINARY, ["binary('abc')", "abc"]),
  shorthand(types.DATE, ["date('2024-2-9')", "2024-02-09"]),
  shorthand(types.timeType(), ["time('7:30')", "07:30:00"]),
  shorthand(types.TIMESTAMP, ["timestamp(86400)", "1970-01-02 00:00:00"]),
];
