/** What the driver script is told. */
import { fail, quote } from "../../errors.js";
import type { RelationSyntax, TableSyntax } from "../../parser/ast.js";
import type { Query } from "../../query/query.js";
import { sparkSQL } from "../../query/spark-sql.js";
import { nameSQL } from "../../types/data-type.js";
import { chooseCodec } from "../columnar/compression.js";
import type { Dataset } from "../dataset.js";
import { formatOfPath } from "../formats.js";
import type { WriteOptions } from "../options.js";
import { type SparkType, sparkSchema } from "../parquet/spark-schema.js";
import { PARQUET_CODECS } from "../parquet/write.js";
import type { Options } from "./reading.js";
import { type SparkSource, sparkSources } from "./sources.js";

/** A compiled query and its files. */
export interface Handover {
  readonly sql: string;
  readonly query: Query;
  readonly dataset: Dataset | undefined;
}

export interface SparkJob {
  readonly sql: string;
  readonly settings: Options;
  /** What the query calls its table, as SQL spells it. */
  readonly tableNames: readonly string[];
  readonly table: SparkType;
  readonly sources: readonly SparkSource[];
  readonly output: SparkOutput & { readonly path: string; readonly names: readonly string[] };
}

export interface SparkOutput {
  readonly format: string;
  readonly options: Options;
}

/** By default Spark cuts times in text to milliseconds. */
const EXACT_TIMES = {
  timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXXXX",
  timestampNTZFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
  timeFormat: "HH:mm:ss.SSSSSSSSS",
};
const CSV = {
  ...EXACT_TIMES,
  header: "true",
  escape: '"',
  ignoreLeadingWhiteSpace: "false",
  ignoreTrailingWhiteSpace: "false",
};

export function sparkOutput(
  folder: string,
  { format = formatOfPath(folder) ?? "parquet", compression, spreadsheetSafe }: WriteOptions,
): SparkOutput {
  if (spreadsheetSafe) fail("INVALID_OPTION", "Spark cannot make CSV safe for spreadsheets.");
  if (format === "parquet")
    return { format, options: { compression: chooseCodec(compression, PARQUET_CODECS, "Parquet") } };
  if (compression !== undefined) fail("INVALID_OPTION", "With Spark, --compression is for Parquet only.");
  const packing = { compression: /\.gz$/i.test(folder) ? "gzip" : "none" };
  if (format === "csv" || format === "tsv")
    return { format: "csv", options: { ...CSV, ...packing, sep: format === "csv" ? "," : "\t" } };
  if (format === "jsonl") return { format: "json", options: { ...EXACT_TIMES, ...packing, ignoreNullFields: "false" } };
  return fail("INVALID_OPTION", `Spark writes a folder of parquet, csv, tsv or jsonl files, not ${quote(format)}.`);
}

export async function sparkJob(
  { sql, query, dataset }: Handover,
  path: string,
  output: SparkOutput,
): Promise<SparkJob> {
  const { parsed, analysis, settings } = query.compilation;
  const tables = tablesOf(parsed);
  const viewName = ({ parts }: TableSyntax): string => nameSQL(parts[parts.length - 1]);
  // A temporary view has no database, so `sales.orders` becomes `orders`.
  const renamings = tables
    .filter(({ parts }) => parts.length > 1)
    .map((table) => ({ start: table.start, end: table.end, text: viewName(table) }));
  return {
    sql: sparkSQL(sql, { ...analysis, respellings: [...analysis.respellings, ...renamings] }),
    settings: {
      "spark.sql.session.timeZone": settings.session.timeZone,
      "spark.sql.ansi.enabled": String(settings.session.ansi),
      "spark.sql.timeType.enabled": "true",
      // Otherwise Spark would replace a dollar sign and braces in a string with a setting or an environment variable.
      "spark.sql.variable.substitute": "false",
      "spark.sql.csv.parser.columnPruning.enabled": "false",
      "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
      // Shredding may turn a variant's integers into decimals.
      "spark.sql.variant.writeShredding.enabled": "false",
    },
    tableNames: [...new Set(tables.map(viewName))],
    table: sparkSchema(settings.schema ?? []),
    sources: await sparkSources(query, dataset),
    output: { ...output, path, names: query.schema.map(({ name }) => name) },
  };
}

/** Names that a WITH defines are among them, which does no harm since they hide a view. */
function tablesOf(relation: RelationSyntax | undefined): TableSyntax[] {
  switch (relation?.kind) {
    case "table":
      return [relation];
    case "select":
      return tablesOf(relation.from);
    case "rename":
    case "limit":
      return tablesOf(relation.source);
    case "with":
      return [...relation.definitions, relation.body].flatMap(tablesOf);
    default:
      return [];
  }
}
