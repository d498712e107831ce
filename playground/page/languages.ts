/** Colours for SQL, trees and JavaScript. They are classes, so that the style sheet has both themes. */
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

export const KEYWORDS = `SELECT FROM WHERE LIMIT AS VALUES EXCEPT AND OR NOT IN IS BETWEEN LIKE ILIKE RLIKE ESCAPE DIV
  CASE WHEN THEN ELSE END CAST TRY_CAST DISTINCT INTERVAL TO NULL TRUE FALSE`.split(/\s+/);

export const TYPE_NAMES = `BOOLEAN TINYINT SMALLINT INT BIGINT FLOAT DOUBLE DECIMAL STRING BINARY DATE TIME TIMESTAMP
  TIMESTAMP_NTZ ARRAY MAP STRUCT VARIANT`.split(/\s+/);

interface SqlState {
  /** The end of the string or comment that is open, which may be on a later line. */
  closer: RegExp | undefined;
  style: string;
}

const OPENERS: readonly (readonly [opener: RegExp, closer: RegExp, style: string])[] = [
  [/^\/\*/, /^.*?\*\//, "comment"],
  [/^r'/i, /^[^']*'/, "string"],
  [/^r"/i, /^[^"]*"/, "string"],
  [/^'/, /^(?:[^'\\]|\\.)*'/, "string"],
  [/^"/, /^(?:[^"\\]|\\.)*"/, "string"],
  [/^`/, /^[^`]*`/, "variableName"],
];

/** Unlike the compiler's lexer, this one has to take half-written text. */
function sqlToken(stream: StringStream, state: SqlState): string | null {
  if (!state.closer) [, state.closer, state.style = ""] = OPENERS.find(([opener]) => stream.match(opener)) ?? [];
  if (state.closer) {
    if (stream.match(state.closer)) state.closer = undefined;
    else stream.skipToEnd();
    return state.style;
  }
  if (stream.match(/^--.*/)) return "comment";
  if (stream.match(/^\d[\w.]*/)) return "number";
  if (stream.match(/^\w+/)) {
    const word = stream.current().toUpperCase();
    if (KEYWORDS.includes(word)) return "keyword";
    if (stream.peek() === "(") return "variableName.function";
    return TYPE_NAMES.includes(word) ? "typeName" : "variableName";
  }
  stream.next();
  return null;
}

export const sqlLanguage = StreamLanguage.define<SqlState>({
  startState: () => ({ closer: undefined, style: "" }),
  token: sqlToken,
  languageData: { commentTokens: { line: "--" } },
});

/** A line of a tree is the node's kind, its name or value, and its type after a colon. */
function treeToken(stream: StringStream): string | null {
  const before = stream.string.slice(0, stream.pos);
  if (before.trim() === "" && stream.match("  ")) return "separator";
  if (before.trim() === "" && stream.match(/^[A-Z][a-z]\w*/)) return "keyword";
  if (/^ *(Call|StaticInvoke|\w*Fallback) $/.test(before) && stream.match(/^[^\s:]+/)) return "variableName.function";
  if (stream.match(/^'(?:[^'\\]|\\.)*'/)) return "string";
  if (stream.match(/^: .*/)) return "meta";
  if (stream.match(/^\d[\w.]*/)) return "number";
  if (!stream.match(/^\w+/)) stream.next();
  return null;
}

export const treeLanguage = StreamLanguage.define({ token: treeToken, mergeTokens: false });

export const highlighting = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, class: "token-keyword" },
    { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: "token-function" },
    { tag: tags.string, class: "token-string" },
    { tag: [tags.number, tags.bool, tags.null, tags.typeName], class: "token-constant" },
    { tag: [tags.comment, tags.meta, tags.labelName], class: "token-aside" },
    { tag: tags.separator, class: "token-separator" },
  ]),
);
