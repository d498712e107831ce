// A user's minifier shortens variables, but cannot know which properties nobody else reads.
import { parseAst } from "rolldown/parseAst";
import { withImports } from "./chunks.js";
import { nodesOf, replaceAll } from "./syntax.js";

/**
 * Properties that no user, dependency or exported module ever sees, and that are never reached by a computed key.
 * The list need not be complete, nor every name on it still in use.
 */
export const INTERNAL_PROPERTIES = `
  accept access accumulator addLateralAlias after ahead aliases alwaysShowsPoint alwaysSmall arity asked assumeConstants
  attempt authority backtrack before binding bitmapsBeyond blame branches buckets builder byCodePoint cached callHelper
  callsUser calmBuckets canFail capture capturesDiffer catches cells checkDepth checkFirst closer computesVoid
  conditional conditions constant container conversion convert countDigits counts declare declareIn decodedTo deferred
  definitions divisor effect elementType emit environment escaped evaluate evaluateInto exact exit exitIf expect
  expectClosingAngle expected exponent expressionsPrecedence fieldNames fillsAll fixedOffset fixedParameters flush
  folded folding folds form free fromNumber greedy groupCount groupNames groupSize hasEra hasFlag hasGaps
  hasSupplementaryAhead helper hoist hoisted hoistIfConstant hold holdDeferred ignoresCase ignoresNulls indentLevel
  inlineRows inliningCost inScope invariant isByName isEager isEmpty isFixed isFoldable isInput isMember isNegative
  isOptional isQuoted isRepeated isSparse isTry isUpperCase isWide ivLength keyName keyword known labeled labels
  lambdaArity lazy lazyConst lets letter literalLength lower maxFraction maxWhole memos minExponent minFraction minWhole
  multiplier named nano native negated nested nextBits nextDouble nextGaussian nextRaw nullFor objectKernels
  offsetInBucket offsetNearTransition operand orRaise outputs overwrites parameterMentions parent parenthesized peek
  peekRaw pending perSecond piece policy precedence primary printed prologue qualifier quantifier
  raiseUnconditionalFailures reach readers readsExecution readsRow recall recovering referenceCount relabel releases
  remainder remember replacement reserved respell respellings returnsNull reuses rewrite roots rowKernel rowsInTurn
  rowWise rule sample sampleBucket sampleCalm scope searchesByCodePoint segments sentenceEnd share signatures
  skipChildren slot slots spanFrom spareGaussian stamps statementsOf stopAt subclass tabled takeDigits takeMatch
  takeSign takeWhile template textAsBytes token tokenStart toleratesNull total traits transitions tree turn unboxed
  unfoldable unicodeClasses unixLines unpadded unportable unread unresolved userCalls userInfo variables volatile what
  wideDecimal window windowStart within withItself withParameters writeNull
`.match(/\w+/g);

/** In the order in which minified code uses them most. */
const LETTERS = [..."tnersiaoculfdhmpgyTwIbENAkvSMxODCLRUPFBjVHYGZzqWKJXQ"];
const SHORT_NAMES = ["", ...LETTERS].flatMap((last) => LETTERS.map((first) => first + last));

function propertiesIn({ code }) {
  return [...nodesOf(parseAst(code))].flatMap(({ computed, key, property, shorthand }) => {
    const node = key ?? property;
    return !computed && node?.type === "Identifier" ? { node, shorthand } : [];
  });
}

/** Renames within the entries and all that they import. */
export function shortProperties(entries) {
  return {
    name: "short-properties",
    generateBundle(_, bundle) {
      const chunks = new Set(entries.flatMap((entry) => [...withImports(bundle, entry)]));
      const properties = new Map([...chunks].map((chunk) => [chunk, propertiesIn(chunk)]));
      const counts = new Map();
      for (const { node } of [...properties.values()].flat()) counts.set(node.name, (counts.get(node.name) ?? 0) + 1);

      // A name stays as it is if another chunk has it too, or if it is quoted, as it is in a template or before `in`.
      const others = Object.values(bundle).filter((chunk) => chunk.code && !chunks.has(chunk));
      const kept = new Set([
        ...others.flatMap(propertiesIn).map(({ node }) => node.name),
        ...[...chunks].flatMap(({ code }) => code.match(/(?<=")\w+(?=")/g) ?? []),
      ]);
      const unused = SHORT_NAMES.filter((name) => !counts.has(name));
      const renamed = new Map(
        INTERNAL_PROPERTIES.filter((name) => counts.has(name) && !kept.has(name))
          .sort((a, b) => counts.get(b) - counts.get(a))
          .map((name, i) => [name, unused[i]]),
      );

      for (const [chunk, found] of properties) {
        const edits = found
          .filter(({ node }) => renamed.has(node.name))
          .map(({ node, shorthand }) => [node, renamed.get(node.name) + (shorthand ? `: ${node.name}` : "")]);
        chunk.code = replaceAll(chunk.code, edits);
      }
    },
  };
}
