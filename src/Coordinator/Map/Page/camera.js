/** @import { Extent, XY } from "./types.js" */

const closest = 0.01;

/** Which part of the map shows. The map is in metres with north up; the screen is in CSS pixels from the canvas's corner. */
export class Camera {
  /** @type {XY} */
  centre = [0, 0];
  metresPerPixel = 1;
  /** @type {Extent} The view cannot leave it. */
  bounds = { west: 0, south: 0, east: 1, north: 1 };
  #canvas;
  #onMove;

  /** @param {HTMLElement} canvas @param {() => void} onMove */
  constructor(canvas, onMove) {
    this.#canvas = canvas;
    this.#onMove = onMove;
    /** @type {XY} */
    this.size = [0, 0];
    this.measure();
  }

  /** @returns {XY} */
  get middle() {
    return [this.size[0] / 2, this.size[1] / 2];
  }

  /** A hidden canvas has no size, and keeps the one it had. */
  measure() {
    if (this.#canvas.clientWidth > 0) this.size = [this.#canvas.clientWidth, this.#canvas.clientHeight];
  }

  /** @param {XY} place @returns {XY} */
  toScreen([x, y]) {
    const [[east, north], scale] = [this.centre, this.metresPerPixel];
    return [this.size[0] / 2 + (x - east) / scale, this.size[1] / 2 - (y - north) / scale];
  }

  /** @param {XY} pixel @returns {XY} */
  toMap([x, y]) {
    const [[east, north], scale] = [this.centre, this.metresPerPixel];
    return [east + (x - this.size[0] / 2) * scale, north - (y - this.size[1] / 2) * scale];
  }

  /** @param {XY} place @returns {XY} */
  within([x, y]) {
    const { west, south, east, north } = this.bounds;
    return [clamp(x, west, east), clamp(y, south, north)];
  }

  /** @param {XY} centre @param {number} metresPerPixel */
  moveTo(centre, metresPerPixel) {
    this.centre = this.within(centre);
    this.metresPerPixel = this.#allowed(metresPerPixel);
    this.#onMove();
  }

  /** Moves the map by so many pixels. @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.moveTo(this.toMap([this.middle[0] - dx, this.middle[1] - dy]), this.metresPerPixel);
  }

  /** @param {number} factor Above 1 to come closer. @param {XY} about The pixel that stays put. */
  zoom(factor, about = this.middle) {
    const [[x, y], scale] = [this.toMap(about), this.#allowed(this.metresPerPixel / factor)];
    const kept = scale / this.metresPerPixel;
    this.moveTo([x + (this.centre[0] - x) * kept, y + (this.centre[1] - y) * kept], scale);
  }

  fit() {
    const { west, south, east, north } = this.bounds;
    this.measure();
    this.moveTo([(west + east) / 2, (south + north) / 2], 1.06 * this.#wholeScale());
  }

  #wholeScale() {
    const { west, south, east, north } = this.bounds;
    return Math.max((east - west) / Math.max(this.size[0], 1), (north - south) / Math.max(this.size[1], 1));
  }

  /** @param {number} scale */
  #allowed(scale) {
    return clamp(scale, closest, 4 * this.#wholeScale());
  }
}

/** @param {number} value @param {number} least @param {number} most */
export const clamp = (value, least, most) => Math.max(least, Math.min(value, most));
