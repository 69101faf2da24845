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

/**
 * The server's messages name the command line's options, and places to more digits than a reader wants.
 * @param {string} message
 */
export const forPage = (message) => message
  .replace(/--(from|to)( -?[\d.]+,-?\d+(\.\d+)?)?/g, (_, stop) => (stop === "from" ? "the start" : "the goal"))
  .replace(/ at -?[\d.]+,-?\d+(\.\d+)?/, "")
  .replace(/ is -?[\d.]+,-?[\d.]+,/, " is")
  .replace(/ --(?:max-)?((?:forward|lateral)-tilt|step|vegetation|margin|safety-distance) (\d+(?:\.\d+)?)(?=( --)?)/g,
    (_, limit, value, more) => ` ${limit.replace("-", " ")} ${value}${limit.endsWith("tilt") ? "°" : " m"}${more ? "," : ""}`)
  .replace(", or a larger --snap", "")
  .replace(/ For longitude and latitude, add --lonlat\./, "")
  .replace("give --units.", "build it again with its coordinate system.")
  .replace(/^the /, "The ");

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
  return error?.message ?? { queued: "Waiting for its turn", running: "Waiting for a worker" }[state] ?? "";
}
