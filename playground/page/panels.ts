/** Draws what the worker reports. */
import type { Mode } from "../../src/index.js";
import type { ColumnHelp, Preview, Problem, Standings } from "../protocol.js";
import { byId, element } from "./dom.js";
import { formatCompact, formatCount, formatTime } from "./numbers.js";

export function showColumns(columns: readonly ColumnHelp[], note: string): void {
  const items = columns.map(({ name, type }) => element("li", "", element("span", "", name), element("small", "", type)));
  byId("columns").replaceChildren(...items);
  byId("data-note").textContent = note;
}

export function showResult({ columns, rows, numRows }: Preview, time: number): void {
  const alignments = columns.map(({ isNumeric }) => (isNumeric ? "numeric" : ""));
  const headings = columns.map(({ name, type }, i) => element("th", alignments[i], element("span", "", name), element("small", "", type)));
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
  byId("verdict").replaceChildren(element("strong", "unknown", "?×"), " kernel against interpreter");
  for (const mode of ["codegen", "interpreted"] as const) showLane(mode, 0, "");
  byId("race-note").textContent = note;
}

export function showRace({ times, rows, lap, laps }: Standings): void {
  const [best, worst] = Object.values(times).toSorted((a, b) => a - b);
  const ratio = (worst / best).toLocaleString("en", { maximumFractionDigits: worst < 10 * best ? 1 : 0 });
  const winner = times.codegen === best ? "as a kernel" : "interpreted";
  byId("verdict").replaceChildren(element("strong", "", `${ratio}×`), ` as fast ${winner}`);
  for (const mode of ["codegen", "interpreted"] as const) {
    const speed = rows ? `${formatCompact((rows * 1000) / times[mode])} rows/s · ` : "";
    showLane(mode, best / times[mode], speed + formatTime(times[mode]));
  }
  const input = rows ? ` over ${formatCount(rows, "row")}` : "";
  byId("race-note").textContent = lap < laps ? `Lap ${lap} of ${laps}…` : `One run${input}, median of ${laps} laps.`;
}

function showLane(mode: Mode, share: number, label: string): void {
  byId(`${mode}-bar`).style.width = `${100 * share}%`;
  byId(`${mode}-speed`).textContent = label;
}
