// The list of clears and draws.
import { SHAPES, countOf } from "./data.js";
import { notesOf } from "./notes.js";
import { byId, counted, make, placeOf, shapeNoun, titleOf } from "./words.js";

const TINY = 16, SHORTEST_FOLD = 3, MOST_MEMBERS = 100;

/** A row holds tiny draws, or those of one call in one place, such as the strips of a sphere.
 * @param {FrameEvent} a @param {FrameEvent} b */
function belongTogether(a, b) {
  const flags = (/** @type {FrameEvent} */ event) => event.notes.map((note) => note.flag).join();
  const areTiny = countOf(a, SHAPES) <= TINY && countOf(b, SHAPES) <= TINY && flags(a) === flags(b);
  const areOneObject = /^(glEnd|glu|glCallList)/.test(a.command ?? "") && a.caller === b.caller &&
    a.caller !== -1 && a.state.modelview === b.state.modelview && a.state.units === b.state.units;
  return a.kind === b.kind && countOf(a, SHAPES) > 0 && a.canvas === b.canvas && (areTiny || areOneObject);
}

/** @param {number} first @param {number} last @param {number} size @returns {Span[]} */
function split(first, last, size) {
  return Array.from({ length: Math.ceil((last + 1 - first) / size) },
    (_, i) => ({ first: first + i * size, last: Math.min(first + (i + 1) * size - 1, last) }));
}

/** @param {FrameEvent[]} events */
function fold(events) {
  const spans = [];
  for (let first = 0, last = 0; first < events.length; first = ++last) {
    while (last + 1 < events.length && belongTogether(events[last], events[last + 1])) last++;
    spans.push(...split(first, last, last + 1 - first < SHORTEST_FOLD ? 1 : events.length));
  }
  return spans;
}

/** @param {FrameEvent[]} events */
function countsOf(events) {
  const counts = [0, 1, 2].map((i) => events.reduce((sum, event) => sum + (event.outcomes?.[i] ?? 0), 0));
  const [drawn, clipped, culled] = counts, nouns = new Set(events.map(shapeNoun));
  if (events[0].kind !== "draw" || events.some((event) => !event.outcomes)) return "";
  return `${counted(drawn + clipped + culled, nouns.size > 1 ? "shape" : shapeNoun(events[0]))}: ` +
    `${drawn}\u00a0drawn, ${clipped}\u00a0clipped, ${culled}\u00a0culled`;
}

/**
 * Scrolls the list to a row. In some browsers scrollIntoView also makes the next Tab skip the list.
 * @param {HTMLElement} row
 */
function reveal(row) {
  const list = byId("draws"), view = list.getBoundingClientRect(), { top, bottom } = row.getBoundingClientRect();
  list.scrollTop += Math.min(top - view.top, Math.max(0, bottom - view.bottom));
}

export class DrawList {
  /** @param {Frame} frame @param {(span: Span) => void} choose */
  constructor(frame, choose) {
    this.frame = frame;
    this.choose = choose;
    /** @type {{span: Span, row: HTMLElement}[]} */
    this.rows = [];
    byId("draws").append(...fold(frame.events).map((span) => this.makeRow(span)));
    byId("draws").onkeydown = (event) => {
      const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!step) return;
      const rows = this.visibleRows(), next = rows[rows.findIndex(({ row }) => row === event.target) + step];
      event.preventDefault();
      if (next) choose(next.span);
      next?.row.focus();
    };
  }

  /** In the order of the page: a folded row comes before its members. */
  visibleRows() {
    return this.rows.filter(({ row }) => row.offsetParent)
      .sort((a, b) => a.span.first - b.span.first || b.span.last - a.span.last);
  }

  /** @param {Span} span @returns {HTMLElement} */
  makeRow(span) {
    const events = this.frame.events.slice(span.first, span.last + 1), [event] = events;
    const isFolded = events.length > 1, place = placeOf(this.frame, event.caller);
    const isOneCall = event.command !== "glEnd" && events.every((other) => other.command === event.command);
    const command = isOneCall ? `${event.command}: ` : "";
    const title = isFolded ? `${span.first + 1}–${span.last + 1}. ${command}${counted(events.length, "draw")}`
      : `${span.first + 1}. ${titleOf(event)}`;
    const lines = [place + (events.some((other) => other.caller !== event.caller) && place ? ", and others" : ""),
      countsOf(events), event.offscreen ? `in a framebuffer object of ${event.width}×${event.height}` : ""];
    const row = make("button.row", make("b", title), ...lines.map((line) => make("span.faint", line)),
      ...notesOf(events).map((note) => make("span.flag", note.flag)));
    const members = make("div.members");
    row.tabIndex = -1;
    row.ariaExpanded = isFolded ? "false" : null;
    members.hidden = true;
    // The first click chooses a folded row, and the next opens it.
    row.onclick = () => {
      if (isFolded && row.ariaCurrent === "true") {
        const size = Math.ceil(events.length / MOST_MEMBERS);
        if (!members.firstChild) members.append(...split(span.first, span.last, size).map((s) => this.makeRow(s)));
        members.hidden = !members.hidden;
        row.ariaExpanded = String(!members.hidden);
      }
      this.choose(span);
    };
    this.rows.push({ span, row });
    return make("div", row, members);
  }

  /** Marks the innermost row in sight that holds the span. @param {Span} chosen */
  mark(chosen) {
    const current = this.visibleRows()
      .filter(({ span }) => span.first <= chosen.first && chosen.last <= span.last).pop();
    for (const { row } of this.rows) {
      if (row.tabIndex < 0 && row !== current?.row) continue;
      row.ariaCurrent = String(row === current?.row);
      row.tabIndex = row === current?.row ? 0 : -1;
    }
    if (current) reveal(current.row);
  }
}
