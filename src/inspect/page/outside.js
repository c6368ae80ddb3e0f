// The scene from outside, in eye coordinates: its shapes, the camera's frustum and the lights.
import { CLIPPED, CULLED, cornersOf, isIdentity, outcomeOf, shapesOf, solve } from "./geometry.js";
import { eventsUpTo } from "./picture.js";
import { byId, make, resetCanvas } from "./words.js";

const MOST_SHAPES = 20000;
const INKS = { drawn: "--faint", chosen: "--accent", clipped: "--bad", culled: "--warn-line" };

/** @param {number[]} point with a w */
function inSpace([x, y, z, w]) {
  return [x / w, y / w, z / w];
}

/** The corners of the view volume: the near four, then the far four. Where a shader has its own
 * projection, the depths at which z is -w and w come from two of its vertices.
 * @param {Frame} frame @param {FrameEvent} event */
function frustumOf(frame, event) {
  const square = [[-1, -1], [1, -1], [1, 1], [-1, 1]], { projection, sources } = event.state;
  const clips = shapesOf(event, 1).slice(0, 200).flatMap((shape) => cornersOf(frame, event, shape))
    .map(({ clip }) => clip).sort((a, b) => a[3] - b[3]);
  const [a, b] = [clips[0], clips[clips.length - 1]];
  return [-1, 1].flatMap((z) => square.map(([x, y]) => {
    if (sources[0] === null || !isIdentity(projection)) return inSpace(solve(projection, [x, y, z, 1]));
    if (!a || a[3] === 1) return [x, y, -z];
    const slope = (b[2] - a[2]) / (b[3] - a[3]), depth = (a[2] - slope * a[3]) / (z - slope);
    const w = depth > 0 ? depth : b[3] * (z + 1);
    return [x * w, y * w, -w];
  }));
}

export class Outside {
  constructor() {
    this.turn = -1;
    this.tilt = 0.4;
    this.zoom = 1;
    /** @type {{ink: string, points: number[][]}[]} */
    this.shapes = [];
    /** @type {number[][]} */
    this.frustum = [];
    /** @type {Light[]} */
    this.lights = [];
    this.centre = [0, 0, 0];
    this.radius = 1;
    const canvas = byId("outside");
    canvas.onpointermove = (event) => event.buttons && this.move(event.movementX / 150, event.movementY / 150, 1);
    canvas.onwheel = (event) => {
      event.preventDefault();
      this.move(0, 0, event.deltaY < 0 ? 1.15 : 1 / 1.15);
    };
    canvas.onkeydown = (event) => {
      const by = { "ArrowLeft": [-0.1, 0, 1], "ArrowRight": [0.1, 0, 1], "ArrowUp": [0, -0.1, 1],
        "ArrowDown": [0, 0.1, 1], "+": [0, 0, 1.25], "=": [0, 0, 1.25], "-": [0, 0, 0.8] }[event.key];
      if (!by) return;
      event.preventDefault();
      this.move(by[0], by[1], by[2]);
    };
  }

  /** @param {number} turn @param {number} tilt @param {number} zoom */
  move(turn, tilt, zoom) {
    this.turn += turn;
    this.tilt = Math.max(-1.57, Math.min(1.57, this.tilt + tilt));
    this.zoom *= zoom;
    this.draw();
  }

  /** Shows the draws so far that share the chosen one's projection. At the end of the frame, that
   * is the projection with the most shapes. @param {Frame} frame @param {Span} span */
  show(frame, span) {
    const draws = eventsUpTo(frame, span.last).filter((event) => event.kind === "draw");
    const sizeOf = (/** @type {FrameEvent} */ event) => event.ends[0] - event.starts[0];
    const main = frame.events[span.last].kind === "draw" ? frame.events[span.last]
      : [...draws].sort((a, b) => sizeOf(b) - sizeOf(a))[0];
    const events = draws.filter((event) => String(event.state.projection) === String(main.state.projection));
    const step = Math.ceil(events.reduce((sum, event) => sum + sizeOf(event), 1) / MOST_SHAPES);
    this.shapes = events.flatMap((event) => shapesOf(event, step).map((shape) => ({
      ink: { [CLIPPED]: INKS.clipped, [CULLED]: INKS.culled }[outcomeOf(frame, shape)] ??
        (event.number > span.first ? INKS.chosen : INKS.drawn),
      points: cornersOf(frame, event, shape).map(({ eye }) => inSpace(eye)),
    })));
    this.frustum = main ? frustumOf(frame, main) : [];
    this.lights = main?.state.lights ?? [];
    this.frameAll();
    const keys = Object.entries(INKS).map(([name, ink]) => {
      const square = make("span.swatch");
      square.style.background = `var(${ink})`;
      return make("span", square, `${name}\u2003`);
    });
    byId("legend").replaceChildren(...keys, "Drag or use the arrow keys to turn; scroll or + and - to zoom.",
      step > 1 ? ` One shape in ${step} is shown.` : "");
    this.draw();
  }

  /** The far plane is often so far off that it would make all else a dot. Then it is left out. */
  frameAll() {
    this.frameWith(this.frustum.slice(0, 4));
    if (this.frustum.every((corner) => Math.hypot(...corner) < 5 * this.radius)) this.frameWith(this.frustum);
  }

  /** @param {number[][]} corners */
  frameWith(corners) {
    const points = [[0, 0, 0], ...corners, ...this.shapes.flatMap((shape) => shape.points),
      ...this.lights.filter(({ position }) => position[3]).map(({ position }) => position)]
      .filter((point) => point.every(Number.isFinite));
    const [low, high] = [Math.min, Math.max].map((pick) =>
      [0, 1, 2].map((axis) => points.reduce((bound, point) => pick(bound, point[axis]), 0)));
    this.centre = low.map((value, axis) => (value + high[axis]) / 2);
    this.radius = Math.hypot(...high.map((value, axis) => value - low[axis])) / 2 || 1;
  }

  draw() {
    const canvas = byId("outside"), { clientWidth: width, clientHeight: height } = canvas;
    const pen = resetCanvas(canvas, width * devicePixelRatio, height * devicePixelRatio);
    const style = getComputedStyle(canvas), scale = this.zoom * 0.5 * Math.min(width, height) / this.radius;
    const [ct, st, cp, sp] = [Math.cos(this.turn), Math.sin(this.turn), Math.cos(this.tilt), Math.sin(this.tilt)];
    /** @type {(point: number[]) => [number, number]} */
    const place = (point) => {
      const [x, y, z] = this.centre.map((value, axis) => point[axis] - value);
      return [width / 2 + scale * (x * ct + z * st), height / 2 - scale * (y * cp - (z * ct - x * st) * sp)];
    };
    /** @type {(ink: string, points: number[][]) => void} */
    const loop = (ink, points) => {
      pen.strokeStyle = colors[ink] ??= style.getPropertyValue(ink);
      pen.beginPath();
      points.forEach((point) => pen.lineTo(...place(point)));
      if (points.length === 1) pen.rect(...place(points[0]), 1, 1);
      pen.closePath();
      pen.stroke();
    };
    /** @type {(ink: string, point: number[], text: string, down: number) => void} */
    const label = (ink, point, text, down) => {
      const [x, y] = place(point);
      pen.fillStyle = style.getPropertyValue(ink);
      pen.strokeStyle = style.getPropertyValue("--page");
      pen.fillRect(x - 4, y - 4, 8, 8);
      pen.strokeText(text, x + 8, y + down);
      pen.fillText(text, x + 8, y + down);
    };
    /** @type {Record<string, string>} */
    const colors = {}, corners = this.frustum;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineWidth = 0.6;
    for (const { ink, points } of this.shapes) loop(ink, points);
    pen.lineWidth = 1.5;
    corners.forEach((corner, i) => loop("--text", [corner, corners[i & 4 | (i + 1) % 4]]));
    corners.slice(4).forEach((corner, i) => loop("--text", [corner, corners[i]]));
    const lamps = this.lights.map(({ position }) =>
      position[3] ? position : this.centre.map((value, axis) => value + position[axis] * this.radius));
    lamps.forEach((lamp, i) => this.lights[i].position[3] || loop("--good", [lamp, this.centre]));
    pen.font = "bold 13px system-ui, sans-serif";
    pen.lineWidth = 4;
    lamps.forEach((lamp, i) => label("--good", lamp,
      `light ${this.lights[i].number}${this.lights[i].position[3] ? "" : ", from far away"}`, -8));
    label("--text", [0, 0, 0], "camera", 18);
    if (corners.length) label("--text", corners[6], "far plane", -8);
  }
}
