// acorn is a sixth of the library's size and much of its start-up time, and all that it ever parses is the fixed
// templates in codegen/. So it parses them here, and each template's text gives way to its tree.
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseAst } from "rolldown/parseAst";
import { tsImport } from "tsx/esm/api";
import { nodesOf, replaceAll } from "./syntax.js";

const PARSER = "codegen/syntax/parse.ts";
const GOALS = { js: "expression", emit: "statements", statements: "statements", statementsOf: "statements" };

const HOLE = /^\$(\d+)\$$/;
const NEXT_HOLE = '""';

/**
 * A tree's shapes, parents first. A list's shape is its length and an identifier's is its name, which is left out for
 * a hole that comes in its turn. Any other node's shape is the node with `[]` for each child.
 */
function shapesOf(tree, holes = { next: 0 }) {
  if (tree.type === "Identifier") {
    const isNextHole = HOLE.exec(tree.name)?.[1] === `${holes.next}`;
    if (isNextHole) holes.next++;
    return [isNextHole ? NEXT_HOLE : JSON.stringify(tree.name)];
  }
  const isChild = (value) => typeof value === "object" && value !== null && !(value instanceof RegExp);
  const spell = (value) =>
    typeof value === "string" ? JSON.stringify(value) : typeof value === "bigint" ? `${value}n` : value;
  // The printer spells a literal that has no raw text, and takes a missing field for false or null.
  const isImplied = ([key, value]) =>
    key === "raw"
      ? value === `${spell(tree.value)}`
      : key === "start" || key === "end" || (key !== "value" && !value && !Array.isArray(tree));
  const fields = Object.entries(tree).filter((field) => !isImplied(field));
  const shape = Array.isArray(tree)
    ? `${tree.length}`
    : `{ ${fields.map(([key, value]) => `${key}: ${isChild(value) ? "[]" : spell(value)}`).join(", ")} }`;
  return [shape, ...fields.flatMap(([, value]) => (isChild(value) ? shapesOf(value, holes) : []))];
}

/** Most shapes are written as their rank by frequency: how many whole alphabets, if any, and a letter for the rest. */
function spellRank(rank) {
  return `${Math.floor(rank / 26) || ""}${(10 + (rank % 26)).toString(36)}`;
}

/** A name or a whole number is written where it stands, in quotes or parentheses. */
function inPlace(shape) {
  const number = /^\{ type: "Literal", value: (\d+) \}$/.exec(shape);
  if (number) return `(${number[1]})`;
  return /^"\w+"$/.test(shape) ? shape : undefined;
}

/** Stands in for the parser. */
function decode([text], shapes) {
  const symbols = text.matchAll(/"(\w+)"|\((\d+)\)|(\d*)(.)/g);
  let holes = 0;
  const read = () => {
    const [, name, number, alphabets, letter] = symbols.next().value;
    if (number) return { type: "Literal", value: Number(number) };
    const shape = name ?? shapes[26 * alphabets + Number.parseInt(letter, 36) - 10];
    if (typeof shape === "number") return Array.from({ length: shape }, read);
    if (typeof shape === "string") return { type: "Identifier", name: shape || `$${holes++}$` };
    const node = { ...shape };
    for (const key in node) if (Array.isArray(node[key])) node[key] = read();
    return node;
  };
  return read();
}

function templatesIn(code, parseTemplate) {
  return [...nodesOf(parseAst(code, { lang: "ts" }))]
    .filter(({ type }) => type === "TaggedTemplateExpression")
    .flatMap(({ tag, quasi: { quasis } }) => {
      const name = (tag.property ?? tag).name;
      if (name === "raw") return [];
      if (!GOALS[name]) throw new Error(`Add the template tag ${name} to GOALS in ${import.meta.url}`);
      const parts = quasis.map(({ value }) => value.cooked);
      return { quasis, shapes: shapesOf(parseTemplate(parts, GOALS[name])) };
    });
}

/** The tree goes before the first hole, and the holes stay where they are. */
function editsOf({ quasis, shapes }, ranked) {
  const text = shapes.map((shape) => inPlace(shape) ?? spellRank(ranked.indexOf(shape))).join("");
  return quasis.map((part, i) => [part, `${i === 0 ? `\`${text}` : "}"}${part.tail ? "`" : "${"}`]);
}

function byFrequency(items) {
  const counts = new Map();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts.keys()].sort().sort((a, b) => counts.get(b) - counts.get(a));
}

export async function parsedTemplates() {
  const { parseTemplate } = await tsImport(`../../${PARSER}`, import.meta.url);
  const files = readdirSync("codegen", { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => {
      const id = resolve("codegen", path);
      const code = readFileSync(id, "utf8");
      return { id, code, templates: templatesIn(code, parseTemplate) };
    });
  const ranked = byFrequency(
    files.flatMap(({ templates }) => templates.flatMap(({ shapes }) => shapes)).filter((shape) => !inPlace(shape)),
  );
  const sources = new Map();
  for (const { id, code, templates } of files) {
    const edits = templates.flatMap((template) => editsOf(template, ranked));
    sources.set(id, replaceAll(code, edits));
  }
  sources.set(
    resolve(PARSER),
    `const SHAPES = [${ranked.join(",\n")}];
    ${decode}
    export const parseTemplate = (template) => decode(template, SHAPES);`,
  );
  return { name: "parsed-templates", load: (id) => sources.get(id) };
}
