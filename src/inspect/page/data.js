// Unpacks the report that ../report.h describes.

// Places in an event's `starts` and `ends`.
export const [SHAPES, FRAGMENTS, COLOR_CHANGES, DEPTH_CHANGES] = [0, 1, 2, 3];
export const [WRITTEN, DISCARDED, FAILED_ALPHA, FAILED_STENCIL, FAILED_DEPTH] = [0, 1, 2, 3, 4];
export const DEPTH_BITS = 0xffffff, BLACK = 0xff000000;
const [PLAIN, STEPS, COLORS] = [0, 2, 3];

/** Adds each byte by itself. @param {number} a @param {number} b */
export function addBytes(a, b) {
  return (((a & 0x7f7f7f7f) + (b & 0x7f7f7f7f)) ^ ((a ^ b) & 0x80808080)) >>> 0;
}

/** @param {string} base64 */
async function inflate(base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** @param {number} coding @param {number} count @param {string[]} chunks */
async function unpackColumn(coding, count, chunks) {
  const values = new Uint32Array(count);
  let at = 0;
  for (const chunk of chunks) {
    const bytes = await inflate(chunk), n = bytes.length / 4;
    if (coding === PLAIN) values.set(new Uint32Array(bytes.buffer), at);
    for (let i = 0; coding !== PLAIN && i < n; i++)
      values[at + i] = bytes[i] | bytes[n + i] << 8 | bytes[2 * n + i] << 16 | bytes[3 * n + i] << 24;
    at += n;
  }
  for (let i = 1; coding === STEPS && i < count; i++) values[i] += values[i - 1];
  for (let i = 1; coding === COLORS && i < count; i++) values[i] = addBytes(values[i], values[i - 1]);
  return values;
}

/** Turns differences from guesses back into values, as ../changes.c made them. @param {Frame} frame */
function restoreValues({ events, columns: c }) {
  for (let i = 0; i < c.lit.length; i++) {
    c.textured[i] = addBytes(c.textured[i], c.lit[i]);
    c.fogged[i] = addBytes(c.fogged[i], c.textured[i]);
    c.blended[i] = addBytes(c.blended[i], c.fogged[i]);
  }
  const most = events.reduce((size, event) => Math.max(size, event.width * event.height), 0);
  const lastWritten = new Int32Array(most).fill(-1);
  for (const { starts, ends } of events) {
    for (let i = starts[FRAGMENTS]; i < ends[FRAGMENTS]; i++)
      if ((c.fragmentInfo[i] & 255) === WRITTEN) lastWritten[c.fragmentPixel[i]] = i;
    /** @type {(list: number, pixels: Uint32Array, values: Uint32Array, guesses: Uint32Array) => void} */
    const restore = (list, pixels, values, guesses) => {
      for (let i = starts[list], last = 0; i < ends[list]; i++) {
        const fragment = lastWritten[pixels[i]];
        last = values[i] = addBytes(values[i], fragment >= starts[FRAGMENTS] ? guesses[fragment] : last);
      }
    };
    restore(COLOR_CHANGES, c.colorPixel, c.colorValue, c.blended);
    restore(DEPTH_CHANGES, c.depthPixel, c.depthValue, c.incoming);
  }
}

/** @param {FrameEvent} event @param {number} list */
export function countOf(event, list) {
  return event.ends[list] - event.starts[list];
}

/** Finding a target as it was left is no news. @param {FrameEvent} event */
function isWorthListing(event) {
  return event.kind !== "contents" || Boolean(event.command) ||
    countOf(event, COLOR_CHANGES) + countOf(event, DEPTH_CHANGES) > 0;
}

/** @param {string} json @returns {Promise<Frame>} */
export async function unpackFrame(json) {
  /** @type {Frame["columns"]} */
  const columns = {};
  for (const [name, coding, count, chunks] of JSON.parse(json).slice(0, -1))
    columns[name] = await unpackColumn(coding, count, chunks);
  /** @type {Frame} */
  const frame = {
    ...JSON.parse(new TextDecoder().decode(columns.description)),
    columns, vertexFloats: new Float32Array(columns.vertices.buffer),
  };
  frame.events.forEach((event, i) => {
    const previous = frame.events[i - 1];
    event.starts = previous?.ends ?? [0, 0, 0, 0];
    event.state = { ...previous?.state, ...event.state };
    event.number = (previous?.number ?? 0) + Number(isWorthListing(event));
    event.notes = [];
  });
  // The report counts all events.
  frame.shapesEndAt &&= frame.events[frame.shapesEndAt - 1].number;
  frame.fragmentsEndAt &&= frame.events[frame.fragmentsEndAt - 1].number;
  frame.events = frame.events.filter(isWorthListing);
  restoreValues(frame);
  return frame;
}
