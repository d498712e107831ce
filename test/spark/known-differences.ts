/** The recorded cases that gnista does not answer as Spark did, by id, each with its cause. */
export const KNOWN_DIFFERENCES: ReadonlyMap<string, string> = new Map([
  ["fuzzed-2-4", "There are no collated types."],
  ["fuzzed-3-44", "Spark computes a repeated subexpression ahead of the row."],
  ["fuzzed-5-4", "Spark regroups the sum and loses the try_."],
]);
