// A sketched curve: heights pinned at some of a row of columns, and joined smoothly or by straight lines.
// Everything runs from 0 to 1.

export const clamp = (value) => Math.min(1, Math.max(0, value));

export class Curve {
  pins = new Map(); // column: height. A drawn curve is pinned at both ends.
  straight = false;

  constructor(columns) {
    this.columns = columns;
  }

  get isDrawn() {
    return this.pins.size > 0;
  }

  copy() {
    return Object.assign(new Curve(this.columns), { pins: new Map(this.pins), straight: this.straight });
  }

  pin(column, height) {
    if (!this.isDrawn) this.pins.set(0, clamp(height)).set(this.columns.length - 1, clamp(height));
    this.pins.set(column, clamp(height));
  }

  unpin(column) {
    if (column > 0 && column < this.columns.length - 1) this.pins.delete(column);
  }

  /** The height as a function of x: a monotone cubic, which never overshoots a pin. */
  shape() {
    const order = [...this.pins.keys()].sort((a, b) => a - b);
    const xs = order.map((column) => this.columns[column]);
    const ys = order.map((column) => this.pins.get(column));
    const widths = xs.slice(1).map((x, i) => x - xs[i]);
    const chords = widths.map((width, i) => (ys[i + 1] - ys[i]) / width);
    const slopes = xs.map((_, i) => slopeAt(i, widths, chords));
    return (x) => {
      const i = Math.max(0, xs.slice(0, -1).findLastIndex((start) => start <= x));
      const t = (x - xs[i]) / widths[i];
      const line = ys[i] + t * (ys[i + 1] - ys[i]);
      const bend = (1 - t) * (slopes[i] - chords[i]) - t * (slopes[i + 1] - chords[i]);
      return this.straight ? line : clamp(line + widths[i] * t * (1 - t) * bend);
    };
  }

  /** Follows a height for each column, with as few pins as stay within `tolerance`. */
  follow(heights, tolerance) {
    const last = heights.length - 1;
    this.pins = new Map([[0, heights[0]], [last, heights[last]]]);
    const misses = () => {
      const shape = this.shape();
      return heights.map((height, column) => Math.abs(shape(this.columns[column]) - height));
    };
    for (let off = misses(); Math.max(...off) > tolerance; off = misses()) {
      const worst = off.indexOf(Math.max(...off));
      this.pins.set(worst, heights[worst]);
    }
    for (const [column, height] of [...this.pins]) {
      this.unpin(column);
      if (Math.max(...misses()) > tolerance) this.pins.set(column, height);
    }
    return this;
  }

  /** Takes a freehand stroke in place of the stretch that it covers. A first stroke is run on to both ends. */
  trace(stroke, tolerance) {
    const xs = stroke.map(([x]) => x);
    const [from, to] = [Math.min(...xs), Math.max(...xs)];
    const along = polyline(stroke);
    const old = this.isDrawn && this.shape();
    const reach = Math.min(0.08, to - from);
    const heights = this.columns.map((x) => {
      if (old && (x < from - 0.08 || x > to + 0.08)) return old(x);
      if (x < from) return along(from) - ((from - x) * (along(from + reach) - along(from))) / reach;
      if (x > to) return along(to) + ((x - to) * (along(to) - along(to - reach))) / reach;
      const half = Math.min(0.02, x - from, to - x); // steadies the hand
      return (along(x - half) + along(x) + along(x + half)) / 3;
    });
    this.follow(heights.map(clamp), tolerance);
  }
}

function slopeAt(i, widths, chords) {
  const last = chords.length;
  if (last === 1) return chords[0];
  if (i === 0) return endSlope(widths[0], widths[1], chords[0], chords[1]);
  if (i === last) return endSlope(widths[last - 1], widths[last - 2], chords[last - 1], chords[last - 2]);
  const [before, after] = [chords[i - 1], chords[i]];
  if (before * after <= 0) return 0;
  // The slope of the parabola through three pins, held to what keeps the curve monotone.
  const parabola = (before * widths[i] + after * widths[i - 1]) / (widths[i] + widths[i - 1]);
  return Math.sign(after) * Math.min(Math.abs(parabola), 3 * Math.abs(before), 3 * Math.abs(after));
}

function endSlope(width, nextWidth, chord, nextChord) {
  const parabola = chord + ((chord - nextChord) * width) / (width + nextWidth);
  return parabola * chord <= 0 ? 0 : Math.sign(chord) * Math.min(Math.abs(parabola), 3 * Math.abs(chord));
}

/** The height of a list of points as a function of x. */
export function polyline(points) {
  const sorted = [...points].sort(([a], [b]) => a - b);
  return (x) => {
    const next = sorted.findIndex(([at]) => at >= x);
    if (next <= 0) return sorted.at(next)[1];
    const [[x0, y0], [x1, y1]] = [sorted[next - 1], sorted[next]];
    return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
  };
}
