/** @import { JobTile, MapDescription, XY } from "./types.js" */
import { Camera } from "./camera.js";
import { element, find, part } from "./dom.js";
import { Relief } from "./relief.js";
import { length, roundStep } from "./words.js";

/**
 * @typedef {object} Scene What lies on the relief, in metres on the map.
 * @property {JobTile[]} [tiles]
 * @property {XY[][]} [reach] Rings, filled by the even-odd rule.
 * @property {XY[][]} [zones]
 * @property {XY[]} [draft] The corners of the zone being drawn.
 * @property {XY[]} [route]
 * @property {XY[]} [shortfall] From the end of a partial route to the goal.
 * @property {XY} [from]
 * @property {XY} [to]
 * @property {XY} [blocked]
 * @property {XY} [cursor] The place that the profile is read at.
 */

const [white, blue, red, teal, ink] = ["#fff", "#1447e6", "#c81e3a", "#00897b", "#1c2630"];

/** Draws the map, at most once a frame. */
export class Stage {
  canvas = find("map", HTMLCanvasElement);
  /** @type {Scene} */
  scene = {};
  /** @type {Relief | undefined} */
  #relief;
  #context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
  #isDue = false;

  /** @param {() => void} onMove */
  constructor(onMove) {
    this.camera = new Camera(this.canvas, () => {
      this.update({});
      onMove();
    });
    new ResizeObserver(() => this.#draw()).observe(this.canvas);
  }

  /** Empties the stage, and shows a graph's relief if one is given. @param {{id: string, description: MapDescription}} [graph] */
  reset(graph) {
    this.scene = {};
    this.#relief?.close();
    this.#relief = graph && new Relief(graph.id, graph.description.extent, () => this.update({}));
    if (graph) this.camera.bounds = graph.description.extent;
    part("key").hidden = part("profile").hidden = !graph;
    part("legend").replaceChildren(...(graph?.description.legend ?? []).map(({ name, colour }) => {
      const swatch = element("span", "");
      swatch.style.background = colour;
      return element("li", "", swatch, name);
    }));
    this.update({});
  }

  /** @param {Scene} changes */
  update(changes) {
    Object.assign(this.scene, changes);
    if (this.#isDue) return;
    this.#isDue = true;
    this.canvas.ariaBusy = "true";
    requestAnimationFrame(() => {
      this.#isDue = false;
      this.#draw();
    });
  }

  #draw() {
    const { camera, canvas, scene } = this;
    camera.measure();
    const [width, height] = camera.size.map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.#context.resetTransform();
    this.#context.clearRect(0, 0, width, height);
    this.#context.scale(devicePixelRatio, devicePixelRatio);
    canvas.ariaBusy = String(this.#relief?.draw(this.#context, camera) === false);
    part("sketchy").hidden = !this.#relief?.isSketchy;

    for (const tile of scene.tiles ?? []) this.#tile(tile);
    this.#area(scene.reach ?? [], teal, 0.6);
    for (const zone of scene.zones ?? []) this.#area([zone], red, 2);
    this.#area([scene.draft ?? []], red, 1.5);
    for (const corner of scene.draft ?? []) this.#dot(corner, 5, red);
    this.#line(scene.shortfall ?? [], red, 2, [2, 6]);
    this.#line(scene.route ?? [], white, 8);
    this.#line(scene.route ?? [], blue, 4.5);
    if (scene.route && scene.route.length <= 80) scene.route.forEach((corner) => this.#dot(corner, 3.5, blue));
    if (scene.blocked) this.#dot(scene.blocked, 8, red);
    if (scene.cursor) this.#dot(scene.cursor, 7, ink);

    this.#pin("from-marker", scene.from);
    this.#pin("to-marker", scene.to);
    this.#pin("blocked", scene.blocked);
    const metres = roundStep(60 * camera.metresPerPixel);
    part("scale").textContent = length(metres);
    part("scale").style.width = `${metres / camera.metresPerPixel}px`;
  }

  /** @param {JobTile} tile */
  #tile({ west, south, side, built }) {
    const [[x, y], size] = [this.camera.toScreen([west, south + side]), side / this.camera.metresPerPixel];
    this.#context.fillStyle = built ? "#7fae78" : "#d9dde1";
    this.#context.fillRect(x, y, size - Math.min(2, size / 8), size - Math.min(2, size / 8));
  }

  /** @param {XY[][]} rings @param {string} colour @param {number} width */
  #area(rings, colour, width) {
    const path = new Path2D();
    for (const ring of rings.filter((corners) => corners.length > 0)) path.addPath(this.#path([...ring, ring[0]]));
    this.#context.fillStyle = `${colour}38`;
    this.#context.fill(path, "evenodd");
    this.#stroke(path, colour, width);
  }

  /** @param {XY[]} places @param {string} colour @param {number} width @param {number[]} [dashes] */
  #line(places, colour, width, dashes) {
    this.#stroke(this.#path(places), colour, width, dashes);
  }

  /** @param {XY} place @param {number} radius @param {string} colour */
  #dot(place, radius, colour) {
    const path = new Path2D();
    path.arc(...this.camera.toScreen(place), radius, 0, 2 * Math.PI);
    this.#context.fillStyle = radius > 4 ? colour : white;
    this.#context.fill(path);
    this.#stroke(path, radius > 4 ? white : colour, 2);
  }

  /** @param {XY[]} places */
  #path(places) {
    const path = new Path2D();
    for (const place of places) path.lineTo(...this.camera.toScreen(place));
    return path;
  }

  /** @param {Path2D} path @param {string} strokeStyle @param {number} lineWidth @param {number[]} dashes */
  #stroke(path, strokeStyle, lineWidth, dashes = []) {
    Object.assign(this.#context, { strokeStyle, lineWidth, lineJoin: "round", lineCap: "round" }).setLineDash(dashes);
    this.#context.stroke(path);
  }

  /** @param {string} id @param {XY | undefined} place */
  #pin(id, place) {
    part(id).hidden = !place;
    const [x, y] = this.camera.toScreen(place ?? this.camera.centre);
    Object.assign(part(id).style, { left: `${x}px`, top: `${y}px` });
  }
}
