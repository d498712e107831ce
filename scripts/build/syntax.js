/** Every node of an ESTree, parents first. */
export function* nodesOf(tree) {
  if (typeof tree !== "object" || tree === null) return;
  if (typeof tree.type === "string") yield tree;
  for (const child of Object.values(tree)) yield* nodesOf(child);
}

/** Takes pairs of a range and its new text. A range within another is left to that one. */
export function replaceAll(code, edits) {
  let result = "";
  let position = 0;
  for (const [{ start, end }, text] of edits.toSorted(([a], [b]) => a.start - b.start)) {
    if (start < position) continue;
    result += code.slice(position, start) + text;
    position = end;
  }
  return result + code.slice(position);
}
