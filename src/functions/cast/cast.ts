/** CAST: checks the pair of types, and hands it to the code that knows them. */
import { fail } from "../../errors.js";
import { castMapOf, mapKeys, mapValues } from "../../runtime/collections/maps.js";
import { identity } from "../../runtime/numbers/convert.js";
import { listOf } from "../../runtime/rows.js";
import { formatValue } from "../../runtime/text/format-value.js";
import { decodeUtf8, encodeUtf8 } from "../../runtime/text/utf8.js";
import type { Session } from "../../session.js";
import { asNullable, booleanLiteral, data, invoke, literal, mapLoop, unlessNull } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { type CastMode, canCast, forcesNullable, identicalType, isUpCast, sameShape } from "../../types/casting.js";
import { arrayType, type DataType, type MapType, type StructType, typeSQL } from "../../types/data-type.js";
import { isNested, isNumeric } from "../../types/families.js";
import { structField } from "../collections/extract.js";
import { datetimeCast } from "../datetime/casts.js";
import { sessionZone } from "../datetime/zone.js";
import { intervalCast } from "../intervals/casts.js";
import { variantCast } from "../json/casts.js";
import { converted, numberCast, parsingCast } from "./numbers.js";

export function cast(
  value: Expression,
  to: DataType,
  session: Session,
  mode: CastMode = session.ansi ? "ansi" : "legacy",
): Expression {
  const from = value.type;
  if (identicalType(from, to)) return value;
  if (!canCast(from, to, mode)) refuse(from, to, mode);
  const result = convert(value, to, session, mode);
  const nullable = mode === "try" ? to.kind !== "binary" && !isUpCast(from, to) : forcesNullable(from, to);
  return nullable ? asNullable(result) : result;
}

function convert(value: Expression, to: DataType, session: Session, mode: CastMode): Expression {
  const from = value.type;
  if (identicalType(from, to)) return value;
  if (value.kind === "literal" && value.value === null) return literal(null, to);
  // A VOID value is NULL, but still has to be computed: it may be `raise_error`.
  if (from.kind === "void" || sameShape(from, to)) return converted(identity, value, to);
  const withVariant = variantCast(value, to, session, mode);
  if (withVariant) return withVariant;
  if (isNested(from)) return nestedCast(value, to, session, mode);
  if (from.kind === "binary") return converted(decodeUtf8, value, to);
  if (from.kind === "string" && to.kind === "binary") return converted(encodeUtf8, value, to);
  if (isBasic(from) && isBasic(to)) return (from.kind === "string" ? parsingCast : numberCast)(value, to, mode);
  return datetimeCast(value, to, session, mode) ?? intervalCast(value, to, mode) ?? refuse(from, to, mode);
}

function isBasic(type: DataType): boolean {
  return isNumeric(type) || type.kind === "boolean" || type.kind === "string" || type.kind === "binary";
}

function nestedCast(value: Expression, to: DataType, session: Session, mode: CastMode): Expression {
  switch (to.kind) {
    case "array":
      return { ...mapLoop(value, (element) => convert(element, to.element, session, mode)), type: to };
    case "map":
      return mapCast(value, to, session, mode);
    case "struct":
      return structCast(value, to, session, mode);
    default:
      return invoke(
        formatValue,
        [value, data(value.type), sessionZone(session), booleanLiteral(mode !== "legacy")],
        to,
      );
  }
}

function mapCast(map: Expression, to: MapType, session: Session, mode: CastMode): Expression {
  const from = map.type as MapType;
  const keys = invoke(mapKeys, [map], arrayType(from.key, false));
  const values = invoke(mapValues, [map], arrayType(from.value, from.valueContainsNull));
  const newKeys = convert(keys, arrayType(to.key, mode === "try"), session, mode);
  const newValues = convert(values, arrayType(to.value, to.valueContainsNull), session, mode);
  const keysMayFail = mode === "try" && !isUpCast(from.key, to.key);
  return invoke(castMapOf, [newKeys, newValues], to, { returnsNull: keysMayFail });
}

function structCast(struct: Expression, to: StructType, session: Session, mode: CastMode): Expression {
  const fields = to.fields.map(({ type }, position) => convert(structField(struct, position), type, session, mode));
  return unlessNull([struct], invoke(listOf, fields, to, { takesNull: true }));
}

function refuse(from: DataType, to: DataType, mode: CastMode): never {
  const problem = `${typeSQL(from)} cannot be cast to ${typeSQL(to)}`;
  const replacement = replacementFor(from, to);
  if (replacement)
    return fail("DATATYPE_MISMATCH.CAST_WITH_FUNC_SUGGESTION", `${problem}. Use ${replacement} instead.`);
  if (mode === "ansi" && canCast(from, to, "legacy")) {
    return fail("DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION", `${problem} unless ANSI mode is off.`);
  }
  return fail("DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION", `${problem}.`);
}

function replacementFor(from: DataType, to: DataType): string | undefined {
  if (isNumeric(from) && to.kind === "date") return "date_from_unix_date";
  return from.kind === "date" && isNumeric(to) ? "unix_date" : undefined;
}
