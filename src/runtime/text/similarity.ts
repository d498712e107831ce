import { byCharacter } from "./characters.js";
import { asJavaString } from "./validity.js";

export function levenshteinDistance(left: string, right: string): number {
  const a = byCharacter(left);
  const b = byCharacter(right);
  // One row of the table: the distances from a prefix of `a` to each prefix of `b`.
  const row: number[] = [];
  for (let j = 0; j <= b.length; j++) row.push(j);
  for (let i = 0; i < a.length; i++) {
    const character = a[i];
    let diagonal = row[0];
    row[0] = i + 1;
    for (let j = 0; j < b.length; j++) {
      const above = row[j + 1];
      row[j + 1] = character === b[j] ? diagonal : 1 + Math.min(diagonal, above, row[j]);
      diagonal = above;
    }
  }
  return row[b.length];
}

export function boundedLevenshteinDistance(left: string, right: string, threshold: number): number {
  const distance = levenshteinDistance(left, right);
  return distance > threshold ? -1 : distance;
}

const LONGEST_REWARDED_PREFIX = 4;

/** Unlike the other string functions, this one compares UTF-16 code units in Spark. */
export function jaroWinklerSimilarity(left: string, right: string): number {
  const a = asJavaString(left);
  const b = asJavaString(right);
  if (a === b) return 1;
  const [matches, outOfOrder] = a.length > b.length ? jaroMatches(b, a) : jaroMatches(a, b);
  if (matches === 0) return 0;
  const jaro = (matches / a.length + matches / b.length + (matches - outOfOrder / 2) / matches) / 3;
  let prefix = 0;
  while (prefix < LONGEST_REWARDED_PREFIX && a[prefix] === b[prefix]) prefix++;
  return jaro + 0.1 * prefix * (1 - jaro);
}

function jaroMatches(shorter: string, longer: string): [matches: number, outOfOrder: number] {
  const reach = Math.max((longer.length >> 1) - 1, 0);
  const taken = new Uint8Array(longer.length);
  let matched = "";
  for (let i = 0; i < shorter.length; i++) {
    const last = Math.min(i + reach, longer.length - 1);
    let j = Math.max(i - reach, 0);
    while (j <= last && (taken[j] || longer[j] !== shorter[i])) j++;
    if (j > last) continue;
    taken[j] = 1;
    matched += shorter[i];
  }
  let outOfOrder = 0;
  for (let j = 0, next = 0; j < longer.length; j++) {
    if (taken[j] && longer[j] !== matched[next++]) outOfOrder++;
  }
  return [matched.length, outOfOrder];
}

/** The digit for each letter. A vowel (0) separates equal digits; H and W (-) do not. */
const SOUNDEX_DIGITS = "0123012-02245501262301-202";

function soundexDigit(unit: number): string | undefined {
  const letter = (unit | 0x20) - 0x61;
  return letter >= 0 && letter < 26 ? SOUNDEX_DIGITS[letter] : undefined;
}

export function soundexCode(text: string): string {
  let previous = soundexDigit(text.charCodeAt(0));
  if (previous === undefined) return text;
  let code = text[0].toUpperCase();
  for (let i = 1; i < text.length && code.length < 4; i++) {
    const digit = soundexDigit(text.charCodeAt(i)) ?? "0";
    if (digit === "-") continue;
    if (digit !== "0" && digit !== previous) code += digit;
    previous = digit;
  }
  return code.padEnd(4, "0");
}
