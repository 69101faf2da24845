/** @import { Link } from "./link.js" */
/** @import { Order } from "./order.js" */
/** @import { StoredGraph, Trip } from "./types.js" */
import { ask } from "./api.js";
import { orderOf, submit, watch } from "./building.js";
import { find, notify, part } from "./dom.js";
import { Editor } from "./editor.js";
import { listJobs } from "./jobs.js";
import { noTrip, readLink, writeLink } from "./link.js";
import { OrderForm } from "./order.js";
import { Stage } from "./stage.js";
import { graphName, messageOf } from "./words.js";

const chooser = find("graphs", HTMLSelectElement);
const stage = new Stage(saveLink);
const editor = new Editor(stage, saveLink);
const form = new OrderForm(build);

/** @type {StoredGraph[]} */
let graphs = [];
/** @type {{id?: string, isOpen: boolean, control: AbortController}} The graph that shows, or is on its way. */
let current = { isOpen: false, control: new AbortController() };
let listing = new AbortController();
let saving = 0;

const view = () => (current.isOpen ? { centre: stage.camera.centre, metresPerPixel: stage.camera.metresPerPixel } : undefined);

/** Browsers limit how often the address may change, so it waits for a lull. */
function saveLink() {
  clearTimeout(saving);
  saving = setTimeout(() => {
    const link = { graph: current.id, view: view(), trip: editor.trip, showsJobs: !part("jobs-view").hidden };
    history.replaceState(null, "", writeLink(link));
  }, 200);
}

/** @param {boolean} showsJobs */
function showView(showsJobs) {
  [part("map-view").hidden, part("jobs-view").hidden] = [showsJobs, !showsJobs];
  [part("show-map").ariaPressed, part("show-jobs").ariaPressed] = [String(!showsJobs), String(showsJobs)];
  listing.abort();
  if (showsJobs) listJobs(() => graphs, choose, (listing = new AbortController()).signal);
  saveLink();
}

async function listGraphs() {
  graphs = await ask("graphs");
  const prompt = Object.assign(new Option(graphs.length > 0 ? "Choose a survey" : "No surveys yet", ""), { disabled: true });
  chooser.replaceChildren(prompt, ...graphs.map((stored) => new Option(graphName(stored), stored.graph.id)));
  chooser.value = graphs.find((stored) => stored.graph.id === current.id)?.graph.id ?? "";
}

/**
 * Leaves whatever shows, or is on its way.
 * @param {string | undefined} id @param {Trip} trip @param {boolean} isIdle Whether nothing is to follow.
 */
function leave(id, trip, isIdle) {
  current.control.abort();
  current = { id, isOpen: false, control: new AbortController() };
  stage.reset();
  editor.close(trip);
  chooser.value = "";
  part("building").hidden = part("change-vehicle").hidden = true;
  part("welcome").hidden = !isIdle;
  saveLink();
  return current.control.signal;
}

/**
 * Shows a graph, once its job has built it.
 * @param {string} id @param {Trip} trip @param {Link["view"]} [camera] @param {(message: string) => void} onFailure
 */
async function open(id, trip, camera, onFailure = notify) {
  const signal = leave(id, trip, false);
  try {
    const graph = graphs.find((stored) => stored.graph.id === id)?.graph ?? await watch(id, stage, signal);
    const description = await ask(`graphs/${id}/map`, undefined, signal);
    part("building").hidden = true;
    part("change-vehicle").hidden = !orderOf(id);
    current.isOpen = true;
    stage.reset({ id, description });
    if (camera) stage.camera.moveTo(camera.centre, camera.metresPerPixel);
    else stage.camera.fit();
    editor.open(graph, description);
    await listGraphs();
  } catch (failure) {
    if (signal.aborted) return;
    leave(undefined, noTrip(), true);
    onFailure(messageOf(failure));
  }
}

/** The trip and the view carry over to the same survey with another vehicle. @param {string[] | undefined} files */
function carriedTo(files) {
  const isSame = files && String(files.toSorted()) === String(filesOf(current.id)?.toSorted());
  return isSame ? { trip: editor.trip, camera: view() } : { trip: noTrip() };
}

/** @param {string | undefined} id */
const filesOf = (id) => graphs.find((stored) => stored.graph.id === id)?.files;

/** @param {string} id */
function choose(id) {
  const { trip, camera } = carriedTo(filesOf(id));
  showView(false);
  open(id, trip, camera);
}

/** A build that fails returns to the form, with the reason. @param {Order} order */
async function build(order) {
  const { trip, camera } = carriedTo(order.files.map((file) => file.name));
  const signal = leave(undefined, trip, false);
  showView(false);
  part("cancel-build").onclick = () => leave(undefined, noTrip(), true);
  try {
    await open((await submit(order, signal)).id, trip, camera, (message) => form.reopen(order, message));
  } catch (failure) {
    if (signal.aborted) return;
    leave(undefined, noTrip(), true);
    form.reopen(order, messageOf(failure));
  }
}

async function followLink() {
  const link = readLink(location.hash);
  await listGraphs();
  const id = link.graph ?? graphs[0]?.graph.id;
  const opened = id ? open(id, link.trip, link.view) : leave(undefined, noTrip(), true);
  showView(link.showsJobs);
  await opened;
}

chooser.onchange = () => choose(chooser.value);
part("new-survey").onclick = () => form.open([]);
part("choose-files").onclick = () => {
  form.open([]);
  part("files").click();
};
part("change-vehicle").onclick = () => {
  const order = orderOf(current.id ?? "");
  if (order) form.reopen(order);
};
part("show-map").onclick = () => showView(false);
part("show-jobs").onclick = () => {
  showView(true);
  return listGraphs();
};
part("zoom-in").onclick = () => stage.camera.zoom(2);
part("zoom-out").onclick = () => stage.camera.zoom(0.5);
part("fit").onclick = () => stage.camera.fit();
part("dismiss").onclick = () => notify("");
addEventListener("unhandledrejection", (event) => notify(messageOf(event.reason)));
addEventListener("hashchange", followLink);
followLink();
