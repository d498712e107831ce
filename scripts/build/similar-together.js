// gzip looks back only 32 KB, and a near repeat costs less than a far one. Function declarations are hoisted, so their
// order means nothing, and each can go where the code around it is most like it. Any other declaration keeps its
// order only with those that it may reach or be reached by.
import { minifySync } from "rolldown/experimental";
import { parseAst } from "rolldown/parseAst";
import { withImports } from "./chunks.js";

// These numbers were found by trial.
const PHRASE_LENGTH = 5;
/** A phrase in this many statements is near wherever it goes. */
const COMMON = 150;
/** One in fewer than this many tells that they are alike. */
const RARE = 30;
/** How many of the statements that are most like it a declaration tries to stand beside. */
const NEIGHBOURS = 16;
const PASSES = 12;

/** Roughly the bits for a phrase, by its distance from the last in steps of 32. At the window's end it is a miss. */
const COSTS = Float32Array.from({ length: 1024 }, (_, i) => Math.log2(32 * i + 100) + Math.max(i - 963, 0) / 3);

function costOf(distance) {
  return COSTS[Math.min(distance >> 5, 1023)];
}

function namesOf({ id, declarations, specifiers }) {
  return (declarations ?? [{ id }]).flatMap(({ id }) => id?.name ?? specifiers?.map(({ local }) => local.name) ?? []);
}

/** Each statement with its length and phrases once minified. Top-level names get two letters that no other text has. */
function statementsOf(code) {
  const { body } = parseAst(code);
  const shortNames = new Map(body.flatMap(namesOf).map((name, i) => [name, String.fromCharCode(0x100 + i).repeat(2)]));
  const ownersOf = new Map();
  const declarers = new Map();
  return body.map((node) => {
    const { type, start, end } = node;
    const text = code.slice(start, end);
    const minified = /Import|Export/.test(type) ? "" : minifySync("a.js", text, { mangle: { toplevel: false } }).code;
    const short = minified.replace(/(?<![.\w"])[\w$]+/g, (word) => shortNames.get(word) ?? word);
    const phrases = new Set(short.match(/[\u0100-\u1fff]{2}/g));
    for (let at = PHRASE_LENGTH; at <= short.length; at++) phrases.add(short.slice(at - PHRASE_LENGTH, at));
    const isHoisted = type === "FunctionDeclaration";
    const isDeclaration = /^(Function|Variable|Class)Declaration$/.test(type);
    const mentions = () => text.match(/(?<![\w$])[\w$]+/g).flatMap((word) => declarers.get(word) ?? []);
    const statement = {
      text,
      isHoisted,
      isDeclaration,
      mentions,
      length: short.length,
      at: 0,
      phrases: [],
      barriers: [],
    };
    if (isDeclaration) for (const name of namesOf(node)) declarers.set(name, statement);
    // A phrase stands for the list of the statements that have it.
    for (const phrase of phrases) {
      if (!ownersOf.has(phrase)) ownersOf.set(phrase, []);
      ownersOf.get(phrase).push(statement);
      statement.phrases.push(ownersOf.get(phrase));
    }
    return statement;
  });
}

function mostAlike({ phrases }) {
  const likeness = new Map();
  for (const owners of phrases.filter(({ length }) => length < RARE)) {
    for (const owner of owners) likeness.set(owner, (likeness.get(owner) ?? 0) + 1 / owners.length);
  }
  return [...likeness.keys()].sort((a, b) => likeness.get(b) - likeness.get(a)).slice(0, NEIGHBOURS);
}

/** Notes the statements that each must not pass. One that is no declaration may change anything. */
function addBarriers(statements) {
  const inOrder = statements.filter(({ isHoisted }) => !isHoisted);
  for (const statement of inOrder) {
    const reached = new Set(statement.isDeclaration ? [statement] : inOrder);
    for (const each of reached) {
      each.mentioned ??= new Set(each.mentions());
      for (const mentioned of each.mentioned) reached.add(mentioned);
    }
    for (const other of inOrder.filter((each) => each !== statement && reached.has(each))) {
      statement.barriers.push(other);
      other.barriers.push(statement);
    }
  }
}

function canMoveTo({ at: from, barriers }, position) {
  return barriers.every(({ at, length }) => (at < from ? at + length <= position : at >= position));
}

/** Where the statement would add the least: where it is, or beside one that is like it. */
function bestPosition(statement) {
  statement.neighbours ??= mostAlike(statement);
  const beside = statement.neighbours.flatMap(({ at, length }) => [at, at + length]);
  const positions = [statement.at, ...beside.filter((at) => canMoveTo(statement, at))];
  const costs = positions.map(() => 0);
  const half = statement.length >> 1;
  for (const owners of statement.phrases.filter(({ length }) => length > 1 && length < COMMON)) {
    // Two more, far off, stand for the ends of the text.
    const middles = new Int32Array(owners.length + 1);
    for (const [i, owner] of owners.entries()) middles[i] = owner === statement ? -1e7 : owner.at + (owner.length >> 1);
    middles[owners.length] = 1e7;
    middles.sort();
    for (let i = 0; i < positions.length; i++) {
      let next = 1;
      while (middles[next] < positions[i]) next++;
      const before = positions[i] - middles[next - 1];
      const after = middles[next] - positions[i];
      costs[i] += costOf(before + half) + costOf(after + half) - costOf(before + after);
    }
  }
  return positions[costs.indexOf(Math.min(...costs))];
}

function layOut(statements) {
  let at = 0;
  for (const statement of statements) {
    statement.at = at;
    at += statement.length;
  }
}

/** Moves each statement in turn to its best place, several times over. */
function reorder(code) {
  const statements = statementsOf(code);
  addBarriers(statements);
  layOut(statements);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const moved of statements.filter(({ isDeclaration }) => isDeclaration)) {
      const position = bestPosition(moved);
      if (position === moved.at) continue;
      statements.splice(statements.indexOf(moved), 1);
      statements.splice(statements.findLastIndex(({ at, length }) => at + length <= position) + 1, 0, moved);
      layOut(statements);
    }
  }
  return `${statements.map(({ text }) => text).join("\n")}\n`;
}

/** Reorders the declarations of the entry and of all that it imports. */
export function similarTogether(entry) {
  return {
    name: "similar-together",
    generateBundle(_, bundle) {
      for (const chunk of withImports(bundle, entry)) chunk.code = reorder(chunk.code);
    },
  };
}
