// astring prints all of JavaScript, with comments and source maps, from one table that no bundler can thin out.
// Kernels need about half of it, so they get a copy without the rest. `toModule` imports the package itself.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseAst } from "rolldown/parseAst";
import { nodesOf, replaceAll } from "./syntax.js";

const PRINTER = new URL(import.meta.resolve("astring"));
const ID = fileURLToPath(PRINTER);
const TABLES = ["GENERATOR", "EXPRESSIONS_PRECEDENCE"];

/** The syntax that kernels never have. A template that needs some of it fails the build. */
const UNUSED_SYNTAX = new RegExp(
  "^(Program|StaticBlock|Super|MetaProperty|PrivateIdentifier|PropertyDefinition|MethodDefinition|RegExpLiteral|" +
    "(Continue|DoWhile|ForIn|ForOf)Statement|SequenceExpression|(Array|Object|Assignment)Pattern|" +
    "(Class|Import|Export|Template|Tagged|Yield|Await|This|Chain|With|Switch|Debugger)[A-Z]\\w+)$",
);

/** What no node of a kernel has set. */
const UNUSED_FLAGS = ["async", "generator", "method", "optional", "regex"];

/** astring's own, as it is when given no options. */
const GENERATE = `function generate(node) {
  const state = {
    output: "", indent: "  ", lineEnd: "\\n", indentLevel: 0,
    generator: GENERATOR,
    write(code) { this.output += code; },
  };
  GENERATOR[node.type](node, state);
  return state.output;
}`;

function editsOf(node) {
  if (node.type === "FunctionDeclaration" && node.id.name === "generate") return [[node, GENERATE]];
  if (node.type === "MemberExpression") {
    if (node.property.name === "expressionsPrecedence") return [[node, "EXPRESSIONS_PRECEDENCE"]];
    return node.object.name === "node" && UNUSED_FLAGS.includes(node.property.name) ? [[node, "null"]] : [];
  }
  // The second argument is for source maps.
  if (node.callee?.property?.name === "write" && node.arguments.length === 2)
    return [[{ start: node.arguments[0].end, end: node.arguments[1].end }, ""]];
  if (node.type === "IfStatement") {
    const asksForComments = [...nodesOf(node.test)].some(({ name }) => name === "writeComments");
    const checksHost = [...nodesOf(node.test)].some(({ name }) => name === "prototype");
    return asksForComments || checksHost ? [[node.test, "false"]] : [];
  }
  if (node.type !== "VariableDeclarator" || !TABLES.includes(node.id.name)) return [];
  // Each goes with its comma.
  return node.init.properties.flatMap(({ key, start, end }) =>
    UNUSED_SYNTAX.test(key.name) ? [[{ start, end: end + 1 }, ""]] : [],
  );
}

function trim(code) {
  return replaceAll(code, [...nodesOf(parseAst(code))].flatMap(editsOf));
}

export function trimmedPrinter(importer) {
  return {
    name: "trimmed-printer",
    transform: {
      filter: { id: /codegen[\\/]/ },
      handler(code, id) {
        const missing = code.match(/(?<=type: ")\w+/g)?.find((type) => UNUSED_SYNTAX.test(type));
        if (missing) this.error(`Take ${missing} out of UNUSED_SYNTAX in ${import.meta.url}`);
        return importer.test(id) ? code.replace('"astring"', '"./astring"') : null;
      },
    },
    resolveId: { filter: { id: /^\.\/astring$/ }, handler: () => ID },
    load: (id) => (id === ID ? trim(readFileSync(PRINTER, "utf8")) : null),
    generateBundle() {
      this.emitFile({
        type: "asset",
        fileName: "LICENSE.astring",
        source: readFileSync(new URL("../LICENSE", PRINTER)),
      });
    },
  };
}
