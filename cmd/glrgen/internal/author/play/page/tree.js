// Draws a tree above its sentence, with the skipped tokens left in their places.

import { classes, clip, measure, svg } from "./dom.js";

const margin = 14;
const spacing = 18;
const leastScale = 0.75; // a tree that would have to shrink further scrolls instead

export function drawTree(tree, parse, slice) {
  const nodes = build(tree, parse, slice);
  const depth = Math.max(...nodes.map(n => n.depth));
  const level = depth > 7 ? 42 : 52;
  const width = place(nodes) + 2 * margin;
  const height = depth * level + 2 * margin + 30;
  for (const n of nodes) n.y = margin + 14 + level * (n.word ? depth : n.depth);

  const branches = nodes.filter(n => n.parent && n.kind !== "skipped").map(n => branch(n, level));
  const drawing = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": parse.tree }, branches, nodes.map(shape));
  drawing.style.maxWidth = `${width}px`;
  drawing.style.minWidth = `${width * leastScale}px`;
  return drawing;
}

// build returns the nodes to draw, parents first. Words are the ones that stand on the bottom line.
function build(tree, parse, slice) {
  const nodes = [];
  const add = (parent, fields) => {
    const node = { parent, children: [], depth: parent ? parent.depth + 1 : 0, label: "", ...fields, text: clip(fields.text) };
    parent?.children.push(node);
    nodes.push(node);
    return node;
  };
  const parents = new Set(tree.map(n => n.parent));
  const drawn = [];
  for (const [id, n] of tree.entries()) {
    const { start, end, label = "" } = n;
    const parent = drawn[n.parent];
    const heard = slice(start, end);
    const substituted = parse.substituted.some(c => c.start <= start && end <= c.end);
    const word = { word: true, start, end, text: heard, kind: substituted ? "substituted" : "kept" };
    if (n.inserted) {
      drawn[id] = add(parent, { word: true, label, text: n.name, kind: "inserted" });
    } else if (n.token && n.name === tree[n.parent]?.name) {
      drawn[id] = add(parent, { ...word, label }); // a word of a wildcard
    } else if (n.token && (substituted || n.name.toLowerCase() === heard.toLowerCase())) {
      drawn[id] = add(parent, { ...word, label, text: substituted ? n.name : heard });
    } else {
      const kind = n.token ? "token" : n.name ? "phrase" : "group";
      drawn[id] = add(parent, { start, end, kind, text: n.name || label, label: n.name ? label : "" });
      if (!parents.has(id)) add(drawn[id], heard ? word : { word: true, text: "ε", kind: "empty" });
    }
  }
  for (const { text, start, end } of parse.skipped) {
    // A skipped token takes up room in the lowest phrase that reaches across it, but has no branch.
    const around = nodes.findLast(n => !n.word && n.start < start && end < n.end) ?? nodes[0];
    const node = add(around, { word: true, start, end, text, kind: "skipped" });
    around.children.pop();
    const next = around.children.findIndex(c => c.end > c.start && c.start >= end);
    around.children.splice(next < 0 ? around.children.length : next, 0, node);
  }
  return nodes;
}

// place gives each subtree a strip of its own, and returns the width of the whole.
function place(nodes) {
  const upward = nodes.toReversed();
  for (const n of upward) {
    n.own = measure(n.text, n.word ? 15 : 13) + (n.kind === "kept" ? 0 : 16);
    n.inner = n.children.reduce((sum, c) => sum + c.width, 0);
    n.width = Math.max(Math.max(n.own, measure(n.label, 11)) + spacing, n.inner);
  }
  nodes[0].left = margin;
  for (const n of nodes) {
    let left = n.left + (n.width - n.inner) / 2;
    for (const c of n.children) [c.left, left] = [left, left + c.width];
  }
  for (const n of upward) {
    const joined = n.children.filter(c => c.kind !== "skipped");
    const middle = joined.length > 0 ? (joined[0].x + joined.at(-1).x) / 2 : n.left + n.width / 2;
    n.x = Math.min(Math.max(middle, n.left + n.own / 2), n.left + n.width - n.own / 2);
  }
  return nodes[0].width;
}

function branch(n, level) {
  const { x, y } = n.parent;
  const [top, end] = [y + 11, n.y - (n.label ? 24 : 12)];
  const bend = Math.min(end, y + level - 12);
  const middle = (top + bend) / 2;
  return svg("path", { class: classes({ assumed: n.kind === "inserted" }), d: `M${x} ${top}C${x} ${middle} ${n.x} ${middle} ${n.x} ${bend}V${end}` });
}

function shape(n) {
  return svg("g", { class: classes({ [n.kind]: true, word: n.word }), transform: `translate(${n.x} ${n.y})` },
    n.kind !== "kept" && svg("rect", { x: -n.own / 2, y: -11, width: n.own, height: 22, rx: 6 }),
    svg("text", {}, n.text),
    n.label !== "" && svg("text", { class: "label", y: -18 }, n.label));
}
