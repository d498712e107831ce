/** Wires the page: any change becomes a job for the worker, and each of its reports fills a panel. */
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { EXAMPLES } from "../examples.js";
import type { Report } from "../protocol.js";
import type { Vocabulary } from "./completion.js";
import { Controls } from "./controls.js";
import { byId } from "./dom.js";
import { acceptFiles } from "./drop.js";
import { createEditor, createViewer, setText, underline } from "./editor.js";
import { treeLanguage } from "./languages.js";
import { fromFragment, type Shared, toFragment } from "./link.js";
import { formatCount, formatTime } from "./numbers.js";
import { clearRace, clearResult, showColumns, showProblem, showRace, showResult, showStatus } from "./panels.js";
import { WorkerClient } from "./worker-client.js";

const TYPING_PAUSE_MILLISECONDS = 150;
const NO_CODE = "// This page's Content Security Policy forbids\n// generated code, so the interpreter runs the query.";

const vocabulary: Vocabulary = { functions: [], columns: [] };
const worker = new WorkerClient(receive);
const controls = new Controls(selectAll, () => run());
const editor = createEditor(byId("editor"), vocabulary, runAfterPause);
const treeViewer = createViewer(byId("tree"), "Tree", treeLanguage);
const codeViewer = createViewer(byId("code"), "Generated code", javascriptLanguage);
const examples = byId<HTMLSelectElement>("examples");
const phases = [...byId("phases").querySelectorAll("input")];

let trees: readonly string[] = [];
let pause: ReturnType<typeof setTimeout> | undefined;
/** What the newest job has reported. A panel that it has not filled shows an older query, and is dimmed. */
const reported = new Set<Report["kind"]>();

function current(): Shared {
  return { sql: editor.state.doc.toString(), ...controls.read() };
}

function show({ sql, ...settings }: Partial<Shared> & { sql: string }): void {
  controls.write(settings);
  setText(editor, sql);
  clearResult();
  run();
}

function selectAll(): void {
  const { source } = controls.read();
  show({ sql: `SELECT *\nFROM ${typeof source === "string" ? source : "data"}` });
}

function setState(state: "typing" | "running" | "ready" | "failed" | "stopped"): void {
  document.body.dataset.state = state;
  // Unlike `disabled`, this lets the button keep the keyboard's focus.
  byId("stop").ariaDisabled = String(state !== "running" && state !== "typing");
  if (state === "typing" || state === "running") return;
  byId("result-panel").classList.toggle("stale", !reported.has("result"));
  for (const id of ["tree-panel", "code-panel"]) byId(id).classList.toggle("stale", !reported.has("compiled"));
  if (!reported.has("data")) showColumns([], "not read");
  if (!reported.has("lap")) clearRace();
}

function runAfterPause(): void {
  setState("typing");
  clearTimeout(pause);
  pause = setTimeout(() => run(), TYPING_PAUSE_MILLISECONDS);
}

function run(race = false): void {
  clearTimeout(pause);
  const shared = current();
  examples.selectedIndex = 1 + EXAMPLES.findIndex(({ sql }) => sql === shared.sql);
  reported.clear();
  clearRace(race ? "Warming up…" : undefined);
  setState("running");
  worker.submit({ ...shared, race });
  history.replaceState(null, "", toFragment(shared));
}

function stop(): void {
  if (byId("stop").ariaDisabled === "true") return;
  clearTimeout(pause);
  worker.stop();
  underline(editor, undefined);
  showStatus("Stopped. Edit the query, or press Ctrl+Enter, to run it again.");
  reported.delete("lap");
  setState("stopped");
}

function receive(report: Report): void {
  // The places in a report on the text before an edit would be wrong.
  if (document.body.dataset.state === "typing" && report.kind !== "functions") return;
  reported.add(report.kind);
  switch (report.kind) {
    case "functions":
      vocabulary.functions = report.functions;
      break;
    case "data":
      vocabulary.columns = report.columns;
      showColumns(report.columns, formatCount(report.numRows, "row"));
      break;
    case "compiled":
      trees = report.trees;
      showTree();
      setText(codeViewer, report.code || NO_CODE);
      byId("code-note").textContent = report.code ? formatCount(codeViewer.state.doc.lines, "line") : "";
      underline(editor, undefined);
      showStatus(`Compiled in ${formatTime(report.time)}.`);
      break;
    case "result":
      showResult(report.preview, report.time);
      break;
    case "lap":
      showRace(report.standings);
      break;
    case "problem":
      underline(editor, report.problem);
      showProblem(report.problem);
      break;
    case "done":
      setState(reported.has("problem") ? "failed" : "ready");
  }
}

function showTree(): void {
  setText(treeViewer, trees[phases.findIndex(({ checked }) => checked)] ?? "");
}

function openLink(): void {
  const { sql, source } = EXAMPLES[0];
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  show(fromFragment(location.hash, { sql, source, timeZone, ansi: true }));
}

async function copyLink(): Promise<void> {
  const shared = current();
  history.replaceState(null, "", toFragment(shared));
  const toast = byId("toast");
  try {
    await navigator.clipboard.writeText(location.href);
    toast.textContent =
      typeof shared.source === "string" ? "Link copied." : "Link copied. It does not carry your file.";
  } catch {
    toast.textContent = "The browser keeps the clipboard closed. Copy the link from the address bar.";
  }
  setTimeout(() => toast.replaceChildren(), 4000);
}

examples.append(...EXAMPLES.map(({ title }) => new Option(title)));
examples.addEventListener("change", () => {
  const { sql, source, fails } = EXAMPLES[examples.selectedIndex - 1];
  show({ sql, source, ...(fails && { ansi: true }) });
});
byId("phases").addEventListener("change", showTree);
byId("race").addEventListener("click", () => run(true));
byId("stop").addEventListener("click", stop);
byId("share").addEventListener("click", copyLink);
addEventListener("hashchange", openLink);
addEventListener("keydown", ({ key, ctrlKey, metaKey, shiftKey, defaultPrevented }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) run(shiftKey);
  else if (key === "Escape" && !defaultPrevented) stop();
});

let filesOpened = 0;
acceptFiles((file) => {
  controls.write({ source: { id: filesOpened++, file } });
  selectAll();
});

openLink();
