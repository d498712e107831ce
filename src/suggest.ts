/** The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) current[j] = Math.min(current[j], older[j - 2] + 1);
    }
    older = previous;
    previous = current;
  }
  return previous[b.length];
}

/** Names are compared by this many leading characters, which keeps the search cheap for huge ones. */
const COMPARED_LENGTH = 64;

/** Up to three candidates that `name` may be a misspelling of, nearest first; none if all are far off. */
export function nearestNames(name: string, candidates: Iterable<string>): string[] {
  const wanted = name.slice(0, COMPARED_LENGTH).toLowerCase();
  const tolerance = Math.max(1, Math.round(wanted.length / 3));
  return [...new Set(candidates)]
    .map((text) => ({ text, distance: editDistance(wanted, text.slice(0, COMPARED_LENGTH).toLowerCase()) }))
    .filter(({ distance }) => distance <= tolerance)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, 3)
    .map(({ text }) => text);
}
