import { find, input, part } from "./dom.js";
import { forPage } from "./words.js";

const tokenKey = "navcluster.token";
const unreachable = "The server does not answer. Check that it is running.";

/** @type {Promise<void> | undefined} */
let signingIn;

/** @returns {Record<string, string>} */
function credentials() {
  const token = sessionStorage.getItem(tokenKey);
  return token ? { Authorization: `Bearer ${token}` } : {};
}

/** Asks for the token once, however many requests are waiting. It lasts as long as the tab, and is never put in a link. */
function signIn() {
  return (signingIn ??= new Promise((resolve) => {
    const dialog = find("token-dialog", HTMLDialogElement);
    part("token-error").textContent = sessionStorage.getItem(tokenKey) ? "The server refused that token." : "";
    dialog.onclose = () => signingIn && !dialog.open && dialog.showModal();
    part("token-form").onsubmit = (event) => {
      event.preventDefault();
      sessionStorage.setItem(tokenKey, input("token").value.trim());
      input("token").value = "";
      signingIn = undefined;
      dialog.close();
      resolve();
    };
    dialog.showModal();
  }));
}

/** A proxy's refusal is not a problem document. @param {number} status @param {string} body */
function refusal(status, body) {
  try {
    return new Error(forPage(JSON.parse(body).detail ?? body));
  } catch {
    return new Error(`The server answered with status ${status}.`);
  }
}

/**
 * @param {string} path Below /v1.
 * @param {unknown} [body] Makes it a POST.
 * @param {AbortSignal} [signal]
 */
export async function send(path, body, signal) {
  for (;;) {
    const response = await fetch(`v1/${path}`, {
      method: body === undefined ? "GET" : "POST",
      headers: { ...credentials(), "Content-Type": "application/json" },
      body: JSON.stringify(body),
      signal,
    }).catch((failure) => Promise.reject(signal?.aborted ? failure : new Error(unreachable)));
    if (response.ok) return response;
    if (response.status !== 401) throw refusal(response.status, await response.text());
    await signIn();
  }
}

/** @param {string} path @param {unknown} [body] @param {AbortSignal} [signal] */
export const ask = async (path, body, signal) => (await send(path, body, signal)).json();

/**
 * Not by fetch, which cannot tell how much it has sent.
 * @param {File} file
 * @param {(bytes: number) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<string>} The upload's id.
 */
export const upload = (file, onProgress, signal) => new Promise((resolve, reject) => {
  signal.throwIfAborted();
  const request = new XMLHttpRequest();
  request.open("POST", "v1/uploads");
  for (const [name, value] of Object.entries({ ...credentials(), "Content-Type": "application/octet-stream" })) {
    request.setRequestHeader(name, value);
  }
  signal.addEventListener("abort", () => request.abort());
  request.upload.onprogress = (event) => onProgress(event.loaded);
  request.onabort = () => reject(signal.reason);
  request.onerror = () => reject(new Error(`${file.name} could not be sent. It may be a folder, or too large for this server.`));
  request.onload = () => request.status < 300
    ? resolve(JSON.parse(request.responseText).id)
    : reject(refusal(request.status, request.responseText));
  request.send(file);
});
