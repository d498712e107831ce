/** The calendar repeats, so kernels look most of it up. The tables are filled once, by the calendar's own routines. */
import { civilOf, epochDay } from "../datetime/calendar.js";

export const MONTHS_PER_ERA = 4800;
const DAYS_PER_CENTURY = 36_525;

let civils: Uint16Array | undefined;
let monthStarts: Int32Array | undefined;

/** `civilOf` for each day from 1 March of a century's year 0, with the years counted from there. */
export function centuryCivils(): Uint16Array {
  if (civils) return civils;
  civils = new Uint16Array(DAYS_PER_CENTURY);
  // This century ends with a leap day, so every four years in it are alike.
  const first = epochDay(1900, 3, 1);
  for (let day = 0; day < 1461; day++) civils[day] = civilOf(first + day) - 1900 * 512;
  for (let day = 1461; day < DAYS_PER_CENTURY; day++) civils[day] = civils[day - 1461] + 4 * 512;
  return civils;
}

/** The date of the first of each month from January of year 0, up to and including January of year 400. */
export function eraMonthStarts(): Int32Array {
  monthStarts ??= new Int32Array(MONTHS_PER_ERA + 1).map((_, month) =>
    epochDay(Math.floor(month / 12), (month % 12) + 1, 1),
  );
  return monthStarts;
}
