// Requests that may take long, run one at a time in a worker.

import { encode, module } from "./engine.js";

/** @import { Progress, Undecided } from "./types.js" */

/** How long a search has to notice a stop, in milliseconds, before its worker is ended. */
const PATIENCE = 15_000;

/** @type {Undecided} */
const CANCELLED = { status: "undecided", limit: "the search was cancelled", lowerBound: null };

export class Searcher {
  /** @type {Worker | undefined} */
  #worker;
  /** Counts requests, so that the reply to an earlier one is dropped. */
  #turn = 0;
  /** @type {Promise<unknown>} Settles when the worker is free. */
  #free = Promise.resolve();
  /** @type {{stop(): void, end(): void} | undefined} */
  #running;
  #remembers;

  /**
   * @param {{remembers?: boolean}} options Whether one engine serves every request. Otherwise each
   *   has a new worker, since WebAssembly gives its memory back in no other way.
   */
  constructor({ remembers = false } = {}) {
    this.#remembers = remembers;
  }

  /**
   * Runs a request in place of any earlier one.
   * @param {string} kind
   * @param {object} fields
   * @param {(progress: any) => void} [onProgress] Takes a `Progress` or a `Verdict`.
   * @returns {Promise<any>} The reply, or null if the request was cancelled or replaced.
   */
  async run(kind, fields, onProgress) {
    this.cancel();
    const turn = this.#turn;
    const isWanted = () => turn === this.#turn;
    await this.#free;
    if (!isWanted()) return null;
    const job = this.#start(
      encode(kind, fields),
      (progress) => isWanted() && onProgress?.(progress),
    );
    this.#free = job.catch(() => {});
    await this.#free;
    return isWanted() ? job : null;
  }

  /** Asks the search to answer now, with its best so far. */
  stop() {
    this.#running?.stop();
  }

  /** Ends the request, and drops its reply. */
  cancel() {
    this.#turn += 1;
    if (this.#remembers) this.#running?.stop();
    else this.#running?.end();
  }

  /**
   * @param {string} request
   * @param {(progress: Progress) => void} onProgress
   */
  #start(request, onProgress) {
    const worker = (this.#worker ??= new Worker(new URL("worker.js", import.meta.url), {
      type: "module",
    }));
    const signal = URL.createObjectURL(new Blob(["running"]));
    /** @type {boolean | undefined} Unknown until the worker has begun. */
    let canStop;
    /** @type {number | undefined} Set once a stop is asked for. */
    let deadline;

    return new Promise((resolve, reject) => {
      const finish = (/** @type {boolean} */ keepsWorker) => {
        clearTimeout(deadline);
        URL.revokeObjectURL(signal);
        this.#running = undefined;
        worker.onmessage = worker.onerror = null;
        if (keepsWorker) return;
        worker.terminate();
        this.#worker = undefined;
      };
      const end = () => {
        finish(false);
        resolve(CANCELLED);
      };
      const stop = () => {
        deadline ??= setTimeout(end, PATIENCE);
        if (canStop) URL.revokeObjectURL(signal);
        else if (canStop === false) end();
      };
      this.#running = { stop, end };

      worker.onmessage = ({ data }) => {
        if ("canStop" in data) {
          canStop = data.canStop;
          if (deadline !== undefined) stop();
        } else if ("progress" in data) {
          onProgress(data.progress);
        } else {
          finish(this.#remembers && !data.isTrap);
          if ("reply" in data) resolve(data.reply);
          else reject(new Error(data.error));
        }
      };
      worker.onerror = () => {
        finish(false);
        reject(new Error("the browser could not start a worker to search in"));
      };
      worker.postMessage({ module, request, signal });
    });
  }
}
