/** Errors that say where in which file they happened. */
import { getSystemErrorMap } from "node:util";
import { GnistaError } from "../errors.js";

/** For a reader, which knows the place, such as "line 3", while its caller knows the file. */
export function errorAt(place: string, errorClass: string, reason: string): GnistaError {
  return new GnistaError(errorClass, `At ${place}: ${reason}`);
}

/** Puts the file's name before the reason, unless it is there already. Anything unforeseen passes unchanged. */
export function inFile(error: unknown, name: string): unknown {
  const known = explainSystemError(error, "read", name);
  if (!(known instanceof GnistaError) || known !== error || known.span) return known;
  const { errorClass, reason, row } = known;
  if (reason.startsWith("At ")) return new GnistaError(errorClass, `In ${name}, ${reason.slice(3)}`, { row });
  const isNamed = reason.startsWith(name) || reason.includes(` ${name}`) || reason.includes(`'${name}'`);
  return isNamed ? known : new GnistaError(errorClass, `In ${name}: ${reason}`, { row });
}

/** Turns a failure of the operating system, or of zlib, into a `GnistaError`. */
export function explainSystemError(error: unknown, verb: "read" | "write", name: string): unknown {
  const { code, errno, syscall, message } = Object(error) as NodeJS.ErrnoException;
  if (code?.startsWith?.("Z_")) {
    return new GnistaError("MALFORMED_FILE", `Cannot unpack ${name}: ${message}.`, { cause: error });
  }
  if (syscall === undefined) return error;
  const description = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
  const errorClass = verb === "write" ? "FAILED_WRITE_FILE" : code === "ENOENT" ? "PATH_NOT_FOUND" : "FAILED_READ_FILE";
  return new GnistaError(errorClass, `Cannot ${verb} ${name}: ${description}.`, { cause: error });
}
