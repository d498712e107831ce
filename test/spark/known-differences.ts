/** The recorded cases that gnista does not answer as Spark did, by id, each with its cause. */
export const KNOWN_DIFFERENCES: ReadonlyMap<string, string> = new Map([
  ["fuzzed-2-4", "There are no collated types."],
  ["fuzzed-3-44", "Spark computes a repeated subexpression ahead of the row."],
  ["fuzzed-7001-6", "Spark folds all arguments of a static call, even those after a NULL."],
  ["fuzzed-7002-1", "An element at a NULL index is NULL, though Spark reports it as not nullable."],
  ["fuzzed-7002-6", "Spark takes the element for not nullable, and so for equal to itself."],
  ["fuzzed-7002-7", "Spark's interpreter reads a NULL threshold as 0, and its generated code gives NULL."],
]);
