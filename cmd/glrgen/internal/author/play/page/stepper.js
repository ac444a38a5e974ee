// The controls that step through the stack, and the panel for the chosen node.

import { $, clip, count, html, note } from "./dom.js";
import { arrange, drawStage } from "./stack.js";

let stack = null;
let view = null;
let chosen = null;

export function showStack(answer) {
  note($("stack-notes"), answer.notes?.join(" "));
  $("stepper-body").hidden = !answer.nodes;
  if (!answer.nodes) return;
  // Someone who has stepped back is comparing that stage under other switches.
  const kept = stack && $("stage").value !== $("stage").max ? $("stage").valueAsNumber : Infinity;
  stack = arrange(answer);
  $("stage").max = stack.stages.length - 1;
  show(kept);
}

function show(wanted) {
  const last = stack.stages.length - 1;
  const index = Math.max(0, Math.min(wanted, last));
  const stage = stack.stages[index];
  $("stage").value = index;
  $("back").setAttribute("aria-disabled", index === 0);
  $("forward").setAttribute("aria-disabled", index === last);
  $("caption").replaceChildren(html("span", {}, `${index + 1} of ${last + 1}`), " ", caption(stage));

  view = drawStage(stack, index);
  for (const [node, shape] of view.shapes) {
    shape.addEventListener("focus", () => choose(node));
    shape.addEventListener("click", () => choose(node));
  }
  $("stack").replaceChildren(...view.drawings);
  const best = stage.made.filter(n => n.best);
  choose(best.find(n => n.info.accepts) ?? best.at(-1) ?? [...view.shapes.keys()].at(-1));
  reveal(stack.columns[stage.at].right, chosen.y);
}

// reveal scrolls the drawing to a point. scrollIntoView would move the page too, as the user types.
function reveal(x, y) {
  const box = $("stack");
  const scale = view.drawings[0].clientWidth / stack.width;
  box.scrollTo(x * scale + 60 - box.clientWidth, y * scale - box.clientHeight / 2);
}

function caption({ kind, at, word, made, edges }) {
  if (kind === "reduce") {
    const names = [...new Set(made.map(n => n.symbol))];
    return `Reduce to ${names.slice(0, 5).join(", ")}${names.length > 5 ? ` and ${names.length - 5} more` : ""}`;
  }
  if (at === 0) return "The initial stack";
  const token = `“${clip(word.text)}”`;
  if (edges.length === 0) return `Nothing shifts ${token}`;
  const sources = skips => new Set(edges.filter(e => Boolean(e.skips) === skips).map(e => e.from)).size;
  const parts = [[sources(false), "active node"], [sources(true), "inactive node"]].filter(([n]) => n > 0);
  return `Shift ${token} from ${parts.map(([n, noun]) => count(n, noun)).join(" and ")}`;
}

function choose(node) {
  chosen = node;
  // Only the chosen node is a tab stop; the arrow keys lead to the others.
  for (const [n, shape] of view.shapes) {
    shape.classList.toggle("chosen", n === node);
    shape.setAttribute("tabindex", n === node ? 0 : -1);
  }
  for (const [edge, path] of view.paths) path.classList.toggle("chosen", edge.to === node);
  const { items, more } = node.info;
  $("state").replaceChildren(
    html("h3", {}, `State ${node.state}`),
    html("p", {}, `The cheapest stack to this node costs ${node.cost}.`),
    html("ul", {}, items.map(item => html("li", {}, html("span", { title: "rule" }, String(item.rule)), html("code", {}, item.text)))),
    more ? html("p", {}, `and ${count(more, "more item")}`) : "");
}

const directions = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

$("stack").addEventListener("keydown", event => {
  if (!(event.key in directions)) return;
  event.preventDefault();
  const [dx, dy] = directions[event.key];
  const along = n => (n.x - chosen.x) * dx + (n.y - chosen.y) * dy;
  const aside = n => Math.abs((n.x - chosen.x) * dy + (n.y - chosen.y) * dx);
  const distance = n => (dx === 0 ? along(n) + 100 * aside(n) : 100 * along(n) + aside(n));
  const [next] = [...view.shapes.keys()].filter(n => along(n) > 0).sort((a, b) => distance(a) - distance(b));
  view.shapes.get(next)?.focus();
});
$("stage").addEventListener("input", () => show($("stage").valueAsNumber));
$("back").addEventListener("click", () => show($("stage").valueAsNumber - 1));
$("forward").addEventListener("click", () => show($("stage").valueAsNumber + 1));
