/** What the reader and the writer share of Parquet's format. */

export const MAGIC = "PAR1";

export const PageType = { data: 0, dictionary: 2, dataV2: 3 } as const;
