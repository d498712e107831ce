/** Errors that say where in which file they happened. */
import { getSystemErrorMap } from "node:util";
import { type ErrorPlace, GnistaError } from "../errors.js";

/** For a reader, which knows the place, such as "line 3", while its caller knows the file. */
export function errorAt(place: string, errorClass: string, reason: string): GnistaError {
  return new GnistaError(errorClass, `At ${place}: ${reason}`);
}

const namedErrors = new WeakSet<object>();

/** For a reason that names its file, which `inFile` then leaves alone. */
export function namedError(errorClass: string, reason: string, place?: ErrorPlace): GnistaError {
  const error = new GnistaError(errorClass, reason, place);
  namedErrors.add(error);
  return error;
}

/** Puts the file's name before the reason, once. Anything unforeseen passes unchanged. */
export function inFile(error: unknown, name: string): unknown {
  const known = explainSystemError(error, "read", name);
  if (!(known instanceof GnistaError) || namedErrors.has(known) || known.span) return known;
  const { errorClass, reason, row } = known;
  return namedError(errorClass, `In ${name}${reason.startsWith("At ") ? `, ${reason.slice(3)}` : `: ${reason}`}`, {
    row,
  });
}

/** Turns a failure of the operating system, or of zlib, into a `GnistaError`. */
export function explainSystemError(error: unknown, verb: "read" | "write", name: string): unknown {
  const { code, errno, syscall, message } = Object(error) as NodeJS.ErrnoException;
  if (code?.startsWith?.("Z_")) {
    return namedError("MALFORMED_FILE", `Cannot unpack ${name}: ${message}.`, { cause: error });
  }
  if (syscall === undefined) return error;
  const description = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
  const errorClass = verb === "write" ? "FAILED_WRITE_FILE" : code === "ENOENT" ? "PATH_NOT_FOUND" : "FAILED_READ_FILE";
  return namedError(errorClass, `Cannot ${verb} ${name}: ${description}.`, { cause: error });
}
