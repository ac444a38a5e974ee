// Every element is made here, and a string only ever becomes a text node.

export const $ = id => document.getElementById(id);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) node.setAttribute(name, value);
  }
  for (const child of children.flat()) {
    if (child !== false) node.append(child);
  }
  return node;
}

// An attribute or a child that is false is left out.
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const classes = flags => Object.keys(flags).filter(name => flags[name]).join(" ");

export const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

// note shows text in an element, or hides the element if there is none.
export function note(element, text) {
  element.textContent = text ?? "";
  element.hidden = !text;
}

// clip shortens text to one line for a drawing.
export function clip(text, most = 28) {
  const characters = [...text.replace(/\s+/g, " ")];
  return characters.length > most ? characters.slice(0, most - 1).join("") + "…" : characters.join("");
}

const ruler = document.createElement("canvas").getContext("2d");

// measure returns the width of text in the bold face of the drawings, which is their widest.
export function measure(text, size) {
  ruler.font = `600 ${size}px ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

// slicer cuts text at the server's offsets, which count bytes of UTF-8.
export function slicer(text) {
  const bytes = new TextEncoder().encode(text);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return (start, end) => decoder.decode(bytes.subarray(start, end));
}
