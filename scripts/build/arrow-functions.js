// An arrow function minifies better than a declaration, but it is not hoisted, and V8 checks on each call that it
// has been defined. So the helpers that kernels call stay as they are, and only the compiler's functions change.
import { parseAst } from "rolldown/parseAst";
import { withImports } from "./chunks.js";
import { nodesOf, replaceAll } from "./syntax.js";

function withArrows(code) {
  const { body } = parseAst(code);
  const definitions = new Map(
    body.flatMap((statement) => (statement.declarations ?? [statement]).map(({ id }) => [id?.name, statement])),
  );
  /** What the statements so far may have called as they ran. */
  const reached = new Set();
  const reach = (statement) => {
    if (!statement || reached.has(statement)) return;
    reached.add(statement);
    for (const { name } of nodesOf(statement)) if (name) reach(definitions.get(name));
  };
  const edits = [];
  for (const statement of body) {
    const { type, id, generator, async } = statement;
    if (type !== "FunctionDeclaration") {
      reach(statement);
      continue;
    }
    const hasOwnScope = [...nodesOf(statement)].some(
      (node) => node.type === "ThisExpression" || node.name === "arguments",
    );
    if (reached.has(statement) || generator || async || hasOwnScope) continue;
    const [parameters, block] = [
      code.slice(id.end, statement.body.start),
      code.slice(statement.body.start, statement.end),
    ];
    edits.push([statement, `const ${id.name} = ${parameters}=> ${block};`]);
  }
  return replaceAll(code, edits);
}

/** Rewrites the functions that load with `entry` and not with `except`. */
export function arrowFunctions(entry, except) {
  return {
    name: "arrow-functions",
    generateBundle(_, bundle) {
      const untouched = withImports(bundle, except);
      for (const chunk of withImports(bundle, entry)) if (!untouched.has(chunk)) chunk.code = withArrows(chunk.code);
    },
  };
}
