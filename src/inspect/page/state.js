// The state at a draw, with what changed since the draw before it marked.
import { paint } from "./picture.js";
import { COMPARISONS, byId, glNames, make, placeOf, short, shortList, swatch, titleOf } from "./words.js";

const FACTORS = glNames("ZERO ONE " + "SRC_COLOR SRC_ALPHA DST_COLOR DST_ALPHA CONSTANT_COLOR CONSTANT_ALPHA"
  .replace(/\w+/g, "$& ONE_MINUS_$&") + " SRC_ALPHA_SATURATE");
const EQUATIONS = glNames("FUNC_ADD FUNC_SUBTRACT FUNC_REVERSE_SUBTRACT MIN MAX");
const STENCIL_OPS = glNames("KEEP ZERO REPLACE INCR DECR INVERT INCR_WRAP DECR_WRAP");
const WRAPS = glNames("REPEAT MIRRORED_REPEAT CLAMP CLAMP_TO_EDGE CLAMP_TO_BORDER MIRROR_CLAMP MIRROR_CLAMP_TO_EDGE");
const COMBINERS = glNames("REPLACE MODULATE ADD ADD_SIGNED INTERPOLATE SUBTRACT DOT3_RGB DOT3_RGBA");
const FILTERS = ["NEAREST", "LINEAR"], LOGIC_COPY = 3;

/** @typedef {Record<string, Node | string>} Rows */

/** @param {number[]} values by columns @param {number} rows */
function grid(values, rows) {
  return make("table.numbers", ...Array.from({ length: rows }, (_, row) =>
    make("tr", ...values.filter((__, i) => i % rows === row).map((value) => make("td", short(value))))));
}

/** @param {number[]} values */
function colorOf(values) {
  return values.length ? swatch(values.map((value) => value * 255), shortList(values)) : "given for each vertex";
}

/** @param {State} s @returns {Rows} */
function transformRows(s) {
  return {
    "modelview": grid(s.modelview, 4), "projection": grid(s.projection, 4), "viewport": shortList(s.viewport),
    "depth range": shortList(s.depthRange), "clip planes": s.clipPlanes.length ? grid(s.clipPlanes, 4) : "none",
  };
}

/** @param {State} s @param {Frame} frame @returns {Rows} */
function lightingRows(s, frame) {
  if (!s.lighting[0]) return { lighting: "off", colour: colorOf(s.color) };
  const lights = s.lights.map((light) => [`GL_LIGHT${light.number}`, make("div", ...[
    [`${light.position[3] ? "at" : "toward"} ${shortList(light.position.slice(0, 3))} in eye coordinates`],
    [light.caller < 0 ? "" : `placed ${light.followsCamera ? "before" : "after"} the camera was set ` +
      placeOf(frame, light.caller).replace(/.+/, "($&)")],
    ["ambient ", colorOf(light.ambient)], ["diffuse ", colorOf(light.diffuse)], ["specular ", colorOf(light.specular)],
    [light.position[3] ? `attenuation ${shortList(light.attenuation)}` : ""],
    [light.spot[0] > -1 ? `spot of ${short(Math.acos(light.spot[0]) * 180 / Math.PI)}° toward ` +
      `${shortList(light.direction.slice(0, 3))}, exponent ${short(light.spot[1])}` : ""],
  ].map((line) => make("div", ...line)))]);
  return {
    "lighting": `on${s.lighting[1] ? ", two-sided" : ""}, GL_NORMALIZE ${s.lighting[2] ? "on" : "off"}`,
    "scene ambient": colorOf(s.sceneAmbient), ...Object.fromEntries(lights),
    "material ambient": colorOf(s.ambient), "material diffuse": colorOf(s.diffuse),
    "material specular": colorOf(s.specular), "material emission": colorOf(s.emission),
    "shininess": shortList(s.shininess) || "given for each vertex",
  };
}

/** @param {Frame} frame @param {number} number @param {string} use */
function describeTexture(frame, number, use) {
  const { shape, filters: [magnify, minify, mipmap], wrap, images } = frame.textures[number];
  const figures = images.map(([width, height, depth, across, up, first]) => {
    const canvas = make("canvas");
    paint(canvas, frame.columns.texels.subarray(first), across, up, true);
    const zoom = Math.ceil(16 / Math.max(across, up));
    Object.assign(canvas.style, { width: `${across * zoom}px`, height: `${Math.max(up * zoom, 6)}px` });
    return make("figure", canvas, `${width}×${height}${depth > 1 ? `×${depth}` : ""}`);
  });
  const minified = `GL_${FILTERS[minify]}${mipmap ? `_MIPMAP_${FILTERS[mipmap - 1]}` : ""}`;
  return make("div", make("div", `#${number + 1}: ${["1D", "2D", "3D", "cube map", "rectangle"][shape]}${use}; ` +
    `magnified by GL_${FILTERS[magnify]}, minified by ${minified}; ${WRAPS[wrap[0]]}, ${WRAPS[wrap[1]]}`), ...figures);
}

/** @param {State} s @param {Frame} frame @returns {Rows} */
function textureRows(s, frame) {
  const rows = s.units.map(([kind, number, texture, combiner]) => [
    `${["unit", "vertex sampler", "fragment sampler"][kind]} ${number}`,
    describeTexture(frame, texture, kind ? "" : `, ${COMBINERS[combiner] ?? "GL_COMBINE"}`)]);
  return rows.length ? Object.fromEntries(rows) : { texturing: "off, or no texture is complete" };
}

/** @param {State} s @returns {Rows} */
function shaderRows(s) {
  const sources = s.sources.map((source, kind) => [`${kind ? "fragment" : "vertex"} shader`,
    source === null ? "fixed function" : make("details", make("summary", "source"), make("pre", source))]);
  // A line for each vector, or for each column of a matrix.
  const uniforms = s.uniforms.map(([name, rows, count, values]) => [name, make("div", ...values
    .flatMap((_, i) => i % rows ? [] : [make("div", shortList(values.slice(i, i + rows)))]),
  count > values.length ? `and ${count - values.length} more numbers` : "")]);
  return Object.fromEntries([...sources, ...uniforms]);
}

/** @param {State} s @returns {Rows} */
function operationRows(s) {
  const [hasDepth, depthFunction, depthWrites] = s.depthTest, [hasStencil, compare, reference, ...ops] = s.stencilTest;
  const [blends, equation, source, target, logic] = s.blend, [fog, start, end, density] = s.fog;
  const isAlways = (/** @type {number} */ test) => COMPARISONS[test] === "GL_ALWAYS";
  return {
    "culling": `${["off", "front faces", "back faces", "all faces"][s.culling[0]]}; ` +
      `the front is ${s.culling[1] ? "GL_CW" : "GL_CCW"}`,
    "polygon mode": s.polygonMode.map((mode) => glNames("POINT LINE FILL")[mode]).join(", "),
    "polygon offset": s.offset[0] ? shortList(s.offset.slice(1)) : "off",
    "shading": s.flat[0] ? "GL_FLAT" : "GL_SMOOTH",
    "fog": ["off", `GL_LINEAR, ${short(start)} to ${short(end)}`][fog] ??
      `GL_EXP${fog > 2 ? 2 : ""}, density ${short(density)}`,
    "scissor": shortList(s.scissor),
    "alpha test": isAlways(s.alphaTest[0]) ? "off" : `${COMPARISONS[s.alphaTest[0]]} ${short(s.alphaTest[1])}`,
    "stencil test": hasStencil
      ? `${COMPARISONS[compare]} ${reference}; ${ops.map((op) => STENCIL_OPS[op]).join(", ")}` : "off",
    "depth test": !hasDepth ? "there is no depth buffer" : isAlways(depthFunction) && !depthWrites ? "off"
      : `${COMPARISONS[depthFunction]}, ${depthWrites ? "writes" : "does not write"} depth`,
    "blending": logic !== LOGIC_COPY ? "a logical operation"
      : blends ? `${FACTORS[source]}, ${FACTORS[target]}, ${EQUATIONS[equation]}` : "off",
    "colour mask": shortList(s.colorMask),
  };
}

/** @type {Record<string, (state: State, frame: Frame) => Rows>} */
const SECTIONS = {
  "Transformation": transformRows, "Lights and material": lightingRows, "Textures": textureRows,
  "Shaders": shaderRows, "Rasterization and tests": operationRows,
};

/** @param {Frame} frame @param {Span} span */
export function showState(frame, span) {
  const isDraw = (/** @type {FrameEvent} */ event) => event.kind === "draw";
  const event = frame.events.slice(0, span.last + 1).filter(isDraw).pop();
  if (!event) return byId("state").replaceChildren(make("p", "Nothing has been drawn yet."));
  const before = frame.events.slice(0, Math.min(span.first, event.number - 1)).filter(isDraw).pop();
  const textOf = (/** @type {Node | string} */ value) => make("p", value ?? "").innerHTML;
  const sections = Object.entries(SECTIONS).flatMap(([title, rowsOf]) => {
    const old = before && rowsOf(before.state, frame);
    const rows = Object.entries(rowsOf(event.state, frame)).map(([name, value]) =>
      make(old && textOf(old[name]) !== textOf(value) ? "tr.changed" : "tr", make("th", name), make("td", value)));
    return [make("h3", title), make("table", ...rows)];
  });
  return byId("state").replaceChildren(make("h3", `At ${event.number}. ${titleOf(event)}`),
    make("p.faint", before ? `What differs from draw ${before.number} is marked.` : "This is the first draw."),
    ...sections);
}
