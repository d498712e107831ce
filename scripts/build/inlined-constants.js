// The sources name many values only to explain them. Each name would cost bytes in a user's bundle, since esbuild
// leaves a top-level constant as a variable.
import { resolve } from "node:path";
import { parseAst } from "rolldown/parseAst";
import { nodesOf, replaceAll } from "./syntax.js";

/** The identifiers that stand for a whole property, element or argument, outside every function. */
function operandsIn(node) {
  if (typeof node !== "object" || node === null || /Function|Class/.test(node.type)) return [];
  const operands = {
    Property: node.shorthand ? [] : [node.value],
    SpreadElement: [node.argument],
    ArrayExpression: node.elements,
    CallExpression: node.arguments,
  };
  const own = operands[node.type]?.filter((operand) => operand?.type === "Identifier") ?? [];
  return [...own, ...Object.values(node).flatMap(operandsIn)];
}

/** Moves each function or constant that only one top-level table mentions into that table. */
function inlineIntoTables(code) {
  const { body } = parseAst(code);
  const mentions = new Map();
  for (const { type, name } of nodesOf(body)) {
    if (type === "Identifier") mentions.set(name, (mentions.get(name) ?? 0) + 1);
  }
  const definitions = new Map();
  for (const statement of body) {
    const declared = statement.kind === "const" ? statement.declarations[0] : statement;
    const isMovable =
      statement.type === "FunctionDeclaration" || (declared.init && statement.declarations.length === 1);
    if (isMovable && mentions.get(declared.id.name) === 2) {
      definitions.set(declared.id.name, { statement, value: declared.init ?? declared });
    }
  }
  const movesInto = (node) => operandsIn(node).filter(({ name }) => definitions.has(name));
  const print = (node) => {
    const edits = movesInto(node).map(({ name, start, end }) => [
      { start: start - node.start, end: end - node.start },
      print(definitions.get(name).value),
    ]);
    return replaceAll(code.slice(node.start, node.end), edits);
  };
  const moved = new Set(movesInto(body).map(({ name }) => definitions.get(name).statement));
  return replaceAll(
    code,
    body.map((statement) => [statement, moved.has(statement) ? "" : print(statement)]),
  );
}

export function inlinedConstants(entries) {
  const publicFiles = new Set(Object.values(entries).map((path) => resolve(path)));
  return {
    name: "inlined-constants",
    // Rolldown inlines numbers and strings itself, but only those that their file exports.
    transform: {
      filter: { id: /\.ts$/ },
      handler: (code, id) => (publicFiles.has(id) ? null : code.replace(/^const (?=[A-Z][A-Z\d_]* = )/gm, "export $&")),
    },
    renderChunk: inlineIntoTables,
  };
}
