// Puts the page together, and follows what the reader chooses.
import { FRAGMENTS, unpackFrame } from "./data.js";
import { DrawList } from "./draws.js";
import { showHistory } from "./history.js";
import { addNotes, notesOf } from "./notes.js";
import { Outside } from "./outside.js";
import { VIEWS, showPicture } from "./picture.js";
import { showState } from "./state.js";
import { byId, counted, make, placeOf } from "./words.js";

const VIEW_NAMES = [...Object.keys(VIEWS), "From outside"], MOST_NOTES = 6;

/** @param {Frame} frame @param {Note[]} earlier */
function showHeader(frame, earlier) {
  const { events, leftOut, shapesEndAt, fragmentsEndAt } = frame, shown = events[events.length - 1];
  const draws = events.filter((event) => event.kind === "draw");
  document.title = byId("title").textContent = `${frame.program}, frame ${frame.frame}`;
  byId("summary").textContent = `${shown.width}×${shown.height} pixels, ${counted(draws.length, "draw")}, ` +
    counted(shown.ends[FRAGMENTS], "fragment") +
    (events.some((event) => placeOf(frame, event.caller)) ? "" : ". Compile with -g to see source lines.");
  const limits = [
    fragmentsEndAt && `From draw ${fragmentsEndAt} on, fragments are left out: there are too many.`,
    shapesEndAt && `From draw ${shapesEndAt} on, vertices are left out: there are too many.`,
    leftOut && `The list stops ${counted(leftOut, "draw")} before the end, but the frame as shown is whole.`,
    ...earlier.slice(0, MOST_NOTES).map((note) => `Earlier in the run: ${note.text}`),
    earlier.length > MOST_NOTES && `${earlier.length - MOST_NOTES} more were printed when it ran.`,
  ];
  byId("limits").append(...limits.filter(Boolean).map((text) => make("p.note", String(text))));
}

class Inspector {
  /** @param {Frame} frame */
  constructor(frame) {
    const last = frame.events.length - 1;
    this.frame = frame;
    this.span = { first: last, last };
    this.view = VIEW_NAMES[0];
    this.panel = "state";
    /** @type {number[] | undefined} */
    this.pixel = undefined;
    this.slider = Object.assign(/** @type {HTMLInputElement} */ (byId("slider")), { max: last });
    this.outline = /** @type {HTMLInputElement} */ (byId("outline"));
    this.list = new DrawList(frame, (span) => this.choose(span));
    this.outside = new Outside();
    this.viewButtons = VIEW_NAMES.map((name) =>
      Object.assign(make("button", name), { onclick: () => this.showView(name) }));
    byId("views").append(...this.viewButtons);
    this.listen();
    this.choose(this.span);
    new ResizeObserver(() => this.showView()).observe(byId("stage"));
  }

  listen() {
    this.slider.oninput = () => this.step(this.slider.valueAsNumber - this.span.last);
    this.outline.onchange = () => this.showView();
    byId("show-history").onclick = () => this.showPanel("history");
    byId("show-state").onclick = () => this.showPanel("state");
    byId("theme").onclick = () => {
      setTheme(document.documentElement.dataset.theme !== "dark");
      this.showView();
    };
    byId("picture").onclick = ({ clientX, clientY }) => {
      const box = byId("picture").getBoundingClientRect(), { width, height } = this.frame.events[this.span.last];
      this.choosePixel(Math.floor((clientX - box.left) / box.width * width),
        height - 1 - Math.floor((clientY - box.top) / box.height * height));
    };
    byId("picture").onkeydown = (event) => {
      const by = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1],
        Enter: [0, 0] }[event.key];
      if (!by) return;
      const { width, height } = this.frame.events[this.span.last], [x, y] = this.pixel ?? [width >> 1, height >> 1];
      event.preventDefault();
      this.choosePixel(x + by[0] * (event.shiftKey ? 10 : 1), y + by[1] * (event.shiftKey ? 10 : 1));
    };
    document.onkeydown = ({ key, ctrlKey, metaKey, altKey }) => {
      if (metaKey || ctrlKey !== altKey) return; // both together are AltGr, which some keyboards need for [
      if (key === "[" || key === "]") this.step(key === "[" ? -1 : 1);
      else if (/^[ps]$/i.test(key)) this.showPanel(key.toLowerCase() === "p" ? "history" : "state");
      else if (VIEW_NAMES[Number(key) - 1]) this.showView(VIEW_NAMES[Number(key) - 1]);
    };
  }

  /** @param {number} by events */
  step(by) {
    const last = Math.max(0, Math.min(this.span.last + by, this.frame.events.length - 1));
    this.choose({ first: last, last });
  }

  /** At the end of the frame, the notes are those of all of it. @param {Span} span */
  choose(span) {
    const { events } = this.frame, isEnd = events[span.last].kind === "shown";
    const hadCanvas = events[this.span.last].canvas, chosen = events.slice(isEnd ? 0 : span.first, span.last + 1);
    this.span = span;
    if (hadCanvas !== events[span.last].canvas) this.pixel = undefined;
    this.slider.valueAsNumber = span.last;
    byId("position").textContent = `After ${span.last + 1} of ${events.length}`;
    byId("notes").replaceChildren(...notesOf(chosen).slice(0, MOST_NOTES).map((note) =>
      make("p.note", make("b", `Draw ${chosen.find(({ notes }) => notes.includes(note))?.number}. `), note.text)));
    this.list.mark(span);
    this.showView();
    this.showPanel();
  }

  /** @param {number} x @param {number} y */
  choosePixel(x, y) {
    const { width, height } = this.frame.events[this.span.last];
    this.pixel = [Math.max(0, Math.min(x, width - 1)), Math.max(0, Math.min(y, height - 1))];
    this.showPanel("history");
  }

  showView(view = this.view) {
    this.view = view;
    this.viewButtons.forEach((button) => button.ariaPressed = String(button.textContent === view));
    byId("outside").hidden = view in VIEWS;
    byId("frame").hidden = !(view in VIEWS);
    if (view in VIEWS) showPicture(this.frame, this.span, view, this.outline.checked);
    else this.outside.show(this.frame, this.span);
  }

  showPanel(panel = this.panel) {
    const { canvas, width, height } = this.frame.events[this.span.last], { pixel } = this;
    this.panel = panel;
    for (const name of ["history", "state"]) {
      byId(name).hidden = name !== panel;
      byId(`show-${name}`).ariaPressed = String(name === panel);
    }
    byId("cursor").hidden = !pixel;
    if (pixel) Object.assign(byId("cursor").style,
      { left: `${(pixel[0] + 0.5) / width * 100}%`, top: `${100 - (pixel[1] + 0.5) / height * 100}%` });
    const key = `${canvas} ${pixel}`;
    if (panel === "state") showState(this.frame, this.span);
    else if (!pixel) byId("history").replaceChildren(make("p", "Click a pixel, or choose one with the arrow keys."));
    else if (byId("history").dataset.key !== key) showHistory(this.frame, canvas, pixel, (span) => this.choose(span));
    if (panel === "history") byId("history").dataset.key = key;
  }
}

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

setTheme(matchMedia("(prefers-color-scheme: dark)").matches);
unpackFrame(byId("data").textContent ?? "").then((frame) => {
  showHeader(frame, addNotes(frame));
  new Inspector(frame);
  document.body.dataset.ready = "true";
}).catch((error) => {
  byId("summary").textContent = `This page could not be read (${error}). It needs a browser from 2023 or later.`;
  throw error;
});
