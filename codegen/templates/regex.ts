/** Constant regular expressions that are simple enough to run on the bytes themselves. */
import type { CompiledRegex } from "../../src/runtime/regex/compile.js";
import { regexpExtract, regexpLike } from "../../src/runtime/regex/match.js";
import type { Site } from "../emit/invoke.js";
import { computed, type Operand } from "../emit/operand.js";
import type { Code } from "../syntax/nodes.js";
import { canMatchBytes, matcherFunction, UNDECIDED } from "./regex-matcher.js";
import type { Template, Templates } from "./template.js";
import { areBytes, rangeUnless } from "./text.js";

function simpleRegex(text: Operand, { constant }: Operand, site: Site): CompiledRegex | undefined {
  const regex = constant as CompiledRegex | undefined;
  return regex?.native && areBytes([text], site) && canMatchBytes(regex.tree) ? regex : undefined;
}

function search({ tree }: CompiledRegex, text: Operand, group: number, bounds: Code | undefined, { body }: Site): Code {
  const matcher = body.unit.declare({}, "match", () => matcherFunction(tree, group, bounds, body.unit));
  const [buffer, start, end] = text.get("range");
  return body.const("found", body.js`${matcher}(${buffer}, ${start}, ${end})`);
}

const like: Template = ([text, pattern], site) => {
  const regex = simpleRegex(text, pattern, site);
  if (!regex) return undefined;
  const { body } = site;
  const found = search(regex, text, 0, undefined, site);
  const result = body.let("test", body.js`${found} === 1`);
  body.if(body.js`${found} === ${UNDECIDED}`, () => body.emit`${result} = ${site.callHelper().value};`);
  return computed(body, result);
};

const extract: Template = ([text, pattern, { constant: group }], site) => {
  const regex = simpleRegex(text, pattern, site);
  if (!regex || typeof group !== "number" || group < 0 || group > regex.groupCount) return undefined;
  const { body } = site;
  const bounds = body.unit.declare(extract, "bounds", () => body.js`new Int32Array(new ArrayBuffer(8))`);
  const found = search(regex, text, group, bounds, site);
  const bound = (side: number): Code => body.js`${found} === 1 ? ${bounds}[${side}] : 0`;
  return rangeUnless(body.js`${found} === ${UNDECIDED}`, [text.get("range")[0], bound(0), bound(1)], site);
};

export const regexTemplates: Templates = [
  [regexpLike, like],
  [regexpExtract, extract],
];
