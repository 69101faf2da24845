/** @import { Stage } from "./stage.js" */
/** @import { Graph, MapDescription, Trip, XY } from "./types.js" */
import { offerFormats } from "./answer.js";
import { element, input, notify, part, quietButton } from "./dom.js";
import { Frame } from "./frame.js";
import { makeMovable, steer } from "./gestures.js";
import { noTrip, numbersIn, placesIn } from "./link.js";
import { Planning } from "./planning.js";
import { forPage, vehicleSummary } from "./words.js";

/** A pick within this many pixels of a zone's first or last corner closes it. */
const closingDistance = 12;

/** Lets the user change the trip, on the map and in the side panel. */
export class Editor {
  trip = noTrip();
  /** @type {{graph: Graph, frame: Frame} | undefined} */
  #shown;
  /** @type {XY[] | undefined} The corners of a zone that is being drawn, on the map. */
  #draft;
  #stage;
  #planning;
  #onChange;

  /** @param {Stage} stage @param {() => void} onChange */
  constructor(stage, onChange) {
    this.#stage = stage;
    this.#planning = new Planning(stage);
    this.#onChange = onChange;
    steer(stage.canvas, stage.camera, {
      onPick: (pixel) => this.#pick(pixel),
      onPoint: (pixel) => (part("pointer").textContent = this.#placeAt(pixel)?.join(", ") ?? ""),
    });
    this.#wireStop("from");
    this.#wireStop("to");
    this.#wirePanel();
  }

  /** @param {Graph} graph @param {MapDescription} description */
  open(graph, description) {
    this.#shown = { graph, frame: new Frame(description) };
    offerFormats(description.hasLonLat);
    part("costs").hidden = graph.settings.model !== "surface";
    part("vehicle").textContent = vehicleSummary(graph.settings);
    part("warnings").replaceChildren(...graph.warnings.map((warning) => element("li", "", forPage(warning))));
    this.#change({});
  }

  /** @param {Trip} trip What to plan once a graph is open again. */
  close(trip) {
    [this.#shown, this.#draft, this.trip] = [undefined, undefined, trip];
    this.#planning.stop();
    for (const id of ["vehicle", "warnings"]) part(id).replaceChildren();
    this.#change({});
  }

  /** @param {"from" | "to"} stop */
  #wireStop(stop) {
    const { camera } = this.#stage;
    makeMovable(
      part(`${stop}-marker`),
      () => camera.toScreen(this.#stage.scene[stop] ?? camera.centre),
      (pixel) => this.#change({ [stop]: this.#placeAt(pixel) }));
    input(stop).onchange = () => {
      const text = input(stop).value.trim();
      if (text && numbersIn(text).length !== 2) return notify(`“${text}” is not a place. Give x and y, with a comma between.`);
      this.#change({ [stop]: placesIn(text)[0] });
    };
  }

  #wirePanel() {
    part("swap").onclick = () => this.#change({ from: this.trip.to, to: this.trip.from });
    part("clear").onclick = () => this.#change({ from: undefined, to: undefined });
    input("tilt-cost").oninput = () => this.#change({ tiltCost: input("tilt-cost").valueAsNumber });
    input("obstacle-cost").oninput = () => this.#change({ obstacleCost: input("obstacle-cost").valueAsNumber });
    input("reach").onchange = input("reach-distance").onchange = () =>
      this.#change({ reach: input("reach").checked ? input("reach-distance").valueAsNumber || 100 : undefined });
    part("draw-zone").onclick = () => {
      this.#sketch([]);
      this.#stage.canvas.focus();
    };
    part("finish-zone").onclick = () => this.#finishZone();
    part("cancel-zone").onclick = () => this.#sketch(undefined);
    part("stage").onkeydown = ({ key }) => {
      if (key === "Escape") this.#sketch(undefined);
      if (key === "Backspace") this.#sketch(this.#draft?.slice(0, -1));
    };
  }

  /** The nearest place in the survey. @param {XY} pixel */
  #placeAt(pixel) {
    const { camera } = this.#stage;
    return this.#shown?.frame.toSurvey(camera.within(camera.toMap(pixel)));
  }

  /** @param {XY} pixel */
  #pick(pixel) {
    const [{ camera }, draft] = [this.#stage, this.#draft];
    if (!this.#shown) return;
    if (!draft) return this.#change({ [this.trip.from ? "to" : "from"]: this.#placeAt(pixel) });
    const isNear = (/** @type {XY | undefined} */ corner) =>
      corner && Math.hypot(...camera.toScreen(corner).map((value, axis) => value - pixel[axis])) < closingDistance;
    if (isNear(draft[0]) || isNear(draft.at(-1))) this.#finishZone();
    else this.#sketch([...draft, camera.toMap(pixel)]);
  }

  #finishZone() {
    const [frame, draft] = [this.#shown?.frame, this.#draft];
    if (!frame || !draft || draft.length < 3) return;
    this.#draft = undefined;
    this.#change({ zones: [...this.trip.zones, draft.map((corner) => frame.toSurvey(corner))] });
  }

  /** @param {XY[] | undefined} draft */
  #sketch(draft) {
    this.#draft = draft;
    this.#change({});
  }

  /** @param {Partial<Trip>} changes */
  #change(changes) {
    const trip = (this.trip = { ...this.trip, ...changes });
    this.#showPanel();
    if (!this.#shown) return;
    const { frame } = this.#shown;
    this.#stage.update({
      from: trip.from && frame.toMap(trip.from),
      to: trip.to && frame.toMap(trip.to),
      zones: trip.zones.map((zone) => zone.map((corner) => frame.toMap(corner))),
      draft: this.#draft,
    });
    this.#planning.follow({ ...this.#shown, trip });
    this.#onChange();
  }

  #showPanel() {
    const [{ from, to, zones, reach, tiltCost, obstacleCost }, draft] = [this.trip, this.#draft];
    part("controls").toggleAttribute("disabled", !this.#shown);
    input("from").value = from?.join(", ") ?? "";
    input("to").value = to?.join(", ") ?? "";
    input("tilt-cost").valueAsNumber = tiltCost;
    input("obstacle-cost").valueAsNumber = obstacleCost;
    input("reach").checked = reach !== undefined;
    if (reach) input("reach-distance").valueAsNumber = reach;
    part("zones").replaceChildren(...zones.map((zone, index) => element("li", "",
      `Zone ${index + 1}, with ${zone.length} corners`,
      quietButton("Remove", () => {
        this.#change({ zones: zones.toSpliced(index, 1) });
        part("draw-zone").focus();
      }))));

    const hint = draft ? "Pick the zone's corners" : !from ? "Pick a start on the map" : !to ? "Now pick a goal" : "";
    part("hint").hidden = !this.#shown || !hint;
    part("hint-text").textContent = hint;
    part("drawing").hidden = !draft;
    part("finish-zone").toggleAttribute("disabled", (draft?.length ?? 0) < 3);
  }
}
