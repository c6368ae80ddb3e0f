// Looks for the usual mistakes, and adds a note to each event that seems to have one.
import { DEPTH_BITS, FAILED_DEPTH, FRAGMENTS, SHAPES, WRITTEN, countOf } from "./data.js";
import { CLIPPED, CULLED, cornersOf, isIdentity, outcomeOf, shapesOf, toWindow } from "./geometry.js";
import { COMPARISONS, counted, placeOf, shapeNoun, shortList } from "./words.js";

/** A hundred or so are enough to judge by. @param {Frame} frame @param {FrameEvent} event */
function sampleShapes(frame, event) {
  return shapesOf(event, Math.floor(countOf(event, SHAPES) / 100) | 1)
    .map((shape) => ({ outcome: outcomeOf(frame, shape), corners: cornersOf(frame, event, shape) }));
}

/** @type {[string, (clip: number[]) => boolean][]} */
const PLACES_OUTSIDE = [
  ["behind the camera", ([, , , w]) => w <= 0],
  ["before the near plane", ([, , z, w]) => z < -w],
  ["beyond the far plane", ([, , z, w]) => z > w],
  ["outside the view", () => true],
];

/** The events that one call of the program's made, such as the strips of a sphere.
 * @param {FrameEvent[]} events */
function groupIntoObjects(events) {
  /** @type {FrameEvent[][]} */
  const objects = [];
  events.filter((event) => event.kind === "draw").forEach((event, i, draws) => {
    const last = draws[i - 1];
    if (last?.caller === event.caller && last.state.modelview === event.state.modelview)
      objects[objects.length - 1].push(event);
    else objects.push([event]);
  });
  return objects;
}

/** @param {Frame} frame @param {FrameEvent[]} object @returns {Note | undefined} */
function noteOnShapes(frame, object) {
  if (object.some((event) => !event.outcomes)) return undefined; // some of its shapes are left out
  const { state } = object[0], noun = shapeNoun(object[0]);
  const [drawn, , culled] = [0, 1, 2].map((i) => object.reduce((sum, e) => sum + (e.outcomes?.[i] ?? 0), 0));
  if (drawn > 0 && (culled === 0 || state.culling[0] !== 2)) return undefined;
  const shapes = object.filter((_, i) => i % Math.ceil(object.length / 100) === 0)
    .flatMap((event) => sampleShapes(frame, event));
  if (shapes.length === 0) return undefined;
  if (drawn + culled === 0) {
    const corners = shapes.flatMap((shape) => shape.corners);
    const [flag] = PLACES_OUTSIDE.find(([, test]) => corners.every(({ clip }) => test(clip))) ?? [""];
    return { flag, text: `Every ${noun} is ${flag}, so none is drawn. The first vertex is at ` +
      `${shortList(corners[0].eye.slice(0, 3))} in eye coordinates. Look at it from outside (key 8).` };
  }
  const advice = `Front faces are those whose vertices go ${state.culling[1] ? "" : "counter-"}clockwise ` +
    "in the window: check their order, glFrontFace and glCullFace.";
  if (drawn === 0) return { flag: "all culled", text: `Every triangle in view was culled. ${advice}` };
  const meanDepth = (/** @type {boolean} */ wasCulled) => {
    const depths = shapes.filter(({ outcome }) => outcome !== CLIPPED && (outcome === CULLED) === wasCulled)
      .flatMap(({ corners }) => corners.map(({ eye }) => -eye[2]));
    return depths.reduce((sum, depth) => sum + depth, 0) / depths.length;
  };
  // Seen from outside, a solid's nearer half is drawn. A room has the camera within it.
  const isSolid = shapes.every(({ outcome, corners }) => outcome !== CLIPPED &&
    corners.every(({ clip }) => clip[3] > 0 && toWindow(state, clip)[2] > 0));
  return isSolid && culled > drawn / 8 && meanDepth(true) < meanDepth(false) * 0.98 ? {
    flag: "inside out?",
    text: `The culled triangles are nearer than those drawn, so you may be seeing the far side. ${advice}`,
  } : undefined;
}

/** In z-fighting, fragments are all but level with what is there. A second pass over the same
 * triangles is exactly level, and polygon offset makes them all pass or all fail.
 * @param {Frame} frame @param {FrameEvent} event @returns {Note | undefined} */
function noteOnFighting({ columns: c }, event) {
  const CLOSE = 0.00001, level = [0, 0];
  for (let i = event.starts[FRAGMENTS]; i < event.ends[FRAGMENTS]; i++) {
    const fate = c.fragmentInfo[i] & 255, isTested = fate === WRITTEN || fate === FAILED_DEPTH;
    const gap = Math.abs(c.incoming[i] - c.stored[i]) / DEPTH_BITS;
    if (isTested && c.stored[i] !== DEPTH_BITS && gap > 0 && gap < CLOSE) level[Number(fate === WRITTEN)]++;
  }
  const [failed, passed] = level, isMuchOfIt = failed + passed > 16 + countOf(event, FRAGMENTS) / 5;
  const isSettled = event.state.offset[0] && failed * passed === 0;
  if (!isMuchOfIt || isSettled || COMPARISONS[event.state.depthTest[1]] === "GL_ALWAYS") return undefined;
  return { flag: "z-fighting", text: `${counted(failed + passed, "fragment")} are within ${CLOSE} of the ` +
    `depth already there, and rounding lets ${passed.toLocaleString("en")} of them pass. Move the surfaces ` +
    "apart, use glPolygonOffset, or move the near plane further out." };
}

/** @param {Frame} frame */
function noteStaleDepth({ events, columns: c }) {
  /** @type {Set<number>} */
  const settled = new Set(); // the canvases whose depth has been cleared, or remarked on
  for (const event of events) {
    if ((event.clears?.[1] ?? 0) & DEPTH_BITS) settled.add(event.canvas);
    if (settled.has(event.canvas) || event.offscreen) continue;
    const failed = c.fragmentInfo.subarray(event.starts[FRAGMENTS], event.ends[FRAGMENTS])
      .filter((info) => (info & 255) === FAILED_DEPTH).length;
    if (failed === 0) continue;
    settled.add(event.canvas);
    event.notes.push({ flag: "depth not cleared", text: `${counted(failed, "fragment")} failed the depth test, ` +
      "and the depth buffer has not been cleared in this frame. Give GL_DEPTH_BUFFER_BIT to glClear." });
  }
}

/** @param {Frame} frame */
function noteLights(frame) {
  const noted = new Set();
  for (const { kind, state, notes } of frame.events) {
    for (const { followsCamera, number, caller } of kind === "draw" ? state.lights : []) {
      if (!followsCamera || noted.has(number) || isIdentity(state.modelview)) continue;
      noted.add(number);
      notes.push({ flag: `light ${number} moves with the camera`, text: `GL_LIGHT${number} was placed ` +
        `(${placeOf(frame, caller) || "by glLight"}) while the modelview matrix was the identity, so it moves ` +
        "with the camera. If it should stay in the scene, set GL_POSITION after gluLookAt." });
    }
  }
}

/** @param {Frame} frame @param {Finding} finding @returns {Note} */
function noteOfFinding(frame, { text, caller }) {
  const place = placeOf(frame, caller);
  return { flag: text.split(/[:,(]/)[0], text: `${text[0].toUpperCase()}${text.slice(1)}${place && ` (${place})`}.` };
}

/** Returns the notes on what was found earlier in the run, and not in this frame. @param {Frame} frame */
export function addNotes(frame) {
  const seen = new Set();
  for (const event of frame.events) {
    event.findings.reverse().forEach((finding) => seen.add(finding.text));
    event.notes.push(...event.findings.map((finding) => noteOfFinding(frame, finding)));
    const fighting = event.kind === "draw" && event.state.depthTest[0] && noteOnFighting(frame, event);
    if (fighting) event.notes.push(fighting);
  }
  for (const object of groupIntoObjects(frame.events)) {
    const note = noteOnShapes(frame, object);
    if (note) object.forEach((event) => event.notes.push(note));
  }
  noteStaleDepth(frame);
  noteLights(frame);
  return frame.allFindings.filter(({ text }) => !seen.has(text)).reverse()
    .map((finding) => noteOfFinding(frame, finding));
}

/** One note of each kind among the events. @param {FrameEvent[]} events */
export function notesOf(events) {
  const notes = events.flatMap((event) => event.notes);
  return [...new Map(notes.map((note) => [note.flag, note])).values()];
}
