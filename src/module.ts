/** `gnista/module`: for build steps. It is an entry point of its own, so that pages need not download it. */
import { type ExportedModule, writeModule } from "../codegen/module/index.js";
import { fail } from "./errors.js";
import { withText } from "./query/locate.js";
import { Query } from "./query/query.js";

export type { ExportedModule };

/** The query as an ES module that needs only `gnista/runtime`, with its declarations. */
export function toModule(query: Query): ExportedModule {
  if (!(query instanceof Query)) fail("INVALID_INPUT", "toModule() takes what compile() returns.");
  const { optimized, layout, settings } = query.compilation;
  return withText(layout.sql, () => writeModule(optimized, layout, settings.session));
}
