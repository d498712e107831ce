/** The one door to Temporal's classes. The package gives the host's own where there are any. */
import { Temporal } from "temporal-polyfill";
import { fail } from "../errors.js";

export { Temporal };

/** Builds a Temporal value, or explains that there is none for the value that `text` spells. */
export function toTemporal<Result>(build: () => Result, text: () => string): Result {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return fail(
      "VALUE_OUT_OF_TEMPORAL_RANGE",
      `Temporal cannot hold ${text()}. Pass { json: true } to get it as text.`,
    );
  }
}
