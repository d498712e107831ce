/** The file formats. Each is loaded when it is first used. */
import type { Reader, Writer } from "./format.js";

export interface Format {
  readonly name: string;
  readonly extensions: readonly string[];
  /** The first bytes that give the format away, as Latin-1 text, for input that has no known extension. */
  readonly magic?: readonly string[];
  readonly reader?: () => Promise<Reader>;
  readonly writer?: () => Promise<Writer>;
}

// An entry: { name: "x", extensions: [".x"], reader: async () => (await import("./x/read.js")).xReader, writer: … }
export const FORMATS: readonly Format[] = [];
