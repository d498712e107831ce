import { lead, type Race } from "./engines.js";
import { times } from "./measure.js";

const ROW_HEIGHT = 24;
const TOP = 56;
/** Where a tie lies, and how far a factor of two takes a bar from there. */
const EVEN_X = 280;
const DOUBLING = 64;

/** An SVG with a bar for each workload, on a logarithmic scale around the faster of DuckDB and Polars. */
export function drawChart(races: readonly Race[]): string {
  const leads = races.map((race) => ({ name: race.name, ratio: lead(race) ?? 1 })).sort((a, b) => b.ratio - a.ratio);
  const x = (ratio: number): number => Math.round(EVEN_X + Math.log2(ratio) * DOUBLING);
  const bottom = TOP + leads.length * ROW_HEIGHT;
  const grid = [0.25, 0.5, 1, 2, 4, 8, 16, 32].map(
    (ratio) =>
      `<path d="M${x(ratio)} ${TOP - 6}V${bottom}" stroke="${ratio === 1 ? "#57606a" : "#e1e4e8"}"/>` +
      `<text x="${x(ratio)}" y="${bottom + 16}" text-anchor="middle" fill="#57606a">${ratio}×</text>`,
  );
  const bars = leads.map(({ name, ratio }, i) => {
    const y = TOP + i * ROW_HEIGHT;
    const [left, right] = [Math.min(x(ratio), EVEN_X), Math.max(x(ratio), EVEN_X)];
    return (
      `<text x="16" y="${y + 13}">${name}</text>` +
      `<rect x="${left}" y="${y}" width="${right - left}" height="17" fill="${ratio >= 1 ? "#1a7f64" : "#c2410c"}"/>` +
      `<text x="${right + 6}" y="${y + 13}">${times(ratio)}</text>`
    );
  });
  const title = "gnista's speed over the faster of DuckDB and Polars, one thread";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 700 ${bottom + 30}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="16" y="28" font-size="15" font-weight="bold">${title}</text>`,
    ...grid,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
