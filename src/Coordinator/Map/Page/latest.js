/** A task that has run this many milliseconds is not worth waiting for once its question is out of date. */
const patience = 600;

/**
 * Runs a task whenever asked, but one at a time, and only the newest of those that wait. While a marker is dragged, quick answers
 * thus keep arriving, and slow ones do not pile up on the server.
 * @param {(signal: AbortSignal) => Promise<void>} task
 */
export function latest(task) {
  /** @type {{control: AbortController, began: number} | undefined} */
  let running;
  let isWanted = false;

  async function run() {
    const { control } = (running = { control: new AbortController(), began: performance.now() });
    isWanted = false;
    try {
      await task(control.signal);
    } catch (failure) {
      if (!control.signal.aborted) throw failure;
    } finally {
      running = undefined;
      if (isWanted) run();
    }
  }

  return {
    request() {
      if (!running) return void run();
      const { control, began } = running;
      if (!isWanted) setTimeout(() => control.abort(), began + patience - performance.now());
      isWanted = true;
    },
    abort: () => running?.control.abort(),
  };
}
