// The shapes of a frame, and the matrices that take them to the window.

export const [DRAWN, CLIPPED, CULLED] = [0, 1, 2];
const WORDS_IN_VERTEX = 9;

/** @param {number[]} m by columns @param {number[]} v */
export function transform(m, v) {
  return [0, 1, 2, 3].map((i) => m[i] * v[0] + m[4 + i] * v[1] + m[8 + i] * v[2] + m[12 + i] * v[3]);
}

/** Finds the v that the matrix takes to `target`, by Gaussian elimination.
 * @param {number[]} m @param {number[]} target */
export function solve(m, target) {
  const rows = target.map((value, i) => [m[i], m[4 + i], m[8 + i], m[12 + i], value]);
  for (let i = 0; i < 4; i++) {
    rows.push(...rows.splice(i).sort((a, b) => Math.abs(b[i]) - Math.abs(a[i])));
    const pivot = rows[i].map((value) => value / rows[i][i]);
    rows.forEach((row, j) => rows[j] = j === i ? pivot : row.map((value, k) => value - row[i] * pivot[k]));
  }
  return rows.map((row) => row[4]);
}

/** @param {number[]} m */
export function isIdentity(m) {
  return m.every((value, i) => value === Number(i % 5 === 0));
}

/** @param {Frame} frame @param {number} shape */
export function outcomeOf(frame, shape) {
  return frame.columns.shapeInfo[shape] >> 2;
}

/** A vertex shader has no eye coordinates. If it leaves OpenGL's projection unset, they are
 * guessed from the clip coordinates, as if it looked down -z with a right angle of view.
 * @param {Frame} frame @param {FrameEvent} event @param {number} shape @returns {Corner[]} */
export function cornersOf(frame, { state }, shape) {
  return Array.from({ length: frame.columns.shapeInfo[shape] & 3 }, (_, i) => {
    const at = (3 * shape + i) * WORDS_IN_VERTEX, f = frame.vertexFloats;
    const object = [f[at], f[at + 1], f[at + 2], f[at + 3]], color = frame.columns.vertices[at + 8];
    if (state.sources[0] === null) {
      const eye = transform(state.modelview, object);
      return { object, eye, clip: transform(state.projection, eye), color };
    }
    const clip = [f[at + 4], f[at + 5], f[at + 6], f[at + 7]], [x, y, z, w] = clip;
    const eye = isIdentity(state.projection) ? [x, y, w === 1 ? -z : -w, 1] : solve(state.projection, clip);
    return { object, eye, clip, color };
  });
}

/** @param {State} state @param {number[]} clip */
export function toWindow({ viewport: [x, y, width, height], depthRange: [near, far] }, clip) {
  const [u, v, depth] = clip.map((value) => (value / clip[3] + 1) / 2);
  return [x + u * width, y + v * height, near + depth * (far - near)];
}

/** Some of an event's shapes, spread evenly: all of them if `step` is 1.
 * @param {FrameEvent} event @param {number} step */
export function shapesOf({ kind, starts, ends }, step) {
  const shapes = [];
  for (let shape = Math.ceil(starts[0] / step) * step; kind === "draw" && shape < ends[0]; shape += step)
    shapes.push(shape);
  return shapes;
}
