/** `npm run docs`: rewrites the generated pages. */
import { writeFileSync } from "node:fs";
import { docPages } from "./doc-pages.js";

for (const [path, text] of docPages()) writeFileSync(new URL(`../${path}`, import.meta.url), text);
