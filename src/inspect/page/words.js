// Elements and words. Text only ever enters the page as text nodes, here.

/** @typedef {Node | string} Content */

/** @param {string} tag "p", or "p.note" with a class @param {Content[]} children */
export function make(tag, ...children) {
  const [name, ...classes] = tag.split("."), element = document.createElement(name);
  element.classList.add(...classes);
  element.append(...children);
  return element;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {HTMLElement} canvas @param {number} width @param {number} height */
export function resetCanvas(canvas, width, height) {
  Object.assign(canvas, { width, height });
  return /** @type {CanvasRenderingContext2D} */ (/** @type {HTMLCanvasElement} */ (canvas).getContext("2d"));
}

/** @param {Color} color */
export function channels(color) {
  return [color >> 16 & 255, color >> 8 & 255, color & 255, color >>> 24];
}

/** @param {number[]} rgb from 0 to 255 @param {string} text */
export function swatch(rgb, text) {
  const square = make("span.swatch");
  square.style.background = `rgb(${rgb.slice(0, 3)})`;
  return make("span", square, text);
}

/** @param {Color} color */
export function colorSwatch(color) {
  return swatch(channels(color), channels(color).join(", "));
}

/** To four digits. NaN and infinity arrive as text. @param {number | string} value */
export function short(value) {
  return typeof value === "string" ? value : String(Math.abs(value) < 1e-7 ? 0 : Number(value.toPrecision(4)));
}

/** @param {number[]} values */
export function shortList(values) {
  return values.map(short).join(", ");
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** OpenGL's names, in the order of the renderer's numbers. @param {string} names */
export function glNames(names) {
  return names.split(" ").map((name) => `GL_${name}`);
}

export const COMPARISONS = glNames("NEVER LESS EQUAL LEQUAL GREATER NOTEQUAL GEQUAL ALWAYS");
const TOPOLOGIES = glNames("POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN " +
  "QUADS QUAD_STRIP POLYGON");

/** What its shapes are called. @param {FrameEvent} event */
export function shapeNoun({ topology }) {
  return topology === undefined ? "image" : topology === 0 ? "point" : topology < 4 ? "line" : "triangle";
}

/** "lab.c:12 in display", or "". Without a line, the function is only a guess.
 * @param {Frame} frame */
export function placeOf(frame, caller = -1) {
  const [, name, file, line] = /^(.*) at (?:.*\/)?(.*):(\d+|\?)/.exec(frame.callers[caller] ?? "") ?? [];
  return Number(line) ? `${file}:${line} in ${name}` : "";
}

/** @param {FrameEvent} event */
export function titleOf(event) {
  if (event.kind === "shown") return "The frame as shown";
  if (event.kind === "contents") return event.command || "As it was before";
  if (event.clears) {
    const [color, others] = event.clears;
    const buffers = [color && "colour", others << 8 && "depth", others >>> 24 && "stencil"];
    return `glClear ${buffers.filter(Boolean).join(", ")}`;
  }
  if (event.command?.startsWith("glu")) return event.command;
  const command = event.command === "glEnd" ? "glBegin" : event.command;
  return `${command} ${TOPOLOGIES[event.topology ?? -1] ?? ""}`;
}

/** @param {[Content, Content][]} rows */
export function table(rows) {
  return make("table", ...rows.map(([name, value]) => make("tr", make("th", name), make("td", value))));
}
