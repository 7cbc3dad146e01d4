// Ties the controls to the engine. The controls hold the state, and the address mirrors it.

import { GrammarEditor } from "./editor.js";
import { compile, Engine } from "./engine.js";
import { EXAMPLES } from "./examples.js";
import { BLANK, fromFragment, toFragment } from "./link.js";
import { NOTATIONS } from "./notations.js";
import { withFlag, words } from "./options.js";
import { element, TABS, tabOf, View } from "./views.js";

// How long typing must pause before ll1 is asked.
const PAUSE_MS = 150;

const part = (id) => document.getElementById(id);
const all = (selector) => document.querySelectorAll(selector);

const editor = new GrammarEditor(part("editor"), () => change(PAUSE_MS));
const view = new View(part("view"), part("save"), (sentence) => {
  setInput(sentence);
  openTab("parse");
});
let engine;
let tab;
let seed = 0;
// The input is kept here, because its box drops carriage returns, which the grammars of RFCs need.
let input;
// The timer of a change that ll1 has not been asked about yet.
let pause;
// The latest answer, and the latest one to a grammar that could be read.
let latest;
let readable;

function state() {
  return {
    grammar: editor.text,
    notation: part("notation").value,
    options: part("options").value,
    input,
    tab,
  };
}

function setInput(text) {
  input = part("sentence").value = text;
}

function load(fields) {
  const state = { ...BLANK, ...fields };
  part("notation").value = Object.hasOwn(NOTATIONS, state.notation) ? state.notation : "";
  part("options").value = state.options;
  setInput(state.input);
  editor.text = state.grammar;
  latest = readable = undefined;
  openTab(Object.hasOwn(TABS, state.tab) ? state.tab : "table");
}

function openTab(name) {
  tab = name;
  for (const button of part("tabs").children) {
    button.ariaSelected = button.id === `tab-${tab}`;
    button.tabIndex = button.id === `tab-${tab}` ? 0 : -1;
  }
  for (const tools of all("[data-tab]")) tools.hidden = tools.dataset.tab !== tab;
  part("panel").setAttribute("aria-labelledby", `tab-${tab}`);
  part("panel").scrollTop = 0;
  draw();
  change();
}

function change(delay = 0) {
  part("results").ariaBusy = true;
  clearTimeout(pause);
  pause = setTimeout(ask, delay);
}

function ask() {
  pause = undefined;
  const { grammar, notation, options } = state();
  for (const box of all("[data-option]")) box.checked = words(options).includes(box.dataset.option);
  engine?.ask({
    grammar,
    notation: notation || undefined,
    options: words(options),
    input: tab === "parse" ? input : undefined,
    seed: tab === "sentences" ? seed : undefined,
    backend: tab === "rust" ? part("backend").value : undefined,
  });
  history.replaceState(null, "", toFragment(state()));
}

function receive(answer) {
  // The places in an answer are of no use if the text has changed since it was asked for.
  if (pause !== undefined) return;
  latest = answer;
  if (answer.guess) showNotation(answer.guess);
  const diagnostics = answer.diagnostics ?? [];
  if (answer.summary) {
    readable = answer;
    part("summary").innerHTML = answer.summary;
  } else {
    const verdict = answer.failure ? "Stopped" : answer.sections.usage ? "Options" : "Cannot be read";
    const badge = element("strong", { className: "badge bad" }, verdict);
    const reason = element("a", { href: "#errors" }, "Problems says why.");
    part("summary").replaceChildren(badge, isStale() ? reason : "");
  }
  editor.mark(diagnostics);
  part("notice").textContent = answer.notice ? `Not used: ${answer.notice}` : "";
  part("notice").hidden = !answer.notice;
  part("diagnostics").replaceChildren(...diagnostics.map(listed));
  part("tab-problems").dataset.count = diagnostics.length || "";
  part("tab-problems").className = diagnostics.some((it) => it.severity === "error") ? "" : "warnings";
  draw();
  part("results").ariaBusy = false;
}

function showNotation(guess) {
  const notation = part("notation").value || guess;
  part("notation").options[0].text = `Guessed: ${NOTATIONS[guess].title}`;
  editor.notation = NOTATIONS[notation];
  for (const label of all("[data-notations]")) label.hidden = !label.dataset.notations.includes(notation);
}

function listed({ severity, code, message, places: [place] }) {
  const label = element("strong", { className: severity }, `${severity} ${code}`);
  const text = ` line ${editor.lineOf(place)}: ${message}`;
  return element(
    "li",
    {},
    element("button", { type: "button", onclick: () => editor.select(place) }, label, text),
  );
}

// While a rule is half typed, the views of the grammar before it stay, faded. A wrong option has no
// diagnostic under the editor, so it is shown at once.
function isStale() {
  return Boolean(!latest.summary && readable && latest.diagnostics?.length && tab !== "problems");
}

function draw() {
  if (!latest) return;
  part("view").classList.toggle("stale", isStale());
  if (isStale()) view.show(tab, readable);
  else view.show(latest.summary ? tab : "problems", latest);
}

// The report's links name elements that may be on another tab, and must not replace the address.
function follow(event) {
  const id = event.target.closest("a")?.href;
  const target = (id?.baseVal ?? id)?.match(/^(?!blob:).*#([\w-]+)$/)?.[1];
  if (!target) return;
  event.preventDefault();
  const home = tabOf(target, latest) ?? (readable && tabOf(target, readable));
  if (home && home !== tab) openTab(home);
  const found = part(target);
  found?.closest("details")?.setAttribute("open", "");
  found?.scrollIntoView({ block: "center" });
  found?.animate(
    { outline: ["2px solid var(--rule)", "2px solid transparent"], outlineOffset: ["-2px", "-2px"] },
    2000,
  );
}

async function share() {
  const address = new URL(toFragment(state()), location).href;
  try {
    await navigator.clipboard.writeText(address);
    part("share").textContent = "Copied";
    setTimeout(() => (part("share").textContent = "Copy link"), 1500);
  } catch {
    prompt("Copy this link:", address);
  }
}

for (const [name, { title }] of Object.entries(TABS)) {
  const properties = { type: "button", id: `tab-${name}`, role: "tab", onclick: () => openTab(name) };
  part("tabs").append(element("button", properties, title));
}
part("tabs").onkeydown = ({ key, target }) => {
  const next = { ArrowLeft: target.previousElementSibling, ArrowRight: target.nextElementSibling }[key];
  next?.focus();
  next?.click();
};
part("notation").append(...Object.entries(NOTATIONS).map(([name, { title }]) => new Option(title, name)));
part("example").append(...Object.keys(EXAMPLES).map((title) => new Option(title)));
part("example").onchange = ({ target }) => {
  // This makes an entry in the history, so that Back returns to what was there.
  history.replaceState(null, "", toFragment(state()));
  history.pushState(null, "", toFragment(EXAMPLES[target.value]));
  load(EXAMPLES[target.value]);
  target.value = "";
};
for (const box of all("[data-option]")) {
  box.onchange = () => {
    part("options").value = withFlag(part("options").value, box.dataset.option, box.checked);
    change();
  };
}
part("options").oninput = () => change(PAUSE_MS);
part("sentence").oninput = ({ target }) => {
  input = input.includes("\r\n") ? target.value.replaceAll("\n", "\r\n") : target.value;
  change(PAUSE_MS);
};
part("notation").onchange = part("backend").onchange = () => change();
part("resample").onclick = () => {
  seed += 1;
  change();
};
part("results").onclick = follow;
part("share").onclick = share;
window.onhashchange = () => load(fromFragment(location.hash) ?? Object.values(EXAMPLES)[0]);

window.onhashchange();
try {
  engine = new Engine(await compile(part("module").textContent), WORKER_SOURCE, receive);
  change();
} catch (error) {
  clearTimeout(pause);
  pause = undefined;
  receive({ failure: `This browser cannot run ll1: ${error.message}` });
}
