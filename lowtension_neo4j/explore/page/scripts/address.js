// The address holds the request, and every control only changes the address. So reload, Back and
// a bookmark need no code of their own. It is all in the fragment, which a browser never sends.

const PEOPLE = /** @type {const} */ (["include", "exclude", "independentOf"]);
const LISTS = [...PEOPLE, "seat", "only", "without"];
const OWN = ["token", "network", "topic", "size", "stored", "staying", "selection"];

/** @type {Question | null} */
let ofStored = null;

function parts() {
  return new URLSearchParams(location.hash.slice(1));
}

export function token() {
  return parts().get("token") ?? "";
}

/** The name of the stored result that is open. */
export function stored() {
  return parts().get("stored");
}

/**
 * A stored result's address has only its name. This is the request that an edit starts from.
 * @param {Question} asked
 */
export function standFor(asked) {
  ofStored = asked;
}

/** @returns {Question} */
export function question() {
  const given = parts();
  if (stored() && ofStored) return ofStored;
  const names = [...given.keys()].filter((name) => !OWN.includes(name));
  const value = (/** @type {string} */ name) =>
    LISTS.includes(name) ? given.getAll(name) : parsed(given.get(name) ?? "", name === "context");
  return {
    network: given.get("network") ?? "",
    topics: given.getAll("topic"),
    size: Number(given.get("size")) || undefined,
    staying: given.has("staying") ? given.getAll("staying") : undefined,
    selection: given.has("selection") ? parsed(given.get("selection") ?? "") : undefined,
    options: Object.fromEntries(names.map((name) => [name, value(name)])),
  };
}

/** @param {string} text */
function parsed(text, isText = false) {
  if (isText) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/**
 * @param {Partial<Question> & {stored?: string, token?: string}} place
 * @returns {string}
 */
function written(place) {
  const given = new URLSearchParams({ token: place.token ?? token() });
  for (const topic of new Set(place.topics)) given.append("topic", topic);
  const { network, size, stored, staying, selection, options } = place;
  const values = { network, size, stored, staying, selection, ...options };
  for (const [name, value] of Object.entries(values)) {
    if (Array.isArray(value)) for (const each of new Set(value)) given.append(name, each);
    else if (typeof value === "object") given.set(name, JSON.stringify(value));
    else if (value !== undefined && value !== "") given.set(name, String(value));
  }
  return `#${given}`;
}

/**
 * Go to a request, as a step that Back undoes.
 * @param {Partial<Question> & {stored?: string}} place
 */
export function go(place) {
  const hash = written(place);
  if (hash !== location.hash) history.pushState(null, "", hash);
  again();
}

/** Show what the address asks for once more. */
export function again() {
  dispatchEvent(new PopStateEvent("popstate"));
}

/**
 * Correct a part of the address, without a step.
 * @param {"token" | "network"} name
 * @param {string} value
 */
export function correct(name, value) {
  const given = parts();
  given.set(name, value);
  history.replaceState(null, "", `#${given}`);
}

/**
 * Those who stay after a swap do so at every size, and until anything else changes.
 * @param {Partial<Question>} changes
 */
export function edit(changes) {
  const isOnlySize = Object.keys(changes).every((name) => name === "size");
  go({ ...question(), ...(isOnlySize ? {} : { staying: undefined }), ...changes });
}

/** @param {Options} changes */
export function editOptions(changes) {
  edit({ options: { ...question().options, ...changes } });
}

/**
 * Put a person on one of the lists, or on none.
 * @param {string} id
 * @param {"include" | "exclude" | "independentOf" | null} list
 */
export function putOn(id, list) {
  const { options, staying } = question();
  // Keeping a member is no reason for the others to change.
  const stay = list === "include" && staying?.includes(id);
  edit({ options: movedTo(list, id, options), staying: stay ? staying : undefined });
}

/**
 * @param {(typeof PEOPLE)[number] | null} list
 * @param {string} id
 * @param {Options} options
 * @returns {Options}
 */
function movedTo(list, id, options) {
  const lists = PEOPLE.map((name) => [
    name,
    // Only its own chip lifts the rule about an applicant.
    name === "independentOf" && list === "exclude"
      ? options[name]
      : [...(options[name] ?? []).filter((each) => each !== id), ...(name === list ? [id] : [])],
  ]);
  const seat = options.seat?.filter((each) => list === "include" || partsOfSeat(each)[1] !== id);
  return { ...options, ...Object.fromEntries(lists), seat };
}

/**
 * Leave a member out for others, who are kept, or with a `topic` seated on it. The rest of the
 * group stays for now, but is not kept.
 * @param {Answer} answer
 * @param {string} leaving
 * @param {string[]} newcomers
 * @param {string} [topic]
 */
export function swap(answer, leaving, newcomers, topic) {
  let options = movedTo("exclude", leaving, question().options);
  const seats = newcomers.map((id) => `${topic}=${id}`);
  if (topic) options.seat = [...(options.seat ?? []), ...seats];
  else for (const id of newcomers) options = movedTo("include", id, options);
  const chosen = [leaving, ...newcomers, ...(options.include ?? []), ...seated(options)];
  const staying = answer.members
    .filter(({ id, role }) => role !== "connector" && !chosen.includes(id))
    .map(({ id }) => id);
  edit({ options, staying });
}

/**
 * Its topic and its person.
 * @param {string} seat
 */
export function partsOfSeat(seat) {
  const cut = seat.lastIndexOf("=");
  return [seat.slice(0, cut), seat.slice(cut + 1)];
}

/** @param {Options} options */
function seated({ seat = [] }) {
  return seat.map((each) => partsOfSeat(each)[1]);
}

/** The ids of all whom the request names. */
export function people() {
  const { options, staying = [] } = question();
  return [...PEOPLE.flatMap((name) => options[name] ?? []), ...seated(options), ...staying];
}

/**
 * Give people the ids that they have today, without a step.
 * @param {(id: string) => string} successor
 */
export function rename(successor) {
  if (people().every((id) => successor(id) === id)) return;
  const { options, staying, ...rest } = question();
  const lists = PEOPLE.map((name) => [name, options[name]?.map(successor)]);
  const seat = options.seat?.map(partsOfSeat).map(([topic, id]) => `${topic}=${successor(id)}`);
  const renamed = { ...options, ...Object.fromEntries(lists), seat };
  const now = { ...rest, options: renamed, staying: staying?.map(successor) };
  if (stored()) ofStored = now;
  else history.replaceState(null, "", written(now));
}

/**
 * Other topics have another curve, so the size that was chosen goes.
 * @param {string[]} topics
 * @param {string} [context] That of the call which they are from.
 */
export function editTopics(topics, context = question().options.context) {
  const options = { ...question().options, context: topics.length ? context : undefined };
  const seat = options.seat?.filter((each) => topics.includes(partsOfSeat(each)[0]));
  edit({ topics, size: undefined, options: { ...options, seat } });
}

/** @param {() => void} show */
export function follow(show) {
  addEventListener("popstate", () => {
    ofStored = null;
    show();
  });
}
