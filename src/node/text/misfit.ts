import { GnistaError } from "../../errors.js";
import { type DataType, type Field, nameSQL, STRING, sameType, typeSQL } from "../../types/data-type.js";
import { widen, withoutVoid } from "../widen.js";

/** The error for a value that its column cannot hold. `found` is the type that the value would have by itself. */
export function misfit(shown: string, found: DataType, { name, type }: Field, isDeclared: boolean): GnistaError {
  const wider = withoutVoid(widen(type, found));
  const origin = isDeclared ? "the declared type" : "the type inferred from the first rows";
  const fix = schemaFlag(name, sameType(wider, type) ? STRING : wider);
  return new GnistaError(
    "CAST_INVALID_INPUT",
    `${shown} does not fit ${typeSQL(type)}, ${origin}. Read it with ${fix}.`,
  );
}

/** As a shell takes it. */
export function schemaFlag(name: string, type: DataType): string {
  const ddl = `${nameSQL(name)} ${typeSQL(type)}`;
  return ddl.includes("`") ? `--schema '${ddl.replaceAll("'", "'\\''")}'` : `--schema "${ddl}"`;
}
