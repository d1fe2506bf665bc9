// Finding people by name, and the lists of those kept, left out and to be independent of.

import * as address from "../address.js";
import { call } from "../api.js";
import { byId, fill, html, inputById } from "../dom.js";
import { tell } from "../status.js";
import { chip } from "./chips.js";
import { combobox } from "./combobox.js";

/**
 * The address has ids. These are their names, by network.
 * @type {Map<string, Map<string, string>>}
 */
const known = new Map();

function names() {
  const { network } = address.question();
  const found = known.get(network) ?? new Map();
  known.set(network, found);
  return found;
}

/** @param {{id: string, name: string}[]} people */
export function remember(people) {
  const found = names();
  for (const { id, name } of people) found.set(id, name);
}

/** @param {string} id */
export function nameOf(id) {
  return names().get(id) ?? id;
}

export function setUpPeople() {
  combobox(inputById("people"), finder("include"));
  combobox(inputById("independent"), finder("independentOf"));
}

/** @param {"include" | "independentOf"} list */
function finder(list) {
  return async (/** @type {string} */ text, /** @type {AbortSignal} */ signal) => {
    const people = await call("people", { network: address.question().network, text }, signal);
    remember(people);
    return people.map(({ id, name, note }) => ({
      label: name,
      note,
      choose: () =>
        list === "include" && address.question().options.independentOf?.includes(id)
          ? tell(`${name} cannot be a member of a group that must be independent of them.`)
          : address.putOn(id, list),
    }));
  };
}

/** @param {Question} question */
export async function showPeople({ network, options }) {
  showLists();
  const { include = [], exclude = [], independentOf = [] } = options;
  const found = names();
  const ids = [...include, ...exclude, ...independentOf].filter((id) => !found.has(id));
  if (!ids.length) return;
  // If this fails, so does the request itself, which says why.
  const answer = await call("names", { network, ids }).catch(() => ({}));
  for (const [id, name] of Object.entries(answer)) found.set(id, name);
  showLists();
}

function showLists() {
  const { include = [], exclude = [], independentOf = [] } = address.question().options;
  const chips = (/** @type {string[]} */ ids, /** @type {string} */ kind, field = "people") =>
    ids.map((id) => chip(nameOf(id), kind, byId(field), () => address.putOn(id, null)));
  const titled = (/** @type {string} */ title, /** @type {HTMLElement[]} */ items) =>
    items.length
      ? [html("p", { class: "hint" }, title), html("ul", { class: "chips" }, ...items)]
      : [];
  fill(
    byId("people-lists"),
    ...titled("Kept", chips(include, "kept")),
    ...titled("Left out", chips(exclude, "left-out")),
  );
  fill(byId("independent-list"), ...chips(independentOf, "", "independent"));
}
