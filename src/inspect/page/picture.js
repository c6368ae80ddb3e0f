// The picture after an event, in each of its views.
import { BLACK, COLOR_CHANGES, DEPTH_BITS, DEPTH_CHANGES, FRAGMENTS, WRITTEN } from "./data.js";
import { CLIPPED, CULLED, cornersOf, outcomeOf, shapesOf, toWindow } from "./geometry.js";
import { byId, channels, resetCanvas, swatch } from "./words.js";

// From dark to light, in hues that stay apart for colour-blind readers.
const SCALE = [0x000000, 0x3b3b98, 0x1f7fc4, 0x17b3a3, 0x8ed04f, 0xf7e03c, 0xffb27a, 0xffffff];
const MOST_WIRES = 60000;

/** The events that made the picture after the one at `last`. @param {Frame} frame @param {number} last */
export function eventsUpTo({ events }, last) {
  return events.slice(0, last + 1).filter((event) => event.canvas === events[last].canvas);
}

/** @param {Frame} frame @param {FrameEvent[]} events @param {number} list */
function applyChanges({ columns: c }, events, list) {
  const [pixels, values] = list === COLOR_CHANGES ? [c.colorPixel, c.colorValue] : [c.depthPixel, c.depthValue];
  const [{ width, height, firstDepth }] = events;
  const buffer = new Uint32Array(width * height).fill(list === COLOR_CHANGES ? BLACK : firstDepth);
  for (const { starts, ends } of events)
    for (let i = starts[list]; i < ends[list]; i++) buffer[pixels[i]] = values[i];
  return buffer;
}

/** Gives each pixel a value from its fragments.
 * @param {Frame} frame @param {FrameEvent[]} events @param {(value: number, info: number) => number} next */
function applyFragments({ columns: c }, events, next) {
  const buffer = new Uint32Array(events[0].width * events[0].height);
  for (const { starts, ends } of events)
    for (let i = starts[FRAGMENTS]; i < ends[FRAGMENTS]; i++)
      buffer[c.fragmentPixel[i]] = next(buffer[c.fragmentPixel[i]], c.fragmentInfo[i]);
  return buffer;
}

/** @typedef {{colors: Uint32Array, legend: (Node | string)[]}} Rendition */

/** @param {Uint32Array} values @param {string} title @param {(value: number) => string} name @returns {Rendition} */
function onScale(values, title, name) {
  const last = SCALE.length - 1;
  const keys = SCALE.map((color, i) => swatch(channels(color), `${name(i)}${i === last ? " or more" : ""}\u2003`));
  return { colors: values.map((value) => SCALE[Math.min(value, last)]), legend: [`${title}: `, ...keys] };
}

/** Perspective crowds depths near 1, so the greys are spread over those in use.
 * @param {Uint32Array} buffer @returns {Rendition} */
function showDepth(buffer) {
  let least = DEPTH_BITS, most = 0;
  const depths = buffer.map((value) => value & DEPTH_BITS);
  for (let i = 0; i < depths.length; i++) {
    least = Math.min(least, depths[i]);
    if (depths[i] < DEPTH_BITS) most = Math.max(most, depths[i]);
  }
  const grey = (/** @type {number} */ depth) => Math.round(255 - 205 * (depth - least) / (most - least || 1));
  const [near, far] = [least, Math.max(most, least)].map((depth) => (depth / DEPTH_BITS).toFixed(6));
  return { colors: depths.map((depth) => depth === DEPTH_BITS ? 0 : grey(depth) * 0x010101),
    legend: [`White is depth ${near}, dark grey is ${far}, and black is 1, the far plane.`] };
}

/** @type {Record<string, (frame: Frame, events: FrameEvent[]) => Rendition>} */
export const VIEWS = {
  Colour: (frame, events) => ({ colors: applyChanges(frame, events, COLOR_CHANGES),
    legend: ["Click a pixel for its history."] }),
  Alpha: (frame, events) => ({ legend: ["Black is 0 and white is 1."],
    colors: applyChanges(frame, events, COLOR_CHANGES).map((color) => (color >>> 24) * 0x010101) }),
  Depth: (frame, events) => showDepth(applyChanges(frame, events, DEPTH_CHANGES)),
  Stencil: (frame, events) =>
    onScale(applyChanges(frame, events, DEPTH_CHANGES).map((value) => value >>> 24), "Stencil", String),
  Wireframe: (frame, events) => ({
    colors: applyChanges(frame, events, COLOR_CHANGES).map((color) => color >> 2 & 0x3f3f3f),
    legend: [swatch([255, 255, 255], "drawn\u2003"), swatch([255, 120, 100], "culled")] }),
  Overdraw: (frame, events) => onScale(applyFragments(frame, events, (count) => count + 1), "Fragments", String),
  Mipmap: (frame, events) => onScale(
    applyFragments(frame, events, (level, info) => (info & 255) === WRITTEN ? info >> 8 : level),
    "Level of the first texture", (value) => value ? String(value - 1) : "none"),
};

/** Rows go up in OpenGL and down in a canvas, whose bytes are red, green, blue and alpha.
 * @param {HTMLElement} canvas @param {Uint32Array} colors @param {number} width @param {number} height */
export function paint(canvas, colors, width, height, hasAlpha = false) {
  const image = new ImageData(width, height), words = new Uint32Array(image.data.buffer);
  for (let y = 0, i = 0; y < height; y++) {
    for (let at = (height - 1 - y) * width, x = 0; x < width; x++, i++) {
      const color = hasAlpha ? colors[i] : colors[i] | BLACK;
      words[at + x] = color & 0xff00ff00 | color >> 16 & 255 | (color & 255) << 16;
    }
  }
  resetCanvas(canvas, width, height).putImageData(image, 0, 0);
}

/** The edge as far as it is beyond the near plane. @param {number[]} a @param {number[]} b */
function cutAtNearPlane(a, b) {
  const [da, db] = [a, b].map(([, , z, w]) => z + w);
  const cut = a.map((value, i) => value + (b[i] - value) * da / (da - db));
  return da < 0 && db < 0 ? [] : [da < 0 ? cut : a, db < 0 ? cut : b];
}

/** @param {CanvasRenderingContext2D} pen @param {Frame} frame @param {FrameEvent[]} events */
function drawWires(pen, frame, events) {
  const step = Math.ceil(frame.columns.shapeInfo.length / MOST_WIRES) || 1;
  for (const event of events) {
    for (const shape of shapesOf(event, step)) {
      if (outcomeOf(frame, shape) === CLIPPED) continue;
      pen.strokeStyle = outcomeOf(frame, shape) === CULLED ? "#ff786480" : "#fff";
      pen.beginPath();
      cornersOf(frame, event, shape).forEach(({ clip }, i, corners) => {
        const [from, to] = cutAtNearPlane(clip, corners[(i + 1) % corners.length].clip)
          .map((end) => toWindow(event.state, end));
        if (!from) return;
        pen.moveTo(from[0], from[1]);
        pen.lineTo(to[0] + Number(corners.length === 1), to[1]);
      });
      pen.stroke();
    }
  }
  return step;
}

/** Marks the pixels just outside those that the events reached.
 * @param {CanvasRenderingContext2D} pen @param {Frame} frame @param {FrameEvent[]} events */
function drawOutline(pen, { columns: c }, events) {
  const { width, height } = events[0], touched = new Uint8Array(width * height);
  for (const { kind, starts, ends, area: [x0, y0, x1, y1] } of events) {
    for (let y = y0; kind === "clear" && y < y1; y++) touched.fill(1, y * width + x0, y * width + x1);
    for (let i = starts[FRAGMENTS]; i < ends[FRAGMENTS]; i++) touched[c.fragmentPixel[i]] = 1;
    for (let i = starts[COLOR_CHANGES]; i < ends[COLOR_CHANGES]; i++) touched[c.colorPixel[i]] = 1;
  }
  pen.beginPath();
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const onRim = x === 0 || y === 0 || x === width - 1 || y === height - 1;
      if (onRim ? touched[i] : !touched[i] && touched[i - 1] | touched[i + 1] | touched[i - width] | touched[i + width])
        pen.fillRect(x, y, 1, 1);
    }
  }
}

/** Sizes the picture to the stage, and draws it.
 * @param {Frame} frame @param {Span} span @param {string} view @param {boolean} outlined */
export function showPicture(frame, span, view, outlined) {
  const events = eventsUpTo(frame, span.last), { width, height } = events[0];
  const { colors, legend } = VIEWS[view](frame, events);
  paint(byId("picture"), colors, width, height);
  byId("legend").replaceChildren(...legend);

  const stage = byId("stage"), fit = Math.min((stage.clientWidth - 8) / width, (stage.clientHeight - 8) / height);
  const zoom = Math.max(fit > 2 ? Math.floor(fit) : fit, 0.01), sharp = zoom * devicePixelRatio;
  Object.assign(byId("frame").style, { width: `${width * zoom}px`, height: `${height * zoom}px` });
  byId("picture").style.imageRendering = sharp < 1 ? "auto" : "pixelated";
  const pen = resetCanvas(byId("overlay"), Math.round(width * sharp), Math.round(height * sharp));
  pen.setTransform(sharp, 0, 0, -sharp, 0, height * sharp);
  pen.lineWidth = 1 / sharp;
  pen.fillStyle = "#ff3df2";
  const step = view === "Wireframe" ? drawWires(pen, frame, events) : 1;
  if (step > 1) byId("legend").append(` One shape in ${step} is shown.`);
  if (outlined) drawOutline(pen, frame, frame.events.slice(span.first, span.last + 1));
}
