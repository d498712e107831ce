/** Dates and timestamps to and from counts since 1970. */

import * as epoch from "../../runtime/datetime/epoch.js";
import { identity } from "../../runtime/numbers/convert.js";
import { intLiteral, invoke } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { BIGINT, DATE, INT, TIMESTAMP } from "../../types/data-type.js";
import { INTEGRAL, isFloating, NUMERIC } from "../../types/families.js";
import { type CallContext, defineFunction, type FunctionRecord, type Signature, signature, TOTAL } from "../define.js";
import { ANY_TIMESTAMP, scaledSeconds } from "./common.js";

/** A TIMESTAMP_NTZ counts as if it were in UTC. */
function countSinceEpoch(helper: (timestamp: bigint) => bigint): Signature[] {
  return [{ args: [ANY_TIMESTAMP], exact: true, lower: (args) => invoke(helper, args, BIGINT, TOTAL) }];
}

function timestampFromSeconds([seconds]: readonly Expression[], call: CallContext): Expression {
  if (isFloating(seconds.type)) {
    return invoke(epoch.doubleSecondsToTimestamp, [seconds], TIMESTAMP, { returnsNull: true, total: true });
  }
  return invoke(epoch.exactSecondsToTimestamp, scaledSeconds(seconds, call), TIMESTAMP);
}

export const epochFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "unix_date",
    doc: "The days from 1970-01-01 to a date.",
    examples: [["unix_date(DATE '1970-02-01')", "31"]],
    signatures: [{ ...signature([DATE], INT, identity, TOTAL), exact: true }],
  }),
  defineFunction({
    name: "date_from_unix_date",
    doc: "The date some days after 1970-01-01.",
    examples: [["date_from_unix_date(-1)", "1969-12-31"]],
    signatures: [signature([INT], DATE, identity, TOTAL)],
  }),
  defineFunction({
    name: "unix_seconds",
    doc: "The seconds since 1970-01-01 00:00 UTC, rounded down.",
    examples: [["unix_seconds(TIMESTAMP '1969-12-31 23:59:59.5Z')", "-1"]],
    signatures: countSinceEpoch(epoch.unixSeconds),
  }),
  defineFunction({
    name: "unix_millis",
    doc: "The milliseconds since 1970-01-01 00:00 UTC, rounded down.",
    examples: [["unix_millis(TIMESTAMP '1970-01-01 00:00:01.5Z')", "1500"]],
    signatures: countSinceEpoch(epoch.unixMillis),
  }),
  defineFunction({
    name: "unix_micros",
    doc: "The microseconds since 1970-01-01 00:00 UTC.",
    examples: [["unix_micros(TIMESTAMP '1970-01-01 00:00:01.5Z')", "1500000"]],
    signatures: countSinceEpoch(identity),
  }),
  defineFunction({
    name: "timestamp_seconds",
    doc: "The timestamp some seconds after 1970-01-01 00:00 UTC. They may have a fraction.",
    examples: [["timestamp_seconds(86400.25)", "1970-01-02 00:00:00.25"]],
    signatures: [{ args: [NUMERIC], exact: true, lower: timestampFromSeconds }],
  }),
  defineFunction({
    name: "timestamp_millis",
    doc: "The timestamp some milliseconds after 1970-01-01 00:00 UTC.",
    examples: [["timestamp_millis(1500)", "1970-01-01 00:00:01.5"]],
    signatures: [
      {
        args: [INTEGRAL],
        computesVoid: false,
        lower: ([millis], call) =>
          invoke(epoch.exactSecondsToTimestamp, [call.cast(millis, BIGINT), intLiteral(3)], TIMESTAMP),
      },
    ],
  }),
  defineFunction({
    name: "timestamp_micros",
    doc: "The timestamp some microseconds after 1970-01-01 00:00 UTC.",
    examples: [["timestamp_micros(-1)", "1969-12-31 23:59:59.999999"]],
    signatures: [
      {
        args: [INTEGRAL],
        computesVoid: false,
        lower: ([micros], call) => invoke(identity, [call.cast(micros, BIGINT)], TIMESTAMP, TOTAL),
      },
    ],
  }),
];
