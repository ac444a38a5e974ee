// Shows the parses of a sentence, or why it has none.

import { $, html, note, slicer } from "./dom.js";
import { drawTree } from "./tree.js";

// The fields of a report that have a place of their own. Any other is listed under the costs.
const placed = new Set(["id", "optimal", "parses", "cost", "costs", "good", "confidence", "kept", "skipped", "inserted", "substituted", "tree", "value", "speech_repairs", "lost"]);
const maxValueDepth = 40;
const maxExpected = 80;

export function showNothing() {
  $("outcome").hidden = $("parse").hidden = $("stepper").hidden = true;
}

export function showFailure(message) {
  showOutcome([], [badge("bad", "Failed"), message]);
  $("parse").hidden = true;
}

export function showAnswer(text, answer) {
  const report = JSON.parse(answer.report);
  const slice = slicer(text);
  if (answer.syntax) return showSyntaxError(slice, answer.syntax);
  if (report.parses.length === 0) return showFailure(report.error);

  $("parse").hidden = false;
  const select = rank => showParse(slice, report, rank, answer.details[rank]);
  $("parses").replaceChildren(...report.parses.map((parse, rank) => {
    const radio = html("input", { type: "radio", name: "parse", checked: rank === 0 });
    radio.addEventListener("change", () => select(rank));
    return html("label", {}, radio,
      html("span", { class: "marked" }, marked(slice, parse)),
      html("span", { class: "hint" }, difference(parse, report.parses.slice(0, rank))),
      html("span", { class: parse.good ? "good" : "doubtful" }, parse.good ? "good" : "not good"),
      html("b", {}, String(parse.cost)));
  }));
  note($("unfinished"), answer.unfinished && `There may be more: ${answer.unfinished}.`);
  select(0);
}

const badge = (kind, text) => html("span", { class: `badge ${kind}` }, text);

function showOutcome(sentence, verdict, expected = []) {
  $("outcome").hidden = false;
  $("marked").replaceChildren(...sentence);
  $("verdict").replaceChildren(...verdict);
  $("expected").replaceChildren(...expected);
  $("expected").hidden = expected.length === 0;
}

function showSyntaxError(slice, error) {
  const rest = slice(error.Offset).slice(error.Found.length);
  const place = html("mark", {}, error.Found || html("span", { class: "end" }, "end"));
  const expected = (error.Expected ?? []).slice(0, maxExpected).map(name => html("code", {}, name));
  const more = (error.Expected?.length ?? 0) - expected.length;
  const reason = `It stops being grammatical at ${error.Line}:${error.Column}.` + (error.Proved ? "" : " A limit on the search may have hidden a parse.");
  showOutcome([slice(0, error.Offset), place, rest], [badge("bad", "No parse"), reason],
    expected.length === 0 ? [] : ["Expected", ...expected, more > 0 ? `and ${more} more` : ""]);
  $("parse").hidden = true;
}

function showParse(slice, report, rank, detail) {
  const parse = report.parses[rank];
  const standing = rank > 0 ? `Parse ${rank + 1}` : report.optimal ? "Optimal" : "Not proved optimal";
  const confidence = parse.confidence === undefined ? [] : [badge("plain", `Confidence ${parse.confidence}`)];
  const reason = parse.good ? goodReason(parse) : `${detail.doubt[0].toUpperCase()}${detail.doubt.slice(1)}.`;
  const repairs = (parse.speech_repairs ?? []).map(r => ` “${r.taken_back.text}” is taken back for “${r.replacement.text}”.`).join("");
  showOutcome(marked(slice, parse), [parse.good ? badge("good", "Good") : badge("doubtful", "Not good"), badge("plain", standing), ...confidence, reason + repairs]);
  $("tree").replaceChildren(detail.tree ? drawTree(detail.tree, parse, slice) : html("pre", {}, parse.tree));
  $("value").replaceChildren(valueView(parse.value, 0));
  showCosts(parse);
  const extras = Object.entries({ ...report, ...parse }).filter(([name, value]) => !placed.has(name) && value !== slice(0));
  $("extras").replaceChildren(...extras.map(([name, value]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, typeof value === "string" ? value : valueView(value, 0)))));
}

function goodReason(parse) {
  const edits = ["skipped", "substituted", "inserted"].filter(kind => parse[kind].length > 0);
  if (edits.length === 0) return "It needs no edit.";
  return `${edits.map(kind => `${parse[kind].length} ${kind}`).join(", ")}, within the tolerance.`;
}

function showCosts(parse) {
  const causes = Object.entries(parse.costs);
  const most = Math.max(...causes.map(([, cost]) => Math.abs(cost)));
  $("costs").replaceChildren(...causes.map(([cause, cost]) => {
    const bar = html("i", { "data-cause": cause });
    bar.style.width = `${100 * Math.abs(cost) / most}%`;
    return html("div", {}, html("dt", {}, cause), html("dd", { class: "bar" }, bar), html("dd", {}, String(cost)));
  }), html("div", { class: "total" }, html("dt", {}, "total"), html("dd", {}, String(parse.cost))));
}

// difference says what sets a parse apart, where its marked sentence does not show that.
function difference(parse, better) {
  if (better.length === 0) return "";
  const edits = p => JSON.stringify([p.skipped, p.inserted, p.substituted]);
  if (!valueView(parse.value, 0).isEqualNode(valueView(better[0].value, 0))) return "other value";
  return better.some(p => edits(p) === edits(parse)) ? "other tree" : "";
}

// marked returns the sentence with its edits in place.
function marked(slice, parse) {
  const changes = ["inserted", "substituted", "skipped"].flatMap(kind => parse[kind].map(change => ({ ...change, kind })));
  const parts = [];
  let at = 0;
  for (const { kind, text, as, start, end } of changes.sort((a, b) => a.start - b.start)) {
    parts.push(slice(at, Math.max(at, start)));
    at = Math.max(at, end);
    parts.push(html("span", { class: kind, title: kind }, text !== "" && html("del", {}, text), as !== undefined && html("ins", {}, as)));
  }
  return [...parts, slice(at)];
}

// valueView lays a value out as JSON. A list of plain values stays on one line.
function valueView(value, depth) {
  const isPlain = v => v === null || typeof v !== "object";
  if (isPlain(value)) return html("span", { class: typeof value === "string" ? "string" : "constant" }, JSON.stringify(value));
  if (depth === maxValueDepth) return html("span", {}, "…");
  const isList = Array.isArray(value);
  const entries = Object.entries(value);
  const flat = entries.length === 0 || (isList && value.every(isPlain));
  const line = level => (flat ? "" : "\n" + "  ".repeat(level));
  const parts = entries.flatMap(([key, item], i) => [
    i > 0 && (flat ? ", " : ","), line(depth + 1),
    !isList && html("span", { class: "key" }, JSON.stringify(key)), !isList && ": ", valueView(item, depth + 1),
  ]);
  return html("span", {}, isList ? "[" : "{", parts, line(depth), isList ? "]" : "}");
}
