/** The life of the view on show: whatever it started stops when the reader leaves it. */

const MOST_FAILURES = 5;

let controller = new AbortController();
let onFailure = reportError;

/** Ends the last view's life and begins the next one's. `fail` shows an error that the view cannot live with. */
export function beginView(fail) {
  controller.abort();
  controller = new AbortController();
  onFailure = fail;
  return controller.signal;
}

export function viewSignal() {
  return controller.signal;
}

export function isAbort(error) {
  return error?.name === "AbortError";
}

export async function sleep(milliseconds, signal) {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  signal.throwIfAborted();
}

/**
 * Keeps a view fresh. `step` loads and draws, and gives the milliseconds until it should run again, or nothing once
 * there will be no more news. Steps never overlap, a slow server is asked less often, and a hidden tab not at all.
 *
 * @param {() => Promise<number | undefined>} step
 * @returns {Promise<() => void>} after the first step, a function that asks for another at once
 */
export async function keepFresh(step) {
  const { signal } = controller;
  const fail = onFailure;
  let pause = await step();
  let asked = Promise.withResolvers();
  signal.addEventListener("abort", () => asked.resolve());
  document.addEventListener("visibilitychange", () => document.hidden || asked.resolve(), { signal });

  async function repeat() {
    while (!signal.aborted) {
      const timer = pause && !document.hidden ? setTimeout(asked.resolve, pause) : undefined;
      await asked.promise;
      clearTimeout(timer);
      asked = Promise.withResolvers();
      signal.throwIfAborted();
      const began = performance.now();
      const wanted = await patiently(step, signal);
      pause = wanted && Math.max(wanted, Math.min(performance.now() - began, 3000));
    }
  }

  repeat().catch((error) => signal.aborted || fail(error));
  return () => asked.resolve();
}

/** A server on its way down or up may fail a request or two, which is no reason to take the view away. */
async function patiently(step, signal) {
  for (let failures = 1; ; failures++) {
    try {
      return await step();
    } catch (error) {
      if (!(error.status >= 500) || failures === MOST_FAILURES) {
        throw error;
      }
      await sleep(1000 * failures, signal);
    }
  }
}
