/** @import { MapDescription, XY } from "./types.js" */

/** Translates between the survey's own coordinates, which may be feet or degrees, and metres on the map. */
export class Frame {
  #lattice;
  #extent;

  /** @param {Pick<MapDescription, "extent" | "lattice">} description */
  constructor({ extent, lattice }) {
    this.#extent = extent;
    this.#lattice = lattice;
  }

  /** Rounded to about a centimetre. @param {XY} place @returns {XY} */
  toSurvey(place) {
    const [x, y] = this.#interpolate(place);
    const northward = this.#interpolate([place[0], place[1] + 1]);
    const decimals = Math.hypot(northward[0] - x, northward[1] - y) < 1e-3 ? 7 : 2;
    return [Number(x.toFixed(decimals)), Number(y.toFixed(decimals))];
  }

  /** By Newton's method, which is exact at once for an ordinary grid. @param {XY} place @returns {XY} */
  toMap([x, y]) {
    let [east, north] = [this.#extent.west, this.#extent.south];
    for (let step = 0; step < 6; step++) {
      const [atX, atY] = this.#interpolate([east, north]);
      const [eastX, eastY] = this.#interpolate([east + 1, north]);
      const [northX, northY] = this.#interpolate([east, north + 1]);
      const [a, b, c, d] = [eastX - atX, northX - atX, eastY - atY, northY - atY];
      const dx = (d * (x - atX) - b * (y - atY)) / (a * d - b * c);
      const dy = (a * (y - atY) - c * (x - atX)) / (a * d - b * c);
      [east, north] = [east + dx, north + dy];
      if (Math.hypot(dx, dy) < 1e-3) break;
    }
    return [east, north];
  }

  /** @param {XY} place @returns {XY} */
  #interpolate([x, y]) {
    const { west, south, east, north } = this.#extent;
    const steps = this.#lattice.length - 1;
    const [across, up] = [(steps * (x - west)) / (east - west), (steps * (y - south)) / (north - south)];
    const [column, row] = [across, up].map((cells) => Math.min(Math.max(Math.floor(cells) || 0, 0), steps - 1));
    const [below, above] = [row, row + 1].map((line) =>
      between(this.#lattice[line][column], this.#lattice[line][column + 1], across - column));
    return between(below, above, up - row);
  }
}

/** @param {XY} from @param {XY} to @param {number} share @returns {XY} */
const between = (from, to, share) => [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
