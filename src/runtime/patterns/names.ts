/** The words of the US English locale, which is the one that Spark's patterns use. */

const MONTHS = "January February March April May June July August September October November December".split(" ");
export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
export const SHORT_MONTHS = MONTHS.map((name) => name.slice(0, 3));
export const SHORT_WEEKDAYS = WEEKDAYS.map((name) => name.slice(0, 3));
const QUARTERS = ["1st quarter", "2nd quarter", "3rd quarter", "4th quarter"];
const SHORT_QUARTERS = ["Q1", "Q2", "Q3", "Q4"];
const ERAS = ["Before Christ", "Anno Domini"];
const SHORT_ERAS = ["BC", "AD"];
const HALF_DAYS = ["AM", "PM"];

/** The words of a field, in order from January, Monday, BC or AM; undefined if the field is not spelled out. */
export function fieldWords(letter: string, count: number): readonly string[] | undefined {
  switch (letter) {
    case "M":
    case "L":
      return count < 3 ? undefined : count === 3 ? SHORT_MONTHS : MONTHS;
    case "Q":
    case "q":
      return count < 3 ? undefined : count === 3 ? SHORT_QUARTERS : QUARTERS;
    case "E":
      return count < 4 ? SHORT_WEEKDAYS : WEEKDAYS;
    case "G":
      return count < 4 ? SHORT_ERAS : ERAS;
    case "a":
      return HALF_DAYS;
    default:
      return undefined;
  }
}

/** The modified Julian day (`g`) of 1970-01-01. */
export const JULIAN_EPOCH = 40_587;
