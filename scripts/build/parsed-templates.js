// acorn is a sixth of the library's size and much of its start-up time, and all that it ever parses is the fixed
// templates in codegen/. So it parses them here, and each template's text gives way to its tree.
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseAst } from "rolldown/parseAst";
import { tsImport } from "tsx/esm/api";
import { nodesOf, replaceAll } from "./syntax.js";

const PARSER = "codegen/syntax/parse.ts";
const GOALS = { js: "expression", emit: "statements", statements: "statements", statementsOf: "statements" };

/**
 * A tree is written as its nodes' shapes, by number, parents first. A list's shape is its length. A node's shape is
 * the node with `[]` for each child.
 */
function encode(tree, shapes) {
  const isChild = (value) => typeof value === "object" && value !== null && !(value instanceof RegExp);
  const spell = (value) =>
    typeof value === "string" ? JSON.stringify(value) : typeof value === "bigint" ? `${value}n` : value;
  const fields = Object.entries(tree).filter(([key]) => key !== "start" && key !== "end");
  const shape = Array.isArray(tree)
    ? `${tree.length}`
    : `{ ${fields.map(([key, value]) => `${key}: ${isChild(value) ? "[]" : spell(value)}`).join(", ")} }`;
  if (!shapes.has(shape)) shapes.set(shape, shapes.size);
  return [shapes.get(shape), ...fields.flatMap(([, value]) => (isChild(value) ? encode(value, shapes) : []))];
}

/** Stands in for the parser. */
function decode(template, shapes) {
  const numbers = template[0].split(" ").reverse();
  const read = () => {
    const shape = shapes[Number.parseInt(numbers.pop(), 36)];
    if (typeof shape === "number") return Array.from({ length: shape }, read);
    const node = { ...shape };
    for (const key in node) if (Array.isArray(node[key])) node[key] = read();
    return node;
  };
  return read();
}

/** The tree goes before the first hole, and the holes stay where they are. */
function templateEdits(code, parseTemplate, shapes) {
  return [...nodesOf(parseAst(code, { lang: "ts" }))]
    .filter(({ type }) => type === "TaggedTemplateExpression")
    .flatMap(({ tag, quasi: { quasis } }) => {
      const name = (tag.property ?? tag).name;
      if (name === "raw") return [];
      if (!GOALS[name]) throw new Error(`Add the template tag ${name} to GOALS in ${import.meta.url}`);
      const tree = parseTemplate(
        quasis.map(({ value }) => value.cooked),
        GOALS[name],
      );
      const text = encode(tree, shapes)
        .map((number) => number.toString(36))
        .join(" ");
      return quasis.map((part, i) => [part, `${i === 0 ? `\`${text}` : "}"}${part.tail ? "`" : "${"}`]);
    });
}

export async function parsedTemplates() {
  const { parseTemplate } = await tsImport(`../../${PARSER}`, import.meta.url);
  const shapes = new Map();
  const sources = new Map();
  for (const path of readdirSync("codegen", { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .sort()) {
    const file = resolve("codegen", path);
    const code = readFileSync(file, "utf8");
    sources.set(file, replaceAll(code, templateEdits(code, parseTemplate, shapes)));
  }
  sources.set(
    resolve(PARSER),
    `const SHAPES = [${[...shapes.keys()].join(",\n")}];
    export const parseTemplate = (template) => (${decode})(template, SHAPES);`,
  );
  return { name: "parsed-templates", load: (id) => sources.get(id) };
}
