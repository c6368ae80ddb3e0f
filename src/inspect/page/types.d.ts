// The shapes of what the page is told. ../play.c and ../describe.c write them.

type Color = number; // 0xAARRGGBB

interface Finding { caller: number; text: string }

interface Light {
  number: number; caller: number; followsCamera: number;
  position: number[]; direction: number[]; spot: number[]; attenuation: number[];
  ambient: number[]; diffuse: number[]; specular: number[];
}

interface State {
  modelview: number[]; projection: number[]; viewport: number[]; scissor: number[];
  depthRange: number[]; clipPlanes: number[];
  culling: number[]; polygonMode: number[]; offset: number[]; flat: number[]; fog: number[];
  alphaTest: number[]; stencilTest: number[]; depthTest: number[]; blend: number[];
  colorMask: number[]; samples: number[];
  lighting: number[]; sceneAmbient: number[]; lights: Light[];
  color: number[]; emission: number[]; ambient: number[]; diffuse: number[]; specular: number[];
  shininess: number[];
  units: number[][];
  sources: (string | null)[];
  uniforms: [name: string, rows: number, count: number, firstValues: number[]][];
}

// Something that the page points out: a few words for the list, and a sentence or two.
interface Note { flag: string; text: string }

interface FrameEvent {
  kind: "contents" | "clear" | "draw" | "pixels" | "shown";
  canvas: number; width: number; height: number; offscreen?: number;
  firstDepth: number; // the depth and stencil that every pixel of the canvas starts with
  command?: string; caller?: number; topology?: number;
  clears?: [colorMask: number, depthAndStencilMask: number];
  outcomes?: [drawn: number, clipped: number, culled: number];
  findings: Finding[];
  area: number[];
  ends: number[]; // in the columns of shapes, fragments, colour changes and depth changes
  state: State; // as written, only the parts that changed

  // The page adds these.
  starts: number[];
  number: number; // among those that it lists, from 1
  notes: Note[];
}

interface Texture {
  shape: number; filters: number[]; wrap: number[]; levels: number;
  images: number[][]; // width, height, depth; its picture's width, height and first texel
}

interface Description {
  frame: number; program: string; events: FrameEvent[]; textures: Texture[];
  callers: Record<string, string>; allFindings: Finding[];
  leftOut: number; shapesEndAt: number; fragmentsEndAt: number;
}

interface Frame extends Description {
  columns: Record<string, Uint32Array>;
  vertexFloats: Float32Array;
}

// A vertex in each system of coordinates.
interface Corner { object: number[]; eye: number[]; clip: number[]; color: Color }

// Consecutive events, by their places in Frame.events.
interface Span { first: number; last: number }
