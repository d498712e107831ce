/** How the readers of Arrow and Parquet refuse a file. */
import { GnistaError } from "../../errors.js";
import { inFile, namedError } from "../file-errors.js";

/** Deeper types are refused, since they are walked recursively. */
export const MAX_NESTING = 100;

export function checkRange(start: number, length: number, size: number): void {
  if (!(start >= 0 && length >= 0 && start + length <= size)) damaged("it points past the end of its data");
}

/** For a file that breaks its format. `problem` reads as a clause; `failInFile` adds the file's name. */
export function damaged(problem: string): never {
  throw new Error(problem);
}

/**
 * Throws the error again with the file's name. Libraries and typed arrays report bad data with errors of every
 * kind, so whatever does not come from gnista or the operating system means that the file is damaged.
 */
export function failInFile(error: unknown, name: string, format: "Arrow" | "Parquet"): never {
  if (error instanceof GnistaError || "syscall" in Object(error)) throw inFile(error, name);
  const isCryptic = error instanceof TypeError || error instanceof RangeError;
  const problem = isCryptic ? "its data does not match its metadata" : (error as Error).message;
  throw namedError("MALFORMED_FILE", `${name} is not a valid ${format} file: ${problem}.`, { cause: error });
}
