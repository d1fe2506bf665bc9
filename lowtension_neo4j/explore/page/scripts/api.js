// Calls to the server. Each carries the token in a header.

import * as address from "./address.js";

const LATEST_TOKEN = "token";

export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status 0 if the server did not answer.
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * @template {keyof Calls} Name
 * @param {Name} name
 * @param {Calls[Name][0]} body
 * @param {AbortSignal} [signal] The server stops its work when this fires.
 * @returns {Promise<Calls[Name][1]>}
 */
export async function call(name, body, signal) {
  const answer = await (await send(name, body, signal)).json();
  signal?.throwIfAborted();
  return answer;
}

/**
 * @param {string} name
 * @param {object} body
 * @param {AbortSignal} [signal]
 * @returns {Promise<Response>}
 */
export async function send(name, body, signal) {
  const token = address.token();
  const isForm = body instanceof FormData;
  const response = await fetch(`api/${name}`, {
    method: "POST",
    headers: {
      Authorization: `Bearer ${encodeURIComponent(token)}`,
      ...(isForm ? {} : { "Content-Type": "application/json" }),
    },
    body: isForm ? body : JSON.stringify(body),
    signal,
  }).catch(() => {
    signal?.throwIfAborted();
    throw new Refusal("lowtension does not answer. Start `lowtension explore` again.", 0);
  });
  // Each run has a new token. A bookmark from an earlier one borrows the latest that worked.
  const latest = localStorage.getItem(LATEST_TOKEN);
  if (response.status === 401 && token && latest && latest !== token) {
    address.correct("token", latest);
    return send(name, body, signal);
  }
  if (!response.ok) throw new Refusal((await response.json()).error, response.status);
  localStorage.setItem(LATEST_TOKEN, token);
  return response;
}

/** Gives signals, each of which cancels the one before it. */
export function newestOnly() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}

/**
 * Whether the call would do more than the user was told, and may be repeated once they agree.
 * @param {unknown} error
 */
export function needsAgreement(error) {
  return error instanceof Refusal && error.status === 428;
}

/** @param {unknown} error */
export function wasCancelled(error) {
  return error instanceof DOMException && error.name === "AbortError";
}
