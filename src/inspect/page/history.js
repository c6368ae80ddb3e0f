// A pixel's history: every clear and every fragment that reached it.
import {
  BLACK, COLOR_CHANGES, DEPTH_BITS, DEPTH_CHANGES, DISCARDED, FAILED_ALPHA, FAILED_DEPTH, FAILED_STENCIL,
  FRAGMENTS, SHAPES, WRITTEN,
} from "./data.js";
import { cornersOf, toWindow } from "./geometry.js";
import { COMPARISONS, byId, colorSwatch, counted, make, placeOf, shapeNoun, short, table, titleOf } from "./words.js";

const MOST_FRAGMENTS = 500;

/** @param {Uint32Array} pixels @param {number} pixel @param {FrameEvent} event @param {number} list */
function placesOfPixel(pixels, pixel, { starts, ends }, list) {
  const places = [];
  for (let i = starts[list]; i < ends[list]; i++) if (pixels[i] === pixel) places.push(i);
  return places;
}

/** @param {number} steps of the depth buffer */
function depthText(steps) {
  return ((steps & DEPTH_BITS) / DEPTH_BITS).toFixed(8);
}

/** @param {State} state @param {number} fate @param {number} incoming @param {number} stored */
function verdictOf(state, fate, incoming, stored) {
  const depths = `its depth ${depthText(incoming)} against the buffer's ${depthText(stored)}, ` +
    `by ${COMPARISONS[state.depthTest[1]]}`;
  const isTested = state.depthTest[0] && COMPARISONS[state.depthTest[1]] !== "GL_ALWAYS";
  return {
    [WRITTEN]: isTested ? `Passed: ${depths}.` : "Passed, with no depth test.",
    [DISCARDED]: "Discarded by the fragment shader, or left with no samples.",
    [FAILED_ALPHA]: `Failed the alpha test: its alpha ${incoming} against the reference ${stored}, ` +
      `by ${COMPARISONS[state.alphaTest[0]]}.`,
    [FAILED_STENCIL]: `Failed the stencil test: the reference ${incoming} against the buffer's ${stored}, ` +
      `by ${COMPARISONS[state.stencilTest[1]]}.`,
    [FAILED_DEPTH]: `Failed the depth test: ${depths}.`,
  }[fate] ?? "";
}

/** @param {Frame} frame @param {FrameEvent} event @param {number} shape */
function describeVertices(frame, event, shape) {
  const rows = cornersOf(frame, event, shape).flatMap(({ object, eye, clip, color }, i) => {
    const systems = Object.entries({ object, eye, clip, window: toWindow(event.state, clip) })
      .filter(([name]) => name !== "eye" || event.state.sources[0] === null);
    const heading = make("th", `Vertex ${i + 1}: `, colorSwatch(color));
    heading.setAttribute("colspan", "5");
    return [make("tr", heading), ...systems.map(([name, values]) =>
      make("tr", make("th", name), ...values.map((value) => make("td", short(value)))))];
  });
  const title = `The vertices of ${shapeNoun(event)} ${shape - event.starts[SHAPES] + 1}`;
  return make("details", make("summary", title), make("table.numbers", ...rows));
}

/** @param {Frame} frame @param {FrameEvent} event @param {number} i @param {Color | undefined} result */
function describeFragment(frame, event, i, result) {
  const c = frame.columns, { state } = event, fate = c.fragmentInfo[i] & 255, level = c.fragmentInfo[i] >> 8;
  const isShaded = state.sources[1] !== null, isLit = event.kind === "draw" && state.lighting[0];
  const mipmap = level ? ` (level ${level - 1})` : "";
  /** @type {[unknown, string, Color][]} */
  const steps = [
    [!isShaded, isLit ? "after lighting" : "its own colour", c.lit[i]],
    [isShaded || c.textured[i] !== c.lit[i] || level,
      isShaded ? `from the shader${mipmap}` : level ? `after texture${mipmap}` : "with highlight", c.textured[i]],
    [!isShaded && state.fog[0], "after fog", c.fogged[i]],
    [fate === WRITTEN && state.blend[0], "after blending", result ?? c.blended[i]],
  ];
  const shape = c.fragmentShape[i], hasVertices = event.kind === "draw" && shape < c.shapeInfo.length;
  return make("div.fragment",
    make(fate === WRITTEN ? "p.good" : "p.bad", verdictOf(state, fate, c.incoming[i], c.stored[i])),
    table(steps.filter(([applies]) => applies).map(([, name, color]) => [name, colorSwatch(color)])),
    hasVertices ? describeVertices(frame, event, shape) : "");
}

/** @param {Frame} frame @param {number} canvas @param {number[]} place x and y
 * @param {(span: Span) => void} choose */
export function showHistory(frame, canvas, [x, y], choose) {
  const c = frame.columns, entries = [];
  let color = BLACK, fragmentCount = 0;
  let depth = frame.events.find((event) => event.canvas === canvas)?.firstDepth ?? 0;
  for (const [index, event] of frame.events.entries()) {
    const [x0, y0, x1, y1] = event.area, pixel = y * event.width + x;
    if (event.canvas !== canvas || x < x0 || x >= x1 || y < y0 || y >= y1) continue;
    const fragments = placesOfPixel(c.fragmentPixel, pixel, event, FRAGMENTS);
    const [newColor] = placesOfPixel(c.colorPixel, pixel, event, COLOR_CHANGES);
    const [newDepth] = placesOfPixel(c.depthPixel, pixel, event, DEPTH_CHANGES);
    const isChanged = newColor !== undefined || newDepth !== undefined;
    if (!isChanged && !fragments.length && event.kind !== "clear" && event.kind !== "shown") continue;
    color = c.colorValue[newColor] ?? color;
    depth = c.depthValue[newDepth] ?? depth;

    const link = make("button", `${event.number}. ${titleOf(event)}`);
    link.onclick = () => choose({ first: index, last: index });
    // The last to be written left exactly what the pixel holds, unless samples are averaged.
    const last = event.state.samples?.[0] === 1 && fragments.filter((i) => (c.fragmentInfo[i] & 255) === WRITTEN).pop();
    const shown = fragments.slice(0, Math.max(MOST_FRAGMENTS - fragmentCount, 0));
    fragmentCount += fragments.length;
    // Old values that are about to be cleared are not kept.
    const hasColor = event.kind !== "contents" || newColor !== undefined;
    const hasDepth = event.kind === "contents" ? newDepth !== undefined
      : event.kind !== "shown" && (event.state.depthTest[0] || event.state.stencilTest[0]);
    entries.push(make("div.entry", link, make("span.faint", ` ${placeOf(frame, event.caller)}`),
      ...shown.map((i) => describeFragment(frame, event, i, i === last ? color : undefined)),
      hasColor ? make("p.result", make("b", "The pixel is now "), colorSwatch(color)) : "",
      make("p.faint", hasDepth ? `depth ${depthText(depth)}, stencil ${depth >>> 24}` : "")));
  }
  const leftOut = fragmentCount > MOST_FRAGMENTS ? `, of which the first ${MOST_FRAGMENTS} are listed` : "";
  byId("history").replaceChildren(make("h3", `Pixel ${x}, ${y}`),
    make("p.faint", `From the bottom left. ${counted(fragmentCount, "fragment")} reached it${leftOut}. ` +
      "Colours are red, green, blue and alpha, up to 255."), ...entries);
}
