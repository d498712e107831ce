import { escapeUnit } from "../values/escape.js";

/** Characters that would move the cursor, restyle the terminal or reorder the line. */
const CONTROL = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** East Asian scripts and emoji take two cells of a terminal, and combining marks none. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3fffd}\p{EPres}]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Cf}]/u;

/** Draws columns whose first cell is their heading, as Spark's `show` does. */
export function drawGrid(columns: readonly (readonly (string | null)[])[], longest: number): string {
  const padded = columns.map((column) => {
    const cells = column.map((cell) => shorten((cell ?? "NULL").replace(CONTROL, escapeUnit), longest));
    const widths = cells.map(displayWidth);
    const width = widths.reduce((a, b) => Math.max(a, b), 3);
    return { rule: "-".repeat(width), cells: cells.map((cell, i) => " ".repeat(width - widths[i]) + cell) };
  });
  const rule = `+${padded.map((column) => column.rule).join("+")}+`;
  const [heading = "||", ...rows] = (columns[0] ?? []).map(
    (_, i) => `|${padded.map(({ cells }) => cells[i]).join("|")}|`,
  );
  return [rule, heading, rule, ...rows, rule].join("\n");
}

function shorten(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const characters = [...text.slice(0, 2 * longest + 1)];
  return characters.length <= longest ? text : `${characters.slice(0, Math.max(1, longest - 3)).join("")}...`;
}

function displayWidth(text: string): number {
  let width = 0;
  for (const character of text)
    width += character < "\u0300" ? 1 : WIDE.test(character) ? 2 : ZERO_WIDTH.test(character) ? 0 : 1;
  return width;
}
