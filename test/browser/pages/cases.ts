import { describe, differenceIn } from "../../spark/check.js";

Object.assign(globalThis, {
  differences: (cases) =>
    cases.flatMap((recorded) => {
      const difference = differenceIn(recorded);
      return difference ? describe(recorded, difference) : [];
    }),
});
