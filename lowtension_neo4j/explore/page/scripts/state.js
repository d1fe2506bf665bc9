// What is so on the server: its networks, the version of the open one, and what is running. The
// page looks before each request and every few seconds, so it follows what happens elsewhere.

import * as address from "./address.js";
import { call, Refusal } from "./api.js";

const EVERY_MS = 2000;
const WHILE_BUSY_MS = 500;

/** @typedef {(seen: State | Refusal) => void} Watcher */

/** @type {State | null} */
let latest = null;
/** @type {Watcher[]} */
const watchers = [];
/** @type {Promise<Answer | null>} */
let coming = Promise.resolve(null);

/** As it was when the server last answered. */
export function known() {
  return latest;
}

/** Throws while the server or the database is away. */
export async function look() {
  const asked = call("networks", { network: address.question().network });
  const seen = await asked.catch((error) =>
    error instanceof Refusal ? error : new Refusal(String(error), 500),
  );
  if (!(seen instanceof Refusal)) latest = seen;
  for (const watcher of watchers) watcher(seen);
  if (seen instanceof Refusal) throw seen;
  return seen;
}

/** @param {Watcher} watcher It is told the outcome of every look. */
export function watch(watcher) {
  watchers.push(watcher);
}

/** @param {(state: State) => void} follow It is told what each of these looks finds. */
export function keepLooking(follow) {
  const again = () => (document.hidden ? null : look().then(follow, () => null));
  const round = async () => {
    await again();
    setTimeout(round, latest?.running ? WHILE_BUSY_MS : EVERY_MS);
  };
  document.addEventListener("visibilitychange", again);
  setTimeout(round, WHILE_BUSY_MS);
}

/**
 * Whether no group can be found in the network just now.
 * @param {State} state
 */
export function isChanging({ network, running, unfinished }) {
  return running?.network === network || unfinished !== null;
}

/** @param {Promise<Answer | null>} answer What the page will show for its address, if a group. */
export function expectAnswer(answer) {
  coming = answer;
}

/** The group that is shown once no request is under way. Act on this, never on an earlier one. */
export async function settledAnswer() {
  for (;;) {
    const awaited = coming;
    const answer = await awaited;
    if (awaited === coming) return answer;
  }
}
