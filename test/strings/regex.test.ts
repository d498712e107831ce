import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { GnistaError } from "../../src/errors.js";
import { compileRegex } from "../../src/runtime/regex/compile.js";
import { compileLike, matchesLike } from "../../src/runtime/regex/like.js";
import { regexpExtract, regexpLike, regexpSplit } from "../../src/runtime/regex/match.js";
import { compileReplacement, regexpReplace } from "../../src/runtime/regex/replace.js";

const SEEDED = { seed: 5, numRuns: 3000 };

const joined = (pieces, maxLength) => fc.array(pieces, { maxLength }).map((parts) => parts.join(""));
const texts = joined(fc.constantFrom("a", "a", "b", "b", "A", " ", "\n", "\r", "é", "\u0301", "😀"), 8);
const failsWith =
  (errorClass, message = /./) =>
  (error) =>
    error.errorClass === errorClass && message.test(error.message);

function replace(text, regex, replacement) {
  return regexpReplace(text, regex, compileReplacement(replacement, regex), 1, 1e6);
}

test("any pattern gives a result or a GnistaError", () => {
  const fragments =
    "( ) (? (?< (?<= (?> (?x) (?iu) [ [^ ] && - { } {2} , | * + ? ^ $ . \\ \\1 \\k<a> \\Q \\E \\p{ \\x{ \\u \\b \\G \\R # a 0 😀 \udcff";
  const patterns = joined(fc.oneof(fc.constantFrom(...fragments.split(" ")), fc.string({ maxLength: 2 })), 8);
  const errorClasses = ["INVALID_PARAMETER_VALUE.PATTERN", "INVALID_REGEXP_REPLACE", "UNSUPPORTED_FEATURE"];
  fc.assert(
    fc.property(
      patterns,
      texts,
      joined(fc.constantFrom("$", "1", "\\", "{", "a", "}"), 3),
      (pattern, text, template) => {
        try {
          const regex = compileRegex(pattern);
          assert.type(regexpLike(text, regex), "boolean");
          assert.ok(regexpSplit(text, regex, -1).length > 0);
          assert.type(replace(text, regex, template), "string");
        } catch (error) {
          if (!(error instanceof GnistaError && errorClasses.includes(error.errorClass))) throw error;
        }
      },
    ),
    SEEDED,
  );
});

test("JavaScript's engine agrees with the backtracker wherever it is used", () => {
  const atom = fc.constantFrom(..."a b . [ab] [^a] \\w \\s 😀 (?i:a) ^ $ (?m:^) (?m:$) \\b \\B \\R \\1".split(" "));
  const quantifier = fc.constantFrom("", "", "", "", "*", "+", "?", "{2}", "*?", "+?", "??", "*+", "{1,2}+");
  const opener = fc.constantFrom("(", "(", "(?:", "(?>", "(?=", "(?!", "(?<=", "(?<!");
  const patternOf = (depth) => {
    const group = depth === 0 ? atom : fc.tuple(opener, patternOf(depth - 1)).map(([open, body]) => `${open}${body})`);
    const item = fc.tuple(fc.oneof(atom, atom, group), quantifier).map((parts) => parts.join(""));
    const sequence = fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(""));
    return fc.oneof(
      sequence,
      sequence,
      fc.tuple(sequence, sequence).map((options) => options.join("|")),
    );
  };
  let compared = 0;
  fc.assert(
    fc.property(patternOf(2), fc.array(texts, { minLength: 5 }), (pattern, samples) => {
      let regex: ReturnType<typeof compileRegex>;
      try {
        regex = compileRegex(pattern);
      } catch (error) {
        return assert.match(error.message, /lookbehind/);
      }
      if (regex.native === undefined) return;
      compared++;
      const template = `<${Array.from({ length: regex.groupCount + 1 }, (_, group) => `$${group}`).join("|")}>`;
      for (const text of samples) {
        assert.is(replace(text, regex, template), replace(text, { ...regex, native: undefined }, template));
      }
    }),
    SEEDED,
  );
  assert.ok(compared > 500, `only ${compared} patterns were translated`);
});

test("everyday patterns run on JavaScript's engine", () => {
  const patterns = [
    "^[\\w.]+@(\\w+\\.)+\\w{2,}$",
    "(\\d{1,3}\\.){3}\\d+",
    '"((?:[^"]|"")*)"',
    "(?i)\\berror\\b",
    "(a++)(.)\\2",
  ];
  for (const pattern of patterns) assert.ok(compileRegex(pattern).native, pattern);
});

test("groups keep their numbers after an atomic group", () => {
  assert.is(regexpExtract("aab1", compileRegex("a++(b)(?>x?)(\\d)"), 2), "1");
});

test("what has no translation is refused by name", () => {
  const refusals = [
    ["\\X", /grapheme clusters/],
    ["\\b{g}", /grapheme boundaries/],
    ["\\N{DIGIT ONE}", /named characters/],
    ["(?c)a", /canonical equivalence/],
    ["\\p{InOgham}", /block 'Ogham'/],
  ] as const;
  for (const [pattern, name] of refusals)
    assert.throws(() => compileRegex(pattern), failsWith("UNSUPPORTED_FEATURE", name));
});

test("nested quantifiers do not take exponential time", () => {
  assert.is(regexpLike(`${"a".repeat(200)}!`, compileRegex("^(\\w+\\s?)+$")), false);
});

test("what would hang or overflow the stack is an error", () => {
  const exceeded = failsWith("LIMIT_EXCEEDED");
  assert.throws(() => compileRegex("(".repeat(5000)), exceeded);
  assert.throws(() => compileRegex("[".repeat(5000)), exceeded);
  assert.throws(() => regexpLike("a".repeat(60), compileRegex("(a+)+\\1b")), exceeded);
  assert.throws(() => regexpLike("ab".repeat(200_000), compileRegex("(?:(a)|b)*c")), exceeded);
  assert.throws(() => replace("a".repeat(2000), compileRegex(""), "b".repeat(2000)), exceeded);
});

test("LIKE agrees with the regular expression that it stands for", () => {
  fc.assert(
    fc.property(joined(fc.constantFrom("a", "b", "%", "_", "😀"), 6), texts, (pattern, text) => {
      const expected = new RegExp(`^${pattern.replaceAll("%", ".*").replaceAll("_", ".")}$`, "su").test(text);
      assert.is(matchesLike(text, compileLike(pattern, "\\")), expected);
    }),
    SEEDED,
  );
});

test("LIKE does not backtrack", () => {
  assert.is(matchesLike("a".repeat(5000), compileLike(`${"%a_".repeat(100)}%b%`, "\\")), false);
});

test.run();
