/** `gnista/module`: for build steps. It is an entry point of its own, so that pages need not download it. */
import { writeModule } from "../codegen/module/index.js";
import { fail } from "./errors.js";
import { withText } from "./query/locate.js";
import { Query } from "./query/query.js";

/** The text of a module's two files. */
export interface ExportedModule {
  /** JavaScript, whose default export runs the query. */
  readonly code: string;
  /** TypeScript declarations, for a `.d.ts` file beside it. */
  readonly types: string;
}

/** The query as an ES module that needs only `gnista/runtime`, with its declarations. */
export function toModule(query: Query): ExportedModule {
  if (!(query instanceof Query)) fail("INVALID_INPUT", "toModule() takes what compile() returns.");
  const { optimized, layout, settings } = query.compilation;
  return withText(layout.sql, () => writeModule(optimized, layout, settings.session));
}
