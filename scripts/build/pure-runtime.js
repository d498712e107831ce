// `gnista` and `gnista/runtime` share one chunk, so that errors, tables and types are the same classes in both.
// A user's bundler can drop an unused constant of that chunk only if it knows that computing it has no effect.
import { parse } from "acorn";
import { withImports } from "./chunks.js";

const PLAINLY_PURE = /^(Literal|Identifier|ClassExpression|\w*FunctionExpression)$/;

function annotate(code, fileName) {
  const { body } = parse(code, { ecmaVersion: "latest", sourceType: "module" });
  const effect = body.find(({ type }) => !type.endsWith("Declaration"));
  if (effect) throw new Error(`${fileName} must only declare, but runs ${code.slice(effect.start, effect.end)}`);
  const values = body
    .flatMap(({ declarations = [] }) => declarations.map(({ init }) => init))
    .filter((init) => init && !PLAINLY_PURE.test(init.type));
  return values.reduceRight(
    (text, { start, end }) =>
      `${text.slice(0, start)}/* @__PURE__ */ (() => (${text.slice(start, end)}))()${text.slice(end)}`,
    code,
  );
}

/** Marks every top-level value as pure, in the entry and in all that it imports. */
export function pureRuntime(entry) {
  return {
    name: "pure-runtime",
    generateBundle(_, bundle) {
      for (const chunk of withImports(bundle, entry)) chunk.code = annotate(chunk.code, chunk.fileName);
    },
  };
}
