/** The public API. A read outlasts a restart of the server; a write is sent once, and says so if it went unanswered. */

import { askForKey, storedKey } from "./key.js";
import { sleep, viewSignal } from "./lifetime.js";

const BASE = new URL("api/v1/", document.baseURI);
const GATEWAY_ERRORS = [502, 503, 504];
const TOO_MANY_REQUESTS = 429;
const RETRY_MILLISECONDS = 1000;

/** @typedef {{field: string, message: string, column?: number}} Fault */

export class ApiError extends Error {
  /** @param {{status?: number, detail: string, errors?: Fault[]}} problem an RFC 9457 document */
  constructor(problem) {
    super(problem.detail);
    this.status = problem.status;
    this.faults = problem.errors ?? [];
  }
}

/** The address of a route, with those query parameters that have a value. */
export function apiUrl(path, query = {}) {
  const url = new URL(path, BASE);
  for (const [name, value] of Object.entries(query)) {
    if (value != null && value !== "") {
      url.searchParams.set(name, value);
    }
  }
  return url;
}

async function json(answer) {
  return JSON.parse(await (await answer).text());
}

export function get(path, query) {
  return json(read(apiUrl(path, query)));
}

/** @returns {Promise<Blob>} an answer that is not JSON */
export function getFile(path) {
  return read(apiUrl(path));
}

/** As {@link get}, but null for what is not there, or not yet. */
export function getIfThere(path, query) {
  return get(path, query).catch((error) => (error.status === 404 ? null : Promise.reject(error)));
}

/** Every item of a list, or the first pages that hold `most`. */
export async function getAll(path, query = {}, most = Infinity) {
  const items = [];
  let cursor;
  do {
    const page = await get(path, { ...query, limit: 1000, cursor });
    items.push(...page.items);
    cursor = page.nextCursor;
  } while (cursor && items.length < most);
  return items;
}

/** The fields that have a value, as an upload. */
export function formOf(fields) {
  const form = new FormData();
  Object.entries(fields)
    .filter(([, value]) => value != null)
    .forEach(([name, value]) => form.append(name, value));
  return form;
}

/** @param {object | FormData} [body] a FormData goes as an upload, and anything else as JSON */
export function post(path, body) {
  return write("POST", path, body);
}

export function patch(path, body) {
  return write("PATCH", path, body);
}

async function write(method, path, content) {
  const body = content instanceof FormData ? content : content && JSON.stringify(content);
  return json(exchange(apiUrl(path), { method, body }));
}

/** A POST that changes nothing, and so may be repeated like a read. */
export function evaluate(request) {
  return json(read(apiUrl("evaluations"), { method: "POST", body: JSON.stringify(request) }));
}

export function remove(path) {
  return exchange(apiUrl(path), { method: "DELETE" });
}

/** Saves an answer as a file. A plain link would not do, as the key never goes into a URL. */
export async function download(path, query, fileName) {
  save(await exchange(apiUrl(path, query), {}), fileName);
}

/** @param {Blob} content */
export function save(content, fileName) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function read(url, options = {}) {
  const signal = viewSignal();
  for (;;) {
    try {
      const answer = await exchange(url, { ...options, signal });
      signal.throwIfAborted();
      return answer;
    } catch (error) {
      const away = error instanceof ApiError && (!error.status || GATEWAY_ERRORS.includes(error.status));
      if (!away && error.status !== TOO_MANY_REQUESTS) {
        throw error;
      }
      document.querySelector("#offline").hidden = !away;
      await sleep(RETRY_MILLISECONDS, signal);
    }
  }
}

/** @returns {Promise<Blob>} the body of a successful answer */
async function exchange(url, options) {
  for (;;) {
    const key = storedKey();
    const { response, body } = await send(url, options, key);
    if (!GATEWAY_ERRORS.includes(response.status)) {
      document.querySelector("#offline").hidden = true;
    }
    if (response.ok) {
      return body;
    }
    if (response.status !== 401) {
      throw await refusal(response, body);
    }
    await askForKey(key);
  }
}

async function send(url, options, key) {
  const headers = {
    ...(key && { Authorization: `Bearer ${key}` }),
    ...(typeof options.body === "string" && { "Content-Type": "application/json" }),
  };
  try {
    const response = await fetch(url, { ...options, headers });
    return { response, body: await response.blob() };
  } catch {
    options.signal?.throwIfAborted();
    throw new ApiError({ detail: "The server did not answer. Check whether this took effect before trying again." });
  }
}

async function refusal(response, body) {
  const isProblem = body.type.includes("json");
  const problem = isProblem ? await json(body) : {};
  return new ApiError({ detail: `The server answered ${response.status}.`, ...problem, status: response.status });
}
