import type { Schema } from "../types/data-type.js";

/** What a format's reader is told. */
export interface ReadSettings {
  /** The types that the user declared. Formats that record their own types ignore them. */
  readonly schema: Schema | undefined;
  readonly timeZone: string;
}

/** What a format's writer is told. */
export interface WriteSettings {
  readonly timeZone: string;
  /** The name of a codec, which the format checks; undefined for its default. */
  readonly compression: string | undefined;
  /** The file's extension in lower case, such as ".arrows", or "" for a stream. */
  readonly extension: string;
}
