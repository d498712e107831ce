/** The file formats. Each is loaded when it is first used. */
import { fail, quote } from "../errors.js";
import type { Reader, Writer } from "./format.js";

interface Format {
  readonly name: string;
  readonly extensions: readonly string[];
  /** The first bytes that give the format away, as Latin-1 text, for input that has no known extension. */
  readonly magic?: readonly string[];
  readonly reader?: () => Promise<Reader>;
  readonly writer?: () => Promise<Writer>;
}

const FORMATS: readonly Format[] = [
  { name: "table", extensions: [], writer: async () => (await import("./grid.js")).gridWriter },
  {
    name: "csv",
    extensions: [".csv"],
    reader: async () => (await import("./csv/read.js")).csvReader,
    writer: async () => (await import("./csv/write.js")).csvWriter(","),
  },
  {
    name: "tsv",
    extensions: [".tsv", ".tab"],
    reader: async () => (await import("./csv/read.js")).csvReader,
    writer: async () => (await import("./csv/write.js")).csvWriter("\t"),
  },
  {
    name: "jsonl",
    extensions: [".jsonl", ".ndjson"],
    reader: async () => (await import("./json/read.js")).jsonReader,
    writer: async () => (await import("./json/write.js")).jsonLinesWriter,
  },
  {
    name: "json",
    extensions: [".json"],
    reader: async () => (await import("./json/read.js")).jsonReader,
    writer: async () => (await import("./json/write.js")).jsonArrayWriter,
  },
  {
    name: "arrow",
    extensions: [".arrow", ".arrows", ".feather", ".ipc"],
    magic: ["ARROW1", "\xff\xff\xff\xff"],
    reader: async () => (await import("./arrow/read.js")).arrowReader,
    writer: async () => (await import("./arrow/write.js")).arrowWriter,
  },
  {
    name: "parquet",
    extensions: [".parquet", ".pq"],
    magic: ["PAR1", "PARE"],
    reader: async () => (await import("./parquet/read.js")).parquetReader,
    writer: async () => (await import("./parquet/write.js")).parquetWriter,
  },
];

export function formatNames(role: "reader" | "writer"): string[] {
  return FORMATS.filter((format) => format[role]).map(({ name }) => name);
}

export function isBinaryFormat(name: string | undefined): boolean {
  return name === "arrow" || name === "parquet";
}

export function loadReader(name: string): Promise<Reader> {
  return FORMATS.find((format) => format.name === name)?.reader?.() ?? unknownFormat(name, "reader");
}

export function loadWriter(name: string): Promise<Writer> {
  return FORMATS.find((format) => format.name === name)?.writer?.() ?? unknownFormat(name, "writer");
}

function unknownFormat(name: string, role: "reader" | "writer"): never {
  return fail("INVALID_OPTION", `There is no format ${quote(name)}. Use one of ${formatNames(role).join(", ")}.`);
}

/** In lower case, and before any `.gz`. */
export function extensionOf(path: string): string {
  return /\.\w+$/.exec(path.toLowerCase().replace(/\.gz$/, ""))?.[0] ?? "";
}

export function formatOfPath(path: string): string | undefined {
  return FORMATS.find(({ extensions }) => extensions.includes(extensionOf(path)))?.name;
}

/** For input whose name does not tell. */
export function formatOfContent(head: Buffer): string {
  const text = head.toString("latin1");
  const marked = FORMATS.find(({ magic }) => magic?.some((start) => text.startsWith(start)));
  // Byte-order marks and the zero bytes of UTF-16 are passed over.
  return marked?.name ?? (/^(?:\{|\[(?:[{[\]"\d]|$))/.test(text.replace(/[^!-~]/g, "")) ? "jsonl" : "csv");
}
