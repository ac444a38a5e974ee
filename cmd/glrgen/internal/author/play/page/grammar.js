// Shows what depends on the grammar alone: its state, its problems, its samples and the switches.

import { $, classes, clip, count, html } from "./dom.js";

export function showGrammar(grammar, moved, choose) {
  const { parser } = grammar;
  document.title = `${grammar.file} · glrgen play`;
  $("file").textContent = grammar.file;
  $("size").textContent = parser ? `${count(parser.rules, "rule")}, ${count(parser.states, "state")}` : "";
  if (!grammar.broken) showStatus("good", "Reloads when you save");
  else showStatus("bad", parser ? "Errors: using the last good version" : "Errors: waiting for a save");
  showProblems(grammar);
  if (!parser) return;

  document.body.classList.toggle("code", parser.text);
  $("samples").replaceChildren(...parser.samples.map(sample => sampleButton(sample, choose)));
  const strategy = moved.strategy ?? parser.strategy;
  $("strategies").replaceChildren(...grammar.strategies.map(name =>
    html("label", {}, html("input", { type: "radio", name: "strategy", value: name, checked: name === strategy }), name)));
  if (!("beam" in moved)) $("beam").value = parser.beam < 0 ? "" : parser.beam;
}

export const showOffline = () => showStatus("bad", "glrgen play has stopped");

function showStatus(kind, text) {
  $("status").className = kind;
  // A screen reader speaks each change, even to the same words.
  if ($("status").textContent !== text) $("status").textContent = text;
}

function showProblems({ problems, broken }) {
  const list = problems.map(p => html("div", { class: classes({ problem: true, warning: p.warning }) },
    html("p", {}, html("code", {}, p.place), " ", p.warning && "warning: ", p.message),
    p.excerpt !== "" && html("pre", {}, p.excerpt)));
  $("problems").hidden = list.length === 0;
  $("problems").classList.toggle("broken", broken);
  $("problems").replaceChildren(broken
    ? html("div", {}, html("h2", {}, "The grammar has errors"), list)
    : html("details", {}, html("summary", {}, html("h2", {}, count(list.length, "warning"))), list));
}

function sampleButton({ text, reject }, choose) {
  const title = reject ? `The grammar should reject: ${text}` : text;
  const button = html("button", { type: "button", class: classes({ reject }), title }, clip(text, 48) || "(empty)");
  button.addEventListener("click", () => choose(text));
  return button;
}
