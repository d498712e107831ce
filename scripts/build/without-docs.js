// Function records carry their reference text and examples. The docs and the tests read those from the sources,
// and no running query does, so the build leaves them out.
import { nodesOf, replaceAll } from "./syntax.js";

const DOCUMENTATION = /^(doc|examples?|syntaxOnly)$/;

/** A record's own properties, and the arguments that the file's record makers put into them. */
function documentationIn(program) {
  const nodes = [...nodesOf(program)];
  const makers = new Map(nodes.filter(({ type }) => type === "FunctionDeclaration").map((f) => [f.id.name, f.params]));
  return nodes.flatMap((node) => {
    if (node.type === "ObjectExpression") {
      // Each goes with its comma.
      return node.properties.flatMap(({ key, start }, i) =>
        DOCUMENTATION.test(key?.name) ? [[{ start, end: node.properties[i + 1]?.start ?? node.end - 1 }, ""]] : [],
      );
    }
    const parameters = (node.type === "CallExpression" && makers.get(node.callee.name)) || [];
    return parameters.flatMap(({ name }, i) =>
      DOCUMENTATION.test(name) && node.arguments[i] ? [[node.arguments[i], "0"]] : [],
    );
  });
}

export function withoutDocs() {
  return {
    name: "without-docs",
    transform: {
      filter: { id: /src[\\/]functions[\\/]/ },
      handler(code) {
        return replaceAll(code, documentationIn(this.parse(code, { lang: "ts" })));
      },
    },
  };
}
