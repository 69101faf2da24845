/** @import { Sample, Vehicle } from "./types.js" */
import { clamp } from "./camera.js";
import { find, part } from "./dom.js";
import { stepOf } from "./gestures.js";
import { angle, length, number, roundStep } from "./words.js";

const [axisWidth, axisHeight, headroom] = [50, 20, 8];

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes, textContent = "") {
  const made = Object.assign(document.createElementNS("http://www.w3.org/2000/svg", tag), { textContent });
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** @param {number} low @param {number} high @param {number} most */
function ticks(low, high, most) {
  const step = roundStep((high - low) / most);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** Charts of height and tilt along the route, which can be read at any place by pointer or keyboard. */
export class Profile {
  #panel = part("profile");
  #charts = [find("height-chart", SVGSVGElement), find("tilt-chart", SVGSVGElement)];
  /** @type {Sample[]} */
  #samples = [];
  #limits = { maxForwardTilt: 0, maxLateralTilt: 0 };
  /** @type {number | undefined} The share of the way at which it is read. */
  #share;
  #onRead;

  /** @param {(sample: Sample | undefined) => void} onRead */
  constructor(onRead) {
    this.#onRead = onRead;
    new ResizeObserver(() => this.#draw()).observe(this.#panel);
    for (const chart of this.#charts) {
      chart.onpointermove = chart.onpointerdown = (event) => {
        const { left, width } = chart.getBoundingClientRect();
        this.#read((event.clientX - left - axisWidth) / (width - axisWidth));
      };
    }
    this.#panel.onblur = this.#panel.onmouseleave = () => this.#read(undefined);
    this.#panel.onkeydown = (event) => {
      const step = stepOf(event, 0.02)?.[0];
      if (step) this.#read((this.#share ?? 0) + step);
    };
  }

  /** @param {Sample[]} samples @param {Pick<Vehicle, "maxForwardTilt" | "maxLateralTilt">} vehicle */
  show(samples, vehicle) {
    [this.#samples, this.#limits] = [samples, vehicle];
    this.#panel.classList.toggle("empty", samples.length === 0);
    this.#read(undefined);
  }

  get #total() {
    return Math.max(this.#samples.at(-1)?.distanceMetres ?? 0, 0.1);
  }

  get #current() {
    const share = this.#share;
    return share === undefined ? undefined : this.#samples.find((sample) => sample.distanceMetres >= share * this.#total);
  }

  /** @param {number | undefined} share */
  #read(share) {
    this.#share = share === undefined ? undefined : clamp(share, 0, 1);
    const [at, { maxForwardTilt, maxLateralTilt }] = [this.#current, this.#limits];
    part("height-reading").textContent = at ? `${number(at.heightMetres, 1)} m, after ${length(at.distanceMetres)}` : "";
    part("forward-reading").textContent = at ? `Forward ${angle(at.forwardTilt)}` : `Forward, limit ${angle(maxForwardTilt)}`;
    part("lateral-reading").textContent = at ? `Lateral ${angle(at.lateralTilt)}` : `Lateral, limit ${angle(maxLateralTilt)}`;
    this.#draw();
    this.#onRead(at);
  }

  #draw() {
    const [[heightChart, tiltChart], { maxForwardTilt, maxLateralTilt }] = [this.#charts, this.#limits];
    if (this.#samples.length === 0 || heightChart.clientWidth === 0) {
      for (const chart of this.#charts) chart.replaceChildren();
      return;
    }

    const heights = this.#samples.map((sample) => sample.heightMetres);
    const room = Math.max(0.08 * (Math.max(...heights) - Math.min(...heights)), 0.5);
    const height = this.#axes(heightChart, Math.min(...heights) - room, Math.max(...heights) + room, " m");
    heightChart.append(
      shape("path", { class: "shade", d: `${height.curve("heightMetres")}V${height.bottom}H${axisWidth}Z` }),
      shape("path", { class: "height", d: height.curve("heightMetres") }));

    const tilts = this.#samples.flatMap((sample) => [sample.forwardTilt, sample.lateralTilt]);
    const tilt = this.#axes(tiltChart, 0, 1.08 * Math.max(maxForwardTilt, maxLateralTilt, 1, ...tilts), "°");
    tiltChart.append(
      shape("path", { class: "lateral limit", d: tilt.level(maxLateralTilt) }),
      shape("path", { class: "forward limit", d: tilt.level(maxForwardTilt) }),
      shape("path", { class: "lateral", d: tilt.curve("lateralTilt") }),
      shape("path", { class: "forward", d: tilt.curve("forwardTilt") }));
  }

  /**
   * Starts a chart afresh, and gives the means to plot on it.
   * @param {SVGSVGElement} chart @param {number} low @param {number} high @param {string} unit
   */
  #axes(chart, low, high, unit) {
    const [right, bottom, at] = [chart.clientWidth, chart.clientHeight - axisHeight, this.#current];
    const x = (/** @type {number} */ distance) => axisWidth + ((right - axisWidth) * distance) / this.#total;
    const y = (/** @type {number} */ value) => bottom - ((bottom - headroom) * (value - low)) / (high - low);
    const level = (/** @type {number} */ value) => `M${axisWidth},${Math.round(y(value)) + 0.5}H${right}`;
    const curve = (/** @type {keyof Sample} */ name) =>
      `M${this.#samples.map((sample) => `${x(sample.distanceMetres).toFixed(1)},${y(sample[name]).toFixed(1)}`).join("L")}`;
    chart.replaceChildren(
      ...ticks(low, high, bottom / 20).flatMap((value) => [
        shape("path", { class: "rule", d: level(value) }),
        shape("text", { x: axisWidth - 6, y: y(value) + 4, "text-anchor": "end" }, number(value, 1) + unit),
      ]),
      ...ticks(0, this.#total, right / 70).map((distance) =>
        shape("text", { x: x(distance), y: bottom + 16, "text-anchor": "middle" }, length(distance))),
      ...(at ? [shape("path", { d: `M${x(at.distanceMetres)},${headroom}V${bottom}` })] : []));
    return { bottom, level, curve };
  }
}
