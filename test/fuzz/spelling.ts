/** How a call is written: as a function, or in the syntax that stands for it. */
import type { Dice } from "./dice.js";
import { sqlOf, type Term } from "./sample.js";

type Parts = Term["parts"];

const PREFIXES: Readonly<Record<string, string>> = { negative: "-", positive: "+", "~": "~", not: "NOT" };
const SUFFIXES: Readonly<Record<string, string>> = {
  isnull: "IS NULL",
  isnotnull: "IS NOT NULL",
  "truth value": "IS UNKNOWN",
};
const INFIXES: Readonly<Record<string, readonly string[]>> = {
  "=": ["=", "=", "!=", "<>"],
  "<=>": ["<=>", "IS DISTINCT FROM", "IS NOT DISTINCT FROM"],
  concat: ["||"],
  and: ["AND"],
  or: ["OR"],
  div: ["DIV"],
  like: ["LIKE", "NOT LIKE"],
  ilike: ["ILIKE"],
  rlike: ["RLIKE"],
};

function joined(items: readonly (Term | string)[], separator: string): Parts {
  return items.flatMap((item, i) => (i === 0 ? [item] : [separator, item]));
}

/** The text of a string literal that the syntax takes bare: a unit or a path. */
function bare(term: Term, shape: RegExp, otherwise: string): string {
  return shape.exec(sqlOf(term))?.[1] ?? otherwise;
}

export function spell(dice: Dice, name: string, args: readonly Term[]): Parts {
  const [first, ...rest] = args;
  const asFunction = [`${/^\w+$/.test(name) ? name : `\`${name}\``}(`, ...joined(args, ", "), ")"];
  if (args.length === 0) return asFunction;
  const negation = dice.percent(20) ? " NOT" : "";
  switch (name) {
    case "when": {
      const keyword = (i: number): string => (i % 2 === 1 ? " THEN " : i === args.length - 1 ? " ELSE " : " WHEN ");
      return ["CASE", ...args.flatMap((arg, i) => [keyword(i), arg]), " END"];
    }
    case "in":
      return ["(", first, `${negation} IN (`, ...joined(rest, ", "), "))"];
    case "between":
      return ["(", first, `${negation} BETWEEN `, ...joined(rest, " AND "), ")"];
    case "extract":
      return [`extract(${bare(first, /^'(\w+)'$/, "YEAR")} FROM `, ...rest, ")"];
    case "timestampadd":
    case "timestampdiff":
      return [`${name}(`, ...joined([bare(first, /^'(\w+)'$/, "DAY"), ...rest], ", "), ")"];
    case ":":
      return ["(", first, `:${bare(args[args.length - 1], /^'\$\.([\w.[\]]+)'$/, "a")})`];
    // After ARRAY, MAP or STRUCT, Spark's lexer takes these for the end of a type.
    case ">>":
    case ">>>":
      return asFunction;
    case "and":
    case "or":
      return ["(", ...joined(args, ` ${name.toUpperCase()} `), ")"];
  }
  if (/^[a-z_]+$/.test(name) && name !== "not" && dice.percent(30)) return asFunction;
  if (args.length === 1 && Object.hasOwn(PREFIXES, name)) return [`(${PREFIXES[name]} `, first, ")"];
  if (args.length === 1 && Object.hasOwn(SUFFIXES, name)) return ["(", first, ` ${SUFFIXES[name]})`];
  const symbols = Object.hasOwn(INFIXES, name) ? INFIXES[name] : /^\W+$/.test(name) ? [name] : undefined;
  return symbols && args.length === 2 ? ["(", first, ` ${dice.pick(symbols)} `, ...rest, ")"] : asFunction;
}
