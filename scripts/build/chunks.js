/** An entry's chunk, and every chunk that loads with it. */
export function withImports(bundle, entry) {
  const chunks = new Set([bundle[entry]]);
  for (const chunk of chunks) {
    for (const imported of chunk.imports) if (bundle[imported]) chunks.add(bundle[imported]);
  }
  return chunks;
}
