/** @import { Job, Member, StoredGraph } from "./types.js" */
import { ask } from "./api.js";
import { cancelJob, isUnderWay, orderOf } from "./building.js";
import { element, notify, part, pause, quietButton } from "./dom.js";
import { graphName, messageOf, progressOf, surveyName } from "./words.js";

/** @param {string} state */
const badge = (state) => element("span", `state ${state}`, state);

/**
 * Replaces only the cells that differ, so that a button keeps its focus while its job runs.
 * @param {string} id @param {(Node | string)[][][]} rows
 */
function fillTable(id, rows) {
  const body = part(id);
  while (body.children.length > rows.length) body.lastElementChild?.remove();
  for (const [index, cells] of rows.entries()) {
    const row = body.children[index] ?? body.appendChild(element("tr", "", ...cells.map(() => element("td", ""))));
    for (const [column, content] of cells.entries()) {
      const cell = element("td", "", ...content);
      if (!cell.isEqualNode(row.children[column])) row.children[column].replaceWith(cell);
    }
  }
}

/** @param {Job} job @param {StoredGraph | undefined} stored @param {(id: string) => void} onOpen */
function jobRow(job, stored, onOpen) {
  const name = stored ? graphName(stored) : surveyName(orderOf(job.id)?.files.map((file) => file.name) ?? []);
  const actions = [
    ...(job.graph || isUnderWay(job) ? [quietButton("Open", () => onOpen(job.id))] : []),
    ...(isUnderWay(job) ? [quietButton("Cancel", () => cancelJob(job.id))] : []),
  ];
  for (const action of actions) action.ariaLabel = `${action.textContent} job ${job.id}`;
  return [
    [name, element("p", "note", job.id)],
    [badge(job.state)],
    [progressOf(job)],
    [job.submitted ? new Date(job.submitted).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) : ""],
    actions,
  ];
}

/**
 * Keeps the lists of jobs and nodes fresh, until told to stop.
 * @param {() => StoredGraph[]} graphs @param {(id: string) => void} onOpen @param {AbortSignal} signal
 */
export async function listJobs(graphs, onOpen, signal) {
  for (; !signal.aborted; await pause(1000)) {
    try {
      /** @type {[Job[], Member[]]} */
      const [jobs, members] = await Promise.all([ask("jobs"), ask("cluster/members")]);
      fillTable("jobs", jobs.map((job) => jobRow(job, graphs().find((stored) => stored.graph.id === job.id), onOpen)));
      fillTable("members", members.map(({ address, status, reachable, roles, threads }) =>
        [[address], [badge(reachable ? status : "unreachable")], [roles.join(", ")], [String(threads)]]));
    } catch (failure) {
      notify(messageOf(failure));
    }
  }
}
