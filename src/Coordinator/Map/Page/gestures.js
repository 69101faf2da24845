/** @import { Camera } from "./camera.js" */
/** @import { XY } from "./types.js" */

/** A press that wanders fewer pixels is a tap. */
const slop = 6;

/** @type {Record<string, XY | undefined>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {Record<string, number | undefined>} */
const zoomKeys = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };

/**
 * Pans and zooms by mouse, touch and keyboard.
 * @param {HTMLElement} canvas
 * @param {Camera} camera
 * @param {{onPick: (pixel: XY) => void, onPoint: (pixel: XY) => void}} listeners
 */
export function steer(canvas, camera, { onPick, onPoint }) {
  /** @type {Map<number, XY>} */
  const pressed = new Map();
  let travel = 0;

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    travel = pressed.size > 0 ? Infinity : 0;
    pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!pressed.has(event.pointerId)) return onPoint([event.offsetX, event.offsetY]);
    const before = grip([...pressed.values()]);
    pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
    const after = grip([...pressed.values()]);
    const [dx, dy] = [after.middle[0] - before.middle[0], after.middle[1] - before.middle[1]];
    travel += Math.hypot(dx, dy);
    camera.pan(dx, dy);
    if (before.span > 0 && after.span > 0) camera.zoom(after.span / before.span, after.middle);
  };
  canvas.onpointerup = (event) => {
    if (pressed.delete(event.pointerId) && travel < slop) onPick([event.offsetX, event.offsetY]);
  };
  canvas.onpointercancel = (event) => pressed.delete(event.pointerId);

  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    // A pinch on a touchpad arrives as small turns of the wheel with Control held.
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30) * (event.ctrlKey ? 4 : 1);
    camera.zoom(2 ** (-pixels / 300), [event.offsetX, event.offsetY]);
  }, { passive: false });

  canvas.onkeydown = (event) => {
    const [step, factor] = [stepOf(event, 60), zoomKeys[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (step) camera.pan(-step[0], -step[1]);
    else if (factor) camera.zoom(factor);
    else if (event.key === "Home") camera.fit();
    else if (event.key === "Enter" || event.key === " ") onPick(camera.middle);
    else return;
    event.preventDefault();
    onPoint(camera.middle);
  };
}

/**
 * Lets a marker be dragged, or moved by the arrow keys.
 * @param {HTMLElement} marker
 * @param {() => XY} pixelOf Where it is now.
 * @param {(pixel: XY) => void} onMove
 */
export function makeMovable(marker, pixelOf, onMove) {
  /** @type {XY} */
  let offset = [0, 0];
  marker.onpointerdown = (event) => {
    const [x, y] = pixelOf();
    offset = [x - event.clientX, y - event.clientY];
    marker.setPointerCapture(event.pointerId);
  };
  marker.onpointermove = (event) => {
    if (marker.hasPointerCapture(event.pointerId)) onMove([event.clientX + offset[0], event.clientY + offset[1]]);
  };
  marker.onkeydown = (event) => {
    const [step, [x, y]] = [stepOf(event, 12), pixelOf()];
    if (!step) return;
    event.preventDefault();
    onMove([x + step[0], y + step[1]]);
  };
}

/** Shift takes a small step. @param {KeyboardEvent} event @param {number} pixels */
export const stepOf = (event, pixels) => arrows[event.key]?.map((sign) => sign * (event.shiftKey ? pixels / 6 : pixels));

/** The middle of one or two fingers, and how far apart they are. @param {XY[]} fingers @returns {{middle: XY, span: number}} */
function grip([one, other = one]) {
  return { middle: [(one[0] + other[0]) / 2, (one[1] + other[1]) / 2], span: Math.hypot(one[0] - other[0], one[1] - other[1]) };
}
