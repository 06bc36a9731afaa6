// The sheet over a timeline's chart: its clock, its names and labels, and what lies under a point.
// The files of this folder are joined into one module. Users' text only ever goes in as text nodes.

const BAND_ROWS = 12; // The browser lays out and paints only the bands that are near the window.

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

function clock(minute) {
  const two = (number) => String(number).padStart(2, "0");
  return `${minute < 0 ? "-" : ""}${two(Math.floor(Math.abs(minute) / 60))}:${two(Math.abs(minute) % 60)}`;
}

/** Of things with a start and an end, the one at this minute or else the closest. */
function nearest(things, minute) {
  const away = (thing) => Math.max(thing.start - minute, minute - thing.end, 0);
  return things.reduce((best, thing) => (best && away(best) < away(thing) ? best : thing), undefined);
}

class Sheet {
  /** `source` is what charts/sheet.py gives, as JSON. An item is a trip, a piece or a relief that can be picked up. */
  constructor(source) {
    const { rows, texts, ...layout } = JSON.parse(source);
    Object.assign(this, layout, { source, marked: new Map() });
    this.rows = rows.map(({ name, marks, stints }, place) => {
      const row = { name, marks, place };
      row.stints = stints.map(({ duty, events, handles }) => {
        const stint = { duty, row, start: events[0]?.[0] ?? 0, end: events.at(-1)?.[1] ?? 0 };
        stint.events = events.map(([start, end, what, where, id, label, code, dark]) => ({
          stint, start, end, id, dark, what: texts[what], where: texts[where], label: texts[label], code: texts[code],
        }));
        stint.events.push(...handles.map(([start, end, what, where, id, kind]) => ({ stint, start, end, id, kind, what: texts[what], where: texts[where] })));
        return stint;
      });
      row.bars = row.stints.flatMap((stint) => stint.events.filter((event) => event.label !== undefined));
      row.items = row.stints.flatMap((stint) => stint.events.filter((event) => event.id));
      return row;
    });
    this.stints = this.rows.flatMap((row) => row.stints);
    this.items = this.rows.flatMap((row) => row.items);
    this.bars = this.rows.flatMap((row) => row.bars);
    this.body = make("div", "rows");
    for (let first = 0; first < this.rows.length; first += BAND_ROWS) {
      const band = make("div", "band", ...this.rows.slice(first, first + BAND_ROWS).map((row) => this.drawRow(row)));
      band.style.height = `${band.childElementCount * this.pixels.row}px`;
      this.body.append(band);
    }
    const ticks = this.ticks.map(([at, text]) => this.put(make("span", "", text), at));
    this.element = make("div", this.overview ? "sheet overview" : "sheet", make("div", "ruler", make("div", "lane", ...ticks)), this.body);
    for (const [name, size] of Object.entries(this.pixels)) this.element.style.setProperty(`--${name}`, `${size}px`);
  }

  put(element, start, end) {
    const [first, last] = this.hours;
    const share = (minute) => (100 * (Math.min(Math.max(minute, first), last) - first)) / (last - first);
    element.style.left = `${share(start)}%`;
    if (end !== undefined) element.style.width = `${share(end) - share(start)}%`;
    return element;
  }

  drawRow(row) {
    row.lane = make("div", "lane");
    row.element = make("div", "row", make("span", row.marks.length ? "name bad" : "name", this.overview ? "" : row.name), row.lane);
    for (const stint of row.stints) {
      stint.element = this.pixels.heading ? this.put(make("div", "stint", stint.duty), stint.start, stint.end) : row.element;
      stint.element.dataset.duty = stint.duty;
      if (this.pixels.heading) row.lane.append(stint.element);
    }
    for (const item of this.overview ? [] : new Set([...row.bars, ...row.items])) {
      const isRelief = item.kind === "relief";
      item.element = this.put(make("span", `item ${item.kind ?? ""} ${item.dark ? "dark" : ""}`), item.start, isRelief ? undefined : item.end);
      if (item.id) item.element.dataset[isRelief ? "relief" : "item"] = item.id;
      row.lane.append(item.element);
    }
    return row.element;
  }

  /** Gives each bar the longest label that fits it. */
  label(width, font) {
    if (this.overview || width === this.width) return;
    this.width = width;
    const pen = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), { font: `600 10px ${font}` });
    const sizes = new Map();
    const size = (text) => sizes.get(text) ?? sizes.set(text, pen.measureText(text).width).get(text);
    const [first, last] = this.hours;
    const scale = (width - this.pixels.left - this.pixels.right) / (last - first);
    for (const item of this.bars) {
      const room = (Math.min(item.end, last) - Math.max(item.start, first)) * scale - 1;
      item.element.textContent = [item.label, item.code].find((text) => size(text) <= room) ?? "";
    }
  }

  /** What a pointer is over, or nothing. */
  at({ clientX, clientY }) {
    const box = this.body.getBoundingClientRect();
    const row = this.rows[Math.floor((clientY - box.top) / this.pixels.row)];
    if (!row || clientX < box.left || clientX > box.right) return undefined;
    const [first, last] = this.hours;
    const perPixel = (last - first) / (box.width - this.pixels.left - this.pixels.right);
    const minute = first + (clientX - box.left - this.pixels.left) * perPixel;
    const within = (slack) => (event) => event.start - slack * perPixel <= minute && minute <= event.end + slack * perPixel;
    const relief = nearest(row.items.filter((item) => item.kind === "relief" && within(5)(item)), minute);
    const stint = relief?.stint ?? nearest(row.stints, minute);
    const bar = stint.events.find(within(0));
    const event = relief ?? stint.events.find((event) => event.id && within(1)(event)) ?? bar;
    const marks = row.marks.filter(([at]) => Math.abs(at - minute) < 7 * perPixel).map(([, text]) => text);
    return { stint, event, bar: event?.kind === "piece" ? bar : event, minute, marks, onName: minute < first };
  }

  stintsOf(...duties) {
    const wanted = new Set(duties);
    return this.stints.filter((stint) => wanted.has(stint.duty));
  }

  /** Gives a class to these stints or items, and takes it from those that had it. */
  mark(name, things) {
    for (const thing of this.marked.get(name) ?? []) thing.element?.classList.remove(name);
    for (const thing of things) thing.element?.classList.add(name);
    this.marked.set(name, things);
  }
}
