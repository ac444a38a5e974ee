// Joins the controls to the server, and the server's answers to the views.

import { $, html } from "./dom.js";
import { showGrammar, showOffline } from "./grammar.js";
import { showAnswer, showFailure, showNothing } from "./result.js";
import { showStack } from "./stepper.js";

const pollEvery = 400; // milliseconds, like the next
const typingPause = 40;

// The switches that the user has moved. The others follow the grammar as it changes.
const moved = {};
let grammar = null;
let asking = null;
let timer = 0;

async function request(path, options) {
  const response = await fetch(path, options);
  if (!response.ok) throw new Error((await response.text()).trim());
  return response.status === 204 ? null : response.json();
}

async function ask() {
  // Hanging up cancels the search, and keeps a late answer from replacing a newer one.
  asking?.abort();
  if (!grammar?.parser) return showNothing();
  const { signal } = (asking = new AbortController());
  const text = $("sentence").value;
  const options = { method: "POST", signal, body: JSON.stringify({ text, ...moved }) };
  document.body.classList.add("busy");
  try {
    const answer = await request("parse", options);
    showAnswer(text, answer);
    showSuggestions(answer.suggestions);
    $("stepper").hidden = false;
    if ($("stepper").open) showStack(await request("stack", options));
  } catch (error) {
    if (signal.aborted) return;
    showFailure(error.message);
    $("stepper").hidden = true;
  }
  document.body.classList.remove("busy");
}

function showSuggestions(suggestions) {
  $("suggestions").hidden = suggestions.length === 0;
  $("suggestions").replaceChildren("Next:", ...suggestions.map(({ label, sentence }) => {
    if (!sentence) return html("i", {}, label);
    const button = html("button", { type: "button" }, label);
    button.addEventListener("click", () => {
      setSentence(sentence);
      $("sentence").focus();
    });
    return button;
  }));
}

function askSoon() {
  clearTimeout(timer);
  timer = setTimeout(ask, typingPause);
}

function fitSentence() {
  const box = $("sentence");
  box.style.height = "auto";
  box.style.height = `${box.scrollHeight + box.offsetHeight - box.clientHeight}px`;
}

function setSentence(text) {
  $("sentence").value = text;
  fitSentence();
  ask();
}

async function poll() {
  let next = null;
  try {
    next = await request(`grammar?known=${grammar?.version ?? ""}`);
  } catch {
    showOffline();
    if (grammar) grammar.version = "";
  }
  setTimeout(poll, pollEvery);
  if (!next) return;
  const first = !grammar?.parser;
  grammar = next;
  showGrammar(grammar, moved, setSentence);
  setSentence($("sentence").value || (first && grammar.parser?.samples[0]?.text) || "");
}

$("sentence").addEventListener("input", () => {
  fitSentence();
  askSoon();
});
$("strategies").addEventListener("change", event => {
  moved.strategy = event.target.value;
  ask();
});
$("beam").addEventListener("input", ({ target }) => {
  if (!target.validity.valid) return;
  moved.beam = target.value === "" ? -1 : Math.min(target.valueAsNumber, 1e6);
  askSoon();
});
$("stepper").addEventListener("toggle", () => $("stepper").open && grammar && ask());
addEventListener("resize", fitSentence);
poll();
