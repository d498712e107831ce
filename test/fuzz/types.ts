/** Random SQL types. */
import { DEFAULT_LIMITS } from "../../src/limits.js";
import { parseType } from "../../src/parser/index.js";
import { arrayType, type DataType, decimalType, mapType, structType } from "../../src/types/data-type.js";
import { type Accepted, accepts } from "../../src/types/families.js";
import { type Dice, times } from "./dice.js";

export function typeNamed(ddl: string): DataType {
  return parseType(ddl, DEFAULT_LIMITS);
}

/** A type that is listed twice is drawn twice as often. */
const COMMON = `INT; INT; INT; BIGINT; BIGINT; DOUBLE; DOUBLE; STRING; STRING; STRING; STRING; BOOLEAN; DATE; TIMESTAMP;
  TIMESTAMP_NTZ; DECIMAL; DECIMAL; TINYINT; SMALLINT; FLOAT; BINARY; TIME`
  .split(";")
  .map(typeNamed);

const RARE = `TIME(0); TIME(3); TIME(9); INTERVAL YEAR TO MONTH; INTERVAL YEAR; INTERVAL MONTH; INTERVAL DAY TO SECOND;
  INTERVAL DAY TO SECOND; INTERVAL DAY; INTERVAL HOUR TO MINUTE; INTERVAL SECOND; INTERVAL; VARIANT; VOID`
  .split(";")
  .map(typeNamed);

/** Around the precisions at which a decimal changes its representation. */
const PRECISIONS = [1, 3, 5, 9, 10, 12, 15, 16, 18, 19, 20, 28, 37, 38];

export function randomType(dice: Dice, depth = 2): DataType {
  if (depth > 0 && dice.percent(14)) return nestedType(dice, depth);
  const type = dice.pick(dice.percent(85) ? COMMON : RARE);
  if (type.kind !== "decimal") return type;
  const precision = dice.pick(PRECISIONS);
  return decimalType(precision, Math.min(precision, dice.pick([0, 1, 2, 2, 4, 6, 10, 18, 38])));
}

function nestedType(dice: Dice, depth: number): DataType {
  const part = (): DataType => {
    const type = randomType(dice, depth - 1);
    return type.kind === "void" ? part() : type;
  };
  if (dice.percent(55)) return arrayType(part());
  if (dice.percent(55)) return mapType(dice.pick(dice.percent(60) ? COMMON.slice(0, 11) : COMMON), part());
  return structType(times(dice.between(1, 3), (i) => ({ name: "abc"[i], type: part(), nullable: true })));
}

/** A type that a parameter takes without a cast. */
export function acceptedType(dice: Dice, accepted: Accepted): DataType {
  if (accepted.kind === "choice") return acceptedType(dice, dice.pick(accepted.options));
  if (accepted.kind !== "family") return accepted;
  for (let attempt = 0; attempt < 500; attempt++) {
    const type = randomType(dice);
    if (accepts(accepted, type)) return type;
  }
  return accepted.fallback ?? randomType(dice);
}
