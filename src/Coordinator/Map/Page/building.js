/** @import { Order } from "./order.js" */
/** @import { Stage } from "./stage.js" */
/** @import { Job, JobTile } from "./types.js" */
import { ask, upload } from "./api.js";
import { find, part, pause } from "./dom.js";
import { forPage, progressOf } from "./words.js";

/** @param {Job} job */
export const isUnderWay = (job) => job.state === "queued" || job.state === "running";

/** @param {string} id */
export const cancelJob = (id) => ask(`jobs/${id}/cancel`, {});

/**
 * The order that this browser built a graph from, so that another vehicle needs no second upload.
 * @param {string} id
 * @returns {Order | null}
 */
export const orderOf = (id) => JSON.parse(localStorage.getItem(`navcluster.order.${id}`) ?? "null");

/** @param {string} text @param {number} [share] Absent while unknown. */
function showProgress(text, share) {
  const bar = find("building-bar", HTMLProgressElement);
  part("building").hidden = false;
  part("building-text").textContent = text;
  if (share !== undefined && Number.isFinite(share)) bar.value = share;
  else bar.removeAttribute("value");
}

/**
 * Sends the files, which become sources within the order, and submits the job.
 * @param {Order} order @param {AbortSignal} signal @returns {Promise<Job>}
 */
export async function submit(order, signal) {
  const total = order.files.reduce((sum, file) => sum + (file instanceof File ? file.size : 0), 0);
  let sent = 0;
  for (const [index, file] of order.files.entries()) {
    if (!(file instanceof File)) continue;
    const onProgress = (/** @type {number} */ bytes) => showProgress(`Sending ${file.name}`, (sent + bytes) / total);
    onProgress(0);
    order.files[index] = { upload: await upload(file, onProgress, signal), name: file.name };
    sent += file.size;
  }
  const job = await ask("jobs", { sources: order.files, survey: { crs: order.crs }, settings: order.settings }, signal);
  localStorage.setItem(`navcluster.order.${job.id}`, JSON.stringify(order));
  return job;
}

/**
 * Shows a job's tiles filling in, and gives its graph at the end.
 * @param {string} id @param {Stage} stage @param {AbortSignal} signal
 */
export async function watch(id, stage, signal) {
  part("cancel-build").onclick = () => cancelJob(id);
  for (;;) {
    /** @type {Job} */
    const job = await ask(`jobs/${id}`, undefined, signal);
    if (job.graph) return job.graph;
    if (!isUnderWay(job)) throw new Error(forPage(job.error?.message ?? "The build was cancelled."));
    showProgress(progressOf(job), job.stage && job.stage.stepsDone / job.stage.stepsTotal);

    /** @type {JobTile[]} A job that fails takes its tiles with it, and the next round tells why. */
    const tiles = await ask(`jobs/${id}/tiles`, undefined, signal).catch(() => []);
    signal.throwIfAborted();
    if (tiles.length > 0 && !stage.scene.tiles?.length) {
      stage.camera.bounds = tiles.reduce((all, { west, south, side }) => ({
        west: Math.min(all.west, west), south: Math.min(all.south, south),
        east: Math.max(all.east, west + side), north: Math.max(all.north, south + side),
      }), { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity });
      stage.camera.fit();
    }
    stage.update({ tiles });
    await pause(250 + tiles.length / 4);
  }
}
