/** @import { Frame } from "./frame.js" */
/** @import { Stage } from "./stage.js" */
/** @import { Graph, Reach, Route, Trip, XY } from "./types.js" */
import { showAnswer } from "./answer.js";
import { ask } from "./api.js";
import { notify, part } from "./dom.js";
import { latest } from "./latest.js";
import { Profile } from "./profile.js";
import { messageOf } from "./words.js";

/** @typedef {{graph: Graph, frame: Frame, trip: Trip}} Question */

/** @param {XY} place */
const asPlace = ([x, y]) => ({ x, y });

/** @param {XY[][]} zones */
const asGeoJson = (zones) => zones.length === 0 ? undefined : {
  type: "GeometryCollection",
  geometries: zones.map((zone) => ({ type: "Polygon", coordinates: [[...zone, zone[0]]] })),
};

/** Keeps the route, its profile and the reachable area in step with the trip. */
export class Planning {
  /** @type {Question | undefined} */
  #question;
  #routes = latest((signal) => this.#planRoute(signal));
  #reaches = latest((signal) => this.#findReach(signal));
  #asked = { route: "", reach: "" };
  #stage;
  #profile;

  /** @param {Stage} stage */
  constructor(stage) {
    this.#stage = stage;
    this.#profile =
      new Profile((sample) => stage.update({ cursor: sample && this.#question?.frame.toMap([sample.x, sample.y]) }));
  }

  /** Asks again for whatever the change bears on. @param {Question} question */
  follow(question) {
    this.#question = question;
    const { from, to, zones, reach, tiltCost, obstacleCost } = question.trip;
    const before = this.#asked;
    this.#asked =
      { route: JSON.stringify([from, to, zones, tiltCost, obstacleCost]), reach: JSON.stringify([from, zones, reach]) };
    if (before.route !== this.#asked.route) {
      // What shows answers an older question, and must not be taken away as the answer to this one.
      part("answer").ariaBusy = "true";
      part("download").toggleAttribute("disabled", true);
      this.#routes.request();
    }
    if (before.reach !== this.#asked.reach) this.#reaches.request();
  }

  stop() {
    [this.#question, this.#asked] = [undefined, { route: "", reach: "" }];
    this.#routes.abort();
    this.#reaches.abort();
    this.#profile.show([], { maxForwardTilt: 0, maxLateralTilt: 0 });
    showAnswer(undefined, "");
  }

  /** @param {AbortSignal} signal */
  async #planRoute(signal) {
    if (!this.#question) return;
    const [{ graph, frame, trip: { from, to, zones, tiltCost, obstacleCost } }, asked] = [this.#question, this.#asked.route];
    const costs = graph.settings.model === "surface" ? { tiltCost, obstacleCost } : {};
    /** @type {Route | undefined} */
    const route = from && to && await ask(
      `graphs/${graph.id}/routes`, { from: asPlace(from), to: asPlace(to), avoid: asGeoJson(zones), ...costs }, signal,
    ).catch((failure) => ({ status: "failed", message: messageOf(failure) }));
    signal.throwIfAborted();

    const line = (route?.partial ?? route)?.waypoints?.map(({ x, y }) => frame.toMap([x, y]));
    const end = route?.partial && line?.at(-1);
    this.#stage.update({
      route: line,
      shortfall: end && to && [end, frame.toMap(to)],
      blocked: route?.blocked ? frame.toMap([route.blocked.at[0], route.blocked.at[1]]) : end,
    });
    showAnswer(route, graph.id, to);
    if (asked === this.#asked.route) {
      part("answer").ariaBusy = "false";
      part("download").toggleAttribute("disabled", false);
    }

    this.#profile.show(line ? await ask(`graphs/${graph.id}/profile`, route, signal) : [], graph.settings.vehicle);
  }

  /** @param {AbortSignal} signal */
  async #findReach(signal) {
    if (!this.#question) return;
    const { graph, frame, trip: { from, zones, reach } } = this.#question;
    const request = from && reach && { from: asPlace(from), distance: reach, avoid: asGeoJson(zones), surveyCoordinates: true };
    /** @type {Reach | undefined} */
    const area = request ? await ask(`graphs/${graph.id}/reach`, request, signal).catch((failure) => {
      signal.throwIfAborted();
      notify(messageOf(failure));
    }) : undefined;
    const rings = area?.features.flatMap((feature) => feature.geometry.coordinates.flat());
    this.#stage.update({ reach: rings?.map((ring) => ring.map((place) => frame.toMap(place))) });
  }
}
