export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** To three digits, with K, M or B. */
export function formatCompact(value: number): string {
  return value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });
}

export function formatTime(milliseconds: number): string {
  if (milliseconds === 0) return "under 1 ms";
  if (milliseconds < 0.09) return `${formatCompact(milliseconds * 1000)} µs`;
  return milliseconds < 999 ? `${formatCompact(milliseconds)} ms` : `${formatCompact(milliseconds / 1000)} s`;
}
