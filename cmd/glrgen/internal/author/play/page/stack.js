// Cuts a graph-structured stack into stages, and draws one of them, as Lavie and Tomita's figures do.
//
// The layout is that of the finished stack, so nothing moves from one stage to the next. All the
// edges into a node are on one symbol, which is drawn once, just before the node.

import { classes, clip, measure, svg } from "./dom.js";

const radius = 11;
const rowHeight = 31;
const top = 22;
const headingHeight = 30;
const gutter = 36; // where edges change rows
const leastScale = 0.85; // a stack that would have to shrink further scrolls instead

// arrange links the server's nodes and edges, and gives them their stages and places.
export function arrange({ words, nodes, edges, states }) {
  for (const n of nodes) Object.assign(n, { info: states[n.state], into: [], out: [] });
  for (const e of edges) {
    [e.from, e.to] = [nodes[e.from], nodes[e.to]];
    e.shift = Boolean(e.to.info.terminal) && e.from.at < e.to.at;
    e.from.out.push(e);
    e.to.into.push(e);
  }
  const columns = words.map((word, at) => ({ word, nodes: nodes.filter(n => n.at === at) }));
  const stack = { nodes, edges, columns, stages: cut(columns) };
  placeAcross(stack);
  placeDown(stack);
  return stack;
}

// cut gives each position a shift phase and, unless it is empty, a reduce phase.
function cut(columns) {
  const stages = [];
  for (const [at, { word, nodes }] of columns.entries()) {
    const shifted = nodes.filter(n => n.state === 0 || n.into.some(e => e.shift));
    const reduced = nodes.filter(n => !shifted.includes(n));
    if (word.substitute && nodes.length === 0) continue;
    for (const [kind, made] of [["shift", shifted], ["reduce", reduced]]) {
      if (kind === "reduce" && made.length === 0) continue;
      for (const n of made) n.stage = stages.length;
      stages.push({ kind, at, word, made, edges: [], settled: kind === "reduce" || reduced.length === 0 });
    }
    for (const e of nodes.flatMap(n => n.into)) {
      e.stage = Math.max(e.from.stage, e.to.stage);
      stages[e.stage].edges.push(e);
    }
  }
  return stages;
}

// placeAcross gives a position one slot, and one more for each empty phrase in a row.
function placeAcross(stack) {
  let x = 28;
  let slot = 0;
  for (const [at, column] of stack.columns.entries()) {
    const slots = [[]];
    for (const n of column.nodes) {
      n.symbol = clip(n.info.symbol, 18);
      n.symbolWidth = measure(n.symbol, 12) + 12;
      const below = n.into.filter(e => e.from.at === at && e.from.depth !== undefined);
      n.depth = below.length === 0 || n.into.some(e => e.from.at < at) ? 0 : 1 + Math.min(...below.map(e => e.from.depth));
      (slots[n.depth] ??= []).push(n);
    }
    column.left = at === 0 ? 0 : x + radius + 8;
    column.text = clip(column.word.text, 14);
    for (const [depth, nodes] of slots.entries()) {
      const least = depth === 0 ? measure(column.text, 14) - gutter : 0;
      const hidden = column.word.substitute && nodes.length === 0;
      if (at + depth > 0 && !hidden) x += 2 * radius + gutter + 12 + Math.max(least, ...nodes.map(n => n.symbolWidth));
      for (const n of nodes) Object.assign(n, { x, slot });
      slot++;
    }
    column.right = x + radius + 8;
  }
  stack.width = x + 48;
}

// placeDown gives a node a row that is free for all its edges, as near as it can to a node under it.
function placeDown(stack) {
  const taken = []; // by row: the last slot in use
  const reach = n => Math.min(n.slot - 1, ...n.into.map(e => e.from.slot));
  const order = stack.nodes.toSorted((a, b) => a.slot - b.slot || a.stage - b.stage || reach(b) - reach(a));
  for (const n of order) {
    const parents = n.into.filter(e => e.from.slot < n.slot).map(e => e.from.row);
    const wanted = parents.length > 0 ? Math.min(...parents) : 0;
    const isFree = row => row >= 0 && !(taken[row] > reach(n));
    for (let away = 0; n.row === undefined; away++) n.row = [wanted - away, wanted + away].find(isFree);
    taken[n.row] = n.slot;
    n.y = top + n.row * rowHeight;
  }
  stack.height = top + taken.length * rowHeight - 8;
}

// actions returns what the parser does next with a node, in the paper's notation.
function actions(stack, index, n) {
  const stage = stack.stages[index];
  if (!stage.settled) return n.stage === index ? (n.info.reduces ?? []).map(rule => `r${rule}`) : [];
  if (index === stack.stages.length - 1) return n.info.accepts && (n.best || n.at === stage.at) ? ["acc"] : [];
  return n.out.filter(e => e.shift && e.stage === index + 1).map(e => `sh${e.to.state}`);
}

// isActive follows the paper: once the reductions are made, a node that can do nothing is inactive.
function isActive(stack, index, n) {
  const stage = stack.stages[index];
  return n.at === stage.at && (stage.kind === "shift" || actions(stack, index, n).length > 0);
}

// drawStage returns two drawings, so that the tokens can stay in sight while the stack scrolls
// under them, and the element of each node and edge.
export function drawStage(stack, index) {
  const { at } = stack.stages[index];
  const edges = stack.edges.filter(e => e.stage <= index).sort((a, b) => Boolean(a.best) - Boolean(b.best));
  const paths = new Map(edges.map(e => [e, drawEdge(e, index)]));
  const shapes = new Map(stack.nodes.filter(n => n.stage <= index).map(n => [n, drawNode(stack, index, n)]));
  const { left, right } = stack.columns[at];
  const strip = (attributes, height, children) => {
    const drawing = svg("svg", { viewBox: `0 0 ${stack.width} ${height}`, ...attributes },
      svg("rect", { class: "now", x: left, width: right - left, height }), children);
    drawing.style.maxWidth = `${stack.width}px`;
    drawing.style.minWidth = `${stack.width * leastScale}px`;
    return drawing;
  };
  const headings = stack.columns.map((c, i) => c.right > c.left && svg("text", {
    class: classes({ heading: true, ahead: i > at, substitute: c.word.substitute }), x: (c.left + c.right) / 2, y: headingHeight / 2,
  }, c.text));
  const drawings = [
    strip({ class: "headings" }, headingHeight, headings),
    strip({ role: "group", "aria-label": "Stack nodes" }, stack.height, [...paths.values(), ...shapes.values()]),
  ];
  return { drawings, shapes, paths };
}

function drawEdge({ from, to, skips, best, stage }, index) {
  const [start, end] = [from.x + radius, to.x - radius];
  const d = from.slot < to.slot
    ? `M${start} ${from.y}C${start + gutter * 0.7} ${from.y} ${start + gutter * 0.1} ${to.y} ${start + gutter} ${to.y}H${end}`
    : `M${from.x} ${from.y}C${from.x - 30} ${from.y - 30} ${end - to.symbolWidth - 40} ${to.y} ${end - to.symbolWidth - 8} ${to.y}H${end}`;
  return svg("path", { class: classes({ edge: true, skips, best, old: stage < index }), d });
}

function drawNode(stack, index, n) {
  const active = isActive(stack, index, n);
  const next = clip(actions(stack, index, n).join(" "), 14);
  const box = -radius - 8 - n.symbolWidth;
  const name = `State ${n.state}${n.symbol && ` after ${n.symbol}`}, ${active ? "active" : "inactive"} ${next}`;
  const kinds = classes({ node: true, active, terminal: n.info.terminal });
  return svg("g", { class: kinds, transform: `translate(${n.x} ${n.y})`, role: "button", tabindex: -1, "aria-label": name.trim() },
    n.state !== 0 && svg("rect", { x: box, y: -9, width: n.symbolWidth, height: 18, rx: 5 }),
    svg("text", { class: "symbol", x: box + n.symbolWidth / 2 }, n.symbol),
    svg("circle", { r: radius }),
    svg("text", { class: classes({ number: true, long: n.state > 99 }) }, String(n.state)),
    next !== "" && svg("text", { class: "action", x: radius - 1, y: -radius }, next));
}
