/** Draws what the worker reports. */
import type { Mode } from "../../src/index.js";
import type { ColumnHelp, Preview, Problem, Standings } from "../protocol.js";
import { byId, element } from "./dom.js";
import { formatCompact, formatCount, formatTime } from "./numbers.js";

export function showColumns(columns: readonly ColumnHelp[], note: string): void {
  const items = columns.map(({ name, type }) =>
    element("li", "", element("span", "", name), element("small", "", type)),
  );
  byId("columns").replaceChildren(...items);
  byId("data-note").textContent = note;
}

export function clearResult(): void {
  for (const id of ["grid", "result-note"]) byId(id).replaceChildren();
}

export function showResult({ columns, rows, numRows }: Preview, time: number): void {
  const alignments = columns.map(({ isNumeric }) => (isNumeric ? "numeric" : ""));
  const headings = columns.map(({ name, type }, i) =>
    element("th", alignments[i], element("span", "", name), element("small", "", type)),
  );
  const lines = rows.map((row) =>
    element("tr", "", ...row.map((text, i) => element("td", alignments[i], text ?? element("i", "", "NULL")))),
  );
  byId("grid").replaceChildren(element("thead", "", element("tr", "", ...headings)), element("tbody", "", ...lines));
  const shown = rows.length < numRows ? `first ${rows.length} of ` : "";
  byId("result-note").textContent = `${shown}${formatCount(numRows, "row")} · ${formatTime(time)}`;
}

export function showStatus(text: string): void {
  byId("status").replaceChildren(text);
}

export function showProblem({ errorClass, reason, row }: Problem): void {
  const place = row === undefined ? "" : ` (row ${row})`;
  byId("status").replaceChildren(element("strong", "", errorClass), ` ${reason}${place}`);
}

export function clearRace(note = "Run the query both ways, here in your browser."): void {
  showVerdict("?", "unknown");
  for (const mode of ["codegen", "interpreted"] as const) showLane(mode, 0, "");
  byId("race-note").textContent = note;
}

export function showRace({ times, rows, lap, laps }: Standings): void {
  const best = Math.min(times.codegen, times.interpreted);
  const ratio = times.interpreted / times.codegen;
  showVerdict(ratio.toFixed(ratio < 10 ? 1 : 0), "");
  for (const mode of ["codegen", "interpreted"] as const) {
    const speed = rows ? `${formatCompact((rows * 1000) / times[mode])} rows/s · ` : "";
    showLane(mode, best / times[mode], speed + formatTime(times[mode]));
  }
  const input = rows ? ` over ${formatCount(rows, "row")}` : "";
  byId("race-note").textContent = lap < laps ? `Lap ${lap} of ${laps}…` : `One run${input}, median of ${laps} laps.`;
}

function showVerdict(ratio: string, className: string): void {
  byId("verdict").replaceChildren(element("strong", className, `${ratio}×`), " the interpreter's speed");
}

function showLane(mode: Mode, share: number, label: string): void {
  byId(`${mode}-bar`).style.width = `${100 * share}%`;
  byId(`${mode}-speed`).textContent = label;
}
