// gzip looks back only 32 KB, and a near repeat costs less than a far one. Function declarations are hoisted, so their
// order means nothing, and each can go where the code just before it is most like it.
import { minifySync } from "rolldown/experimental";
import { parseAst } from "rolldown/parseAst";
import { withImports } from "./chunks.js";

/** Over this many characters, a phrase fades to about a third. These three numbers were found by trial. */
const MEMORY = 100_000;
const PHRASE_LENGTH = 5;
/** Added to each statement's weight, so that a tiny one does not win on a single phrase. */
const BASE_WEIGHT = 1;

function namesOf({ id, declarations, specifiers }) {
  return (declarations ?? [{ id }]).flatMap(({ id }) => id?.name ?? specifiers?.map(({ local }) => local.name) ?? []);
}

/** Each statement with its length and phrases once minified. Top-level names get two letters that no other text has. */
function statementsOf(code) {
  const { body } = parseAst(code);
  const shortNames = new Map(body.flatMap(namesOf).map((name, i) => [name, String.fromCharCode(0x100 + i).repeat(2)]));
  return body.map(({ type, start, end }) => {
    const text = code.slice(start, end);
    const minified = /Import|Export/.test(type) ? "" : minifySync("a.js", text, { mangle: { toplevel: false } }).code;
    const short = minified.replace(/(?<![.\w"])[\w$]+/g, (word) => shortNames.get(word) ?? word);
    const phrases = new Set(short.match(/[\u0100-\u1fff]{2}/g));
    for (let at = PHRASE_LENGTH; at <= short.length; at++) phrases.add(short.slice(at - PHRASE_LENGTH, at));
    return {
      text,
      isHoisted: type === "FunctionDeclaration",
      length: short.length,
      phrases,
      weight: BASE_WEIGHT,
      seen: 0,
    };
  });
}

/** The phrases that several statements have. A rare one weighs more. */
function sharedPhrases(statements) {
  const phrases = new Map();
  for (const statement of statements) {
    for (const text of statement.phrases) {
      if (!phrases.has(text)) phrases.set(text, { owners: [], recency: 0 });
      phrases.get(text).owners.push(statement);
    }
  }
  for (const phrase of phrases.values()) {
    phrase.weight = phrase.owners.length > 1 ? Math.log(statements.length / phrase.owners.length) : 0;
    for (const owner of phrase.owners) owner.weight += phrase.weight;
  }
  return phrases;
}

/** Takes, again and again, the statement of which most has been seen lately. Only functions may jump the queue. */
function reorder(code) {
  const waiting = statementsOf(code);
  const phrases = sharedPhrases(waiting);
  const texts = [];
  let position = 0;
  while (waiting.length > 0) {
    const nextInOrder = waiting.find(({ isHoisted }) => !isHoisted);
    const best = waiting
      .filter((statement) => statement.isHoisted || statement === nextInOrder)
      .reduce((a, b) => (b.seen / b.weight > a.seen / a.weight ? b : a));
    waiting.splice(waiting.indexOf(best), 1);
    texts.push(best.text);
    position += best.length;
    // Letting the present grow ranks as letting the past fade does.
    const recency = Math.exp(position / MEMORY);
    for (const text of best.phrases) {
      const phrase = phrases.get(text);
      for (const owner of phrase.owners) owner.seen += (recency - phrase.recency) * phrase.weight;
      phrase.recency = recency;
    }
  }
  return `${texts.join("\n")}\n`;
}

/** Reorders the functions of the entry and of all that it imports. */
export function similarTogether(entry) {
  return {
    name: "similar-together",
    generateBundle(_, bundle) {
      for (const chunk of withImports(bundle, entry)) chunk.code = reorder(chunk.code);
    },
  };
}
