import type { Query } from "../query/query.js";

/** The positions of the source's columns that a query reads, in order. */
export function usedColumns({ compilation }: Query): number[] {
  return [...new Set(compilation.optimized.inputs.map(({ index }) => index))].sort((a, b) => a - b);
}
