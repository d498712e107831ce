// Rolldown inlines a constant only if its file exports it, and esbuild leaves the rest as variables in a user's bundle.
import { resolve } from "node:path";

export function inlinedConstants(entries) {
  const publicFiles = new Set(Object.values(entries).map((path) => resolve(path)));
  return {
    name: "inlined-constants",
    transform: {
      filter: { id: /\.ts$/ },
      handler: (code, id) => (publicFiles.has(id) ? null : code.replace(/^const (?=[A-Z][A-Z\d_]* = )/gm, "export $&")),
    },
  };
}
