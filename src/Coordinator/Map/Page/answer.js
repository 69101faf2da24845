/** @import { Route, XY } from "./types.js" */
import { send } from "./api.js";
import { element, find, notify, part } from "./dom.js";
import { angle, causes, forPage, length } from "./words.js";

const format = find("format", HTMLSelectElement);

/** Without longitude and latitude, only some formats can be written. @param {boolean} hasLonLat */
export function offerFormats(hasLonLat) {
  for (const option of format.options) option.disabled = !hasLonLat && "lonlat" in option.dataset;
  if (format.selectedOptions[0].disabled) format.selectedIndex = 0;
}

/**
 * A route's figures and exports, or why there is none.
 * @param {Route | undefined} route @param {string} graphId @param {XY} [goal]
 */
export function showAnswer(route, graphId, goal) {
  part("answer").hidden = !route;
  if (!route) return;
  const driven = route.partial ?? route;
  const reason = route.blocked ? `Blocked: ${causes[route.blocked.reason] ?? route.blocked.reason}` : "No route";
  part("blocked").textContent = reason;
  part("verdict").replaceChildren(...(route.status === "found"
    ? [element("strong", "", length(route.lengthMetres ?? 0)), element("p", "note", `${route.waypoints?.length} waypoints`)]
    : [element("strong", "error", reason), element("p", "", forPage(route.message ?? ""))]));

  /** @type {[string, number | undefined, (value: number) => string][]} */
  const figures = [
    ["Forward tilt", driven.maxForwardTilt, angle],
    ["Lateral tilt", driven.maxLateralTilt, angle],
    ["Climb", driven.climbMetres, length],
    ["Clearance", driven.minClearanceMetres, length],
    ["Over unseen ground", driven.unseenMetres || undefined, length],
  ];
  part("figures").replaceChildren(...figures.flatMap(([name, value, write]) =>
    value === undefined ? [] : element("div", "", element("dt", "", name), element("dd", "", write(value)))));
  part("exports").hidden = !driven.waypoints;
  part("download").textContent = route.partial ? "Download partial" : "Download";
  part("download").onclick = () => download(route, graphId, format.value, goal);
}

/**
 * Only a picture and JSON can tell of a blockage; the rest get the partial route.
 * @param {Route} route
 * @param {string} graphId
 * @param {string} extension
 * @param {XY} [goal]
 */
async function download(route, graphId, extension, goal) {
  const query = goal ? `?goal=${goal}` : "";
  const response = extension === "png"
    ? await send(`graphs/${graphId}/picture${query}`, route)
    : await send(`exports/${extension}`, extension === "json" ? route : (route.partial ?? route));
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: `${route.partial ? "partial-" : ""}route.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  notify(response.headers.get("Export-Warnings") ?? "");
}
