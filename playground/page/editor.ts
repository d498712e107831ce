import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import type { Problem } from "../protocol.js";
import { completion, type Vocabulary } from "./completion.js";
import { highlighting, sqlLanguage } from "./languages.js";

export function createEditor(parent: HTMLElement, vocabulary: Vocabulary, onEdit: () => void): EditorView {
  return new EditorView({
    parent,
    extensions: [
      sqlLanguage,
      highlighting,
      lineNumbers(),
      history(),
      bracketMatching(),
      closeBrackets(),
      completion(vocabulary),
      tooltips({ parent: document.body }),
      placeholder("SELECT …"),
      // Tab takes a completion if one is open, and otherwise leaves the editor. Mod-Enter belongs to the page.
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        { key: "Mod-Enter", run: () => true },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "SQL query" }),
      // A dropped file is data, and must not be pasted as text.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ],
  });
}

export function createViewer(parent: HTMLElement, label: string, language: Extension): EditorView {
  return new EditorView({
    parent,
    extensions: [
      language,
      highlighting,
      EditorState.readOnly.of(true),
      EditorView.editable.of(false),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    ],
  });
}

export function setText(view: EditorView, text: string): void {
  if (view.state.doc.toString() !== text)
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}

export function underline(view: EditorView, problem: Problem | undefined): void {
  const diagnostics: Diagnostic[] = [];
  if (problem?.span) {
    const { start, end } = problem.span;
    const [from, to] = [start, end].map((position) => Math.min(position, view.state.doc.length));
    diagnostics.push({ from, to, severity: "error", message: problem.reason });
  }
  view.dispatch(setDiagnostics(view.state, diagnostics));
}
