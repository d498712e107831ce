import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippet,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { type EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import type { ColumnHelp, FunctionHelp } from "../protocol.js";
import { element } from "./dom.js";
import { KEYWORDS, TYPE_NAMES } from "./languages.js";

/** The names that a query can use. They arrive from the worker. */
export interface Vocabulary {
  functions: readonly FunctionHelp[];
  columns: readonly ColumnHelp[];
}

const WORDS = [...KEYWORDS, ...TYPE_NAMES];

export function completion(vocabulary: Vocabulary): Extension {
  return [
    autocompletion({
      override: [(context) => complete(context, vocabulary)],
      icons: false,
      optionClass: ({ type }) => `option-${type}`,
    }),
    hoverTooltip((view, position) => helpAt(view, position, vocabulary)),
  ];
}

function complete(context: CompletionContext, { functions, columns }: Vocabulary): CompletionResult | null {
  const word = context.matchBefore(/`?\w+/);
  if (!context.explicit && (!word || /^\d/.test(word.text))) return null;
  if (/string|comment/.test(syntaxTree(context.state).resolveInner(context.pos, -1).name)) return null;
  // A new alias is nobody's name yet.
  if (!context.explicit && context.matchBefore(/\bAS\s+\w+/i) && !context.matchBefore(/CAST\s*\([^)]*/i)) return null;
  const options: Completion[] = [
    ...columns.map(({ name, sql, type }) => ({ label: name, apply: sql, detail: type, type: "column", boost: 2 })),
    ...functions.filter(({ name }) => !KEYWORDS.includes(name.toUpperCase())).map(functionOption),
    ...WORDS.map((label) => ({ label, type: "keyword", boost: 1 })),
  ];
  return { from: word?.from ?? context.pos, options, validFor: /^\w*$/ };
}

function functionOption(help: FunctionHelp): Completion {
  const takesArguments = help.signatures.some((signature) => !signature.endsWith("()"));
  return {
    label: help.name,
    type: "function",
    info: () => helpCard(help),
    apply(view, option, from, to) {
      const parentheses = view.state.sliceDoc(to, to + 1) === "(" ? "" : takesArguments ? "(#{})" : "()";
      snippet(help.name + parentheses)(view, option, from, to);
    },
  };
}

function helpAt({ state }: EditorView, position: number, { functions }: Vocabulary): Tooltip | null {
  const word = state.wordAt(position);
  if (!word || state.sliceDoc(word.to, word.to + 1) !== "(") return null;
  const called = state.sliceDoc(word.from, word.to).toLowerCase();
  const help = functions.find(({ name }) => name === called);
  return help ? { pos: word.from, end: word.to, create: () => ({ dom: helpCard(help) }) } : null;
}

function helpCard({ family, doc, signatures, examples }: FunctionHelp): HTMLElement {
  // Every other piece of a doc is between backticks.
  const prose = doc.split("`").map((piece, i) => (i % 2 ? element("code", "", piece) : piece));
  return element(
    "div",
    "help",
    element("small", "", family),
    ...signatures.slice(0, 3).map((signature) => element("code", "token-function", signature)),
    element("p", "", ...prose),
    ...examples
      .slice(0, 2)
      .map(([sql, text]) => element("code", "", sql, element("span", "token-string", ` → ${text ?? "NULL"}`))),
  );
}
