/** @import { Camera } from "./camera.js" */
/** @import { Extent } from "./types.js" */
import { send } from "./api.js";
import { clamp } from "./camera.js";
import { notify, pause } from "./dom.js";
import { messageOf } from "./words.js";

/** @typedef {{level: number, column: number, row: number}} Address */

const [pixels, finest, coarsest] = [256, 4, 24];
const maxKept = 400;

/** Browsers open six connections to a server, and routes must not queue behind pictures. */
const maxAtOnce = 3;

/** @param {Address} address */
const keyOf = ({ level, column, row }) => `${level}/${column}/${row}`;

/** In metres. @param {number} level */
const sideOf = (level) => (pixels * 2 ** level) / 1000;

/** The relief of one graph, as square pictures that are fetched for what shows, from the middle outwards. */
export class Relief {
  /** @type {Map<string, {image: ImageBitmap, isComplete: boolean}>} The least recently drawn comes first. */
  #kept = new Map();
  /** @type {Map<string, AbortController>} */
  #loading = new Map();
  /** Whether some of what was last drawn is only a sketch, which shows no hazards. */
  isSketchy = false;
  #graphId;
  #extent;
  #onLoad;

  /** @param {string} graphId @param {Extent} extent @param {() => void} onLoad */
  constructor(graphId, extent, onLoad) {
    this.#graphId = graphId;
    this.#extent = extent;
    this.#onLoad = onLoad;
  }

  /** @param {CanvasRenderingContext2D} context @param {Camera} camera @returns {boolean} Whether all that shows is final. */
  draw(context, camera) {
    const level =
      clamp(Math.round(Math.log2((1000 * camera.metresPerPixel) / Math.min(devicePixelRatio, 1.5))), finest, coarsest);
    const shown = this.#shown(camera, level);
    for (const address of shown) {
      if (this.#drawFrom(context, camera, address, 0)) continue;
      // Until a picture comes, it is stood in for by part of a coarser one, or by four finer ones.
      if ([1, 2, 3, 4, 5, 6].some((up) => this.#drawFrom(context, camera, address, up))) continue;
      for (const quarter of [0, 1, 2, 3]) {
        const finer = { level: level - 1, column: 2 * address.column + (quarter & 1), row: 2 * address.row + (quarter >> 1) };
        this.#drawFrom(context, camera, finer, 0);
      }
    }

    const missing = shown.filter((address) => !this.#kept.has(keyOf(address)));
    const sketched = shown.filter((address) => this.#kept.get(keyOf(address))?.isComplete === false);
    this.isSketchy = sketched.length > 0;
    this.#want([...missing, ...sketched].map(keyOf));
    return missing.length + sketched.length === 0;
  }

  close() {
    this.#want([]);
    for (const key of this.#kept.keys()) this.#forget(key);
  }

  /** Drops the requests for what has left the view, and fills their places. @param {string[]} keys The most urgent first. */
  #want(keys) {
    for (const [key, control] of this.#loading) {
      if (!keys.includes(key)) control.abort();
    }
    for (const key of keys) {
      if (this.#loading.size < maxAtOnce && !this.#loading.has(key)) this.#load(key);
    }
  }

  /** @param {Camera} camera @param {number} level */
  #shown(camera, level) {
    const [[left, top], [right, bottom], side] = [camera.toMap([0, 0]), camera.toMap(camera.size), sideOf(level)];
    const { west, south, east, north } = this.#extent;
    const shown = [];
    for (let row = Math.floor(Math.max(bottom, south) / side); row * side < Math.min(top, north); row++) {
      for (let column = Math.floor(Math.max(left, west) / side); column * side < Math.min(right, east); column++) {
        const distance = Math.hypot((column + 0.5) * side - camera.centre[0], (row + 0.5) * side - camera.centre[1]);
        shown.push({ level, column, row, distance });
      }
    }
    return shown.sort((one, other) => one.distance - other.distance);
  }

  /**
   * Draws a square from the picture so many levels above it, if that is here.
   * @param {CanvasRenderingContext2D} context @param {Camera} camera @param {Address} address @param {number} up
   */
  #drawFrom(context, camera, { level, column, row }, up) {
    const key = keyOf({ level: level + up, column: column >> up, row: row >> up });
    const tile = this.#kept.get(key);
    if (!tile) return false;
    this.#kept.delete(key);
    this.#kept.set(key, tile);

    // Edges on whole pixels leave no seams.
    const [side, share, within] = [sideOf(level), pixels >> up, (1 << up) - 1];
    const [left, top, right, bottom] = [
      ...camera.toScreen([column * side, (row + 1) * side]), ...camera.toScreen([(column + 1) * side, row * side]),
    ].map((edge) => Math.round(edge * devicePixelRatio) / devicePixelRatio);
    context.drawImage(
      tile.image, (column & within) * share, (~row & within) * share, share, share, left, top, right - left, bottom - top);
    return true;
  }

  /** @param {string} key */
  async #load(key) {
    const control = new AbortController();
    this.#loading.set(key, control);
    try {
      const response = await send(`graphs/${this.#graphId}/relief/${key}`, undefined, control.signal);
      const image = await createImageBitmap(await response.blob());
      this.#forget(key);
      this.#kept.set(key, { image, isComplete: response.headers.get("Relief-Complete") !== "false" });
      if (this.#kept.size > maxKept) this.#forget(this.#kept.keys().next().value ?? "");
    } catch (failure) {
      if (!control.signal.aborted) {
        notify(messageOf(failure));
        await pause(4000);
      }
    }
    this.#loading.delete(key);
    this.#onLoad();
  }

  /** @param {string} key */
  #forget(key) {
    this.#kept.get(key)?.image.close();
    this.#kept.delete(key);
  }
}
