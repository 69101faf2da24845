/** @import { Trip, XY } from "./types.js" */

/**
 * @typedef {object} Link All that the address's fragment holds.
 * @property {string} [graph] Or the job that is building it, which has the same id.
 * @property {{centre: XY, metresPerPixel: number}} [view]
 * @property {Trip} trip
 * @property {boolean} showsJobs
 */

/** @returns {Trip} */
export const noTrip = () => ({ zones: [], tiltCost: 0, obstacleCost: 0 });

/** Empty unless all are numbers. @param {string | null} text */
export function numbersIn(text) {
  const numbers = (text?.match(/[^\s,;]+/g) ?? []).map(Number);
  return numbers.every(Number.isFinite) ? numbers : [];
}

/** @param {string | null} text @returns {XY[]} */
export const placesIn = (text) => numbersIn(text).flatMap((y, index, all) => (index % 2 ? [[all[index - 1], y]] : []));

/** What cannot be read is left out. @param {string} fragment @returns {Link} */
export function readLink(fragment) {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  const [x, y, metresPerPixel] = numbersIn(fields.get("view"));
  const [tiltCost = 0, obstacleCost = 0] = numbersIn(fields.get("costs"));
  return {
    graph: fields.get("graph")?.match(/^[0-9a-f]+$/)?.[0],
    view: metresPerPixel > 0 ? { centre: [x, y], metresPerPixel } : undefined,
    trip: {
      from: placesIn(fields.get("from"))[0],
      to: placesIn(fields.get("to"))[0],
      zones: fields.getAll("zone").map(placesIn).filter((zone) => zone.length >= 3),
      reach: numbersIn(fields.get("reach"))[0],
      tiltCost,
      obstacleCost,
    },
    showsJobs: fields.has("jobs"),
  };
}

/** @param {Link} link */
export function writeLink({ graph, view, trip, showsJobs }) {
  const fields = [
    graph && `graph=${graph}`,
    view && `view=${view.centre.map((metres) => metres.toFixed(2))},${view.metresPerPixel.toPrecision(5)}`,
    trip.from && `from=${trip.from}`,
    trip.to && `to=${trip.to}`,
    ...trip.zones.map((zone) => `zone=${zone}`),
    trip.reach && `reach=${trip.reach}`,
    trip.tiltCost + trip.obstacleCost > 0 && `costs=${trip.tiltCost},${trip.obstacleCost}`,
    showsJobs && "jobs",
  ];
  return `#${fields.filter(Boolean).join("&")}`;
}
