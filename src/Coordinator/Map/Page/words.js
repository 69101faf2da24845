/** @import { Job, Settings, StoredGraph } from "./types.js" */

/** @param {number} value @param {number} decimals At most. */
export const number = (value, decimals) => String(Number(value.toFixed(decimals)));

/** @param {number} metres */
export const length = (metres) =>
  (metres >= 1000 ? `${number(metres / 1000, 2)} km` : `${number(metres, metres < 10 ? 2 : 1)} m`);

/** @param {number} degrees */
export const angle = (degrees) => `${number(degrees, 1)}°`;

/** The least of 1, 2 and 5 times a power of ten that is no less than a value. @param {number} least */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10);
}

/** @type {Record<string, string>} */
export const causes = {
  tilt: "too steep", step: "a step", water: "water", obstacle: "an obstacle", "no-data": "unseen ground",
  "keep-out": "a keep-out zone",
};

/** What the page calls the fields that the server's messages name, and the unit of each. @type {Record<string, string[]>} */
const labels = {
  from: ["the start"], to: ["the goal"], via: ["stop"], avoid: ["keep-out zones"], crs: ["“Coordinate system”"],
  maxForwardTilt: ["forward tilt", "°"], maxLateralTilt: ["lateral tilt", "°"], maxStep: ["step", " m"],
  maxVegetation: ["vegetation", " m"], margin: ["margin", " m"], safetyDistance: ["safety distance", " m"],
  turnRadius: ["turning radius", " m"], units: ["the units option"], zUnits: ["the height units option"],
  columns: ["the columns option"],
};

/** The page sets these itself, so advice about them is of no use. */
const adviceOnFixedFields = /, or a larger `snap`| [A-Z][^.]*`lonlat`\./g;

/**
 * Puts the page's labels in the place of the fields that a message names, as `maxStep` or `maxStep: 0.5`. It leaves out
 * coordinates, since the map shows those places.
 * @param {string} message
 */
export const forPage = (message) => message
  .replace(adviceOnFixedFields, "")
  .replace("If that is wrong, give `units`.", "If that is wrong, build it again with its coordinate system.")
  .replace(/(?<=`(?: \d+)?) -?[\d.]+,-?\d+(?:\.\d+)?| at -?[\d.]+,-?\d+(?:\.\d+)?/g, "")
  .replace(/ is -?[\d.]+,-?[\d.]+,/, " is")
  .replace(/`([a-z][A-Za-z]*)(?:: ([^`]+))?`/g, (_, field, value, offset) => {
    const [label, unit = ""] = Object.hasOwn(labels, field) ? labels[field] : [field.replace(/[A-Z]/g, " $&").toLowerCase()];
    return (offset === 0 ? label[0].toUpperCase() + label.slice(1) : label) + (value ? ` ${value}${unit}` : "");
  });

/** @param {unknown} failure */
export const messageOf = (failure) => (failure instanceof Error ? failure.message : String(failure));

/** @param {string[]} files */
export const surveyName = (files) => (files.length > 1 ? `${files[0]} and ${files.length - 1} more` : (files[0] ?? "A survey"));

/** @param {StoredGraph} stored */
export function graphName({ files, graph: { settings: { model, vehicle } } }) {
  const size = model === "points" ? "points model" : `${vehicle.width} × ${vehicle.length} m`;
  return `${surveyName(files)} · ${size}, ${vehicle.maxForwardTilt}°/${vehicle.maxLateralTilt}°`;
}

/** @param {Settings} settings */
export function vehicleSummary({ model, vehicle }) {
  const tilts = `Tilts up to ${vehicle.maxForwardTilt}° forward and ${vehicle.maxLateralTilt}° sideways.`;
  return model === "points"
    ? `${tilts} The points model ignores the vehicle's size.`
    : `${vehicle.width} m wide, ${vehicle.length} m long and ${vehicle.height} m high. ${tilts} `
      + `Climbs steps of ${vehicle.maxStep} m, and keeps ${vehicle.margin} m clear.`;
}

/** @param {Job} job */
export function progressOf({ state, stage, graph, error }) {
  if (stage) return `${stage.name.replace(/^./, (first) => first.toUpperCase())}: ${stage.stepsDone} of ${stage.stepsTotal}`;
  if (graph) return `${graph.nodes.toLocaleString("en-GB")} nodes in ${graph.tiles} ${graph.tiles === 1 ? "tile" : "tiles"}`;
  return error ? forPage(error.message) : { queued: "Waiting for its turn", running: "Waiting for a worker" }[state] ?? "";
}
