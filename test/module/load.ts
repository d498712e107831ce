import { compile } from "../../src/index.js";
import { toModule } from "../../src/module.js";
import * as runtime from "../../src/module-runtime/index.js";

const EXPORTS = new Map(Object.entries(runtime));
const RUNTIME_URL = new URL("../../src/module-runtime/index.ts", import.meta.url);

/** Imports a module's text, as Node would from a file. */
export async function importModule(code) {
  const linked = code.replace('"gnista/runtime"', JSON.stringify(RUNTIME_URL));
  return (await import(`data:text/javascript;base64,${Buffer.from(linked).toString("base64")}`)).default;
}

/** The same at once, and without keeping the module for ever: it sees its imports and the globals, and nothing else. */
export function loadModule(code) {
  const [statement, list] = /^import \{ (.*) \} from "gnista\/runtime";$/m.exec(code);
  const names = list.split(", ");
  const body = code.replace(statement, '"use strict";').replace(/^export default /m, "return ");
  return new Function(...names, body)(...names.map((name) => EXPORTS.get(name)));
}

export function compileToModule(sql, options?) {
  return loadModule(toModule(compile(sql, { ...options, mode: "interpreted" })).code);
}
