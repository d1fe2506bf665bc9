// The field for topics, which also takes a whole call.

import { activity } from "../activity.js";
import * as address from "../address.js";
import { call, newestOnly, wasCancelled } from "../api.js";
import { byId, fill, html, inputById } from "../dom.js";
import { failure } from "../messages.js";
import { counted, listed } from "../words.js";
import { keepCall, showCall } from "./call.js";
import { chip, colour } from "./chips.js";
import { combobox } from "./combobox.js";

const LONGEST_TOPIC_WORDS = 10;
/** So many of a call's subjects become topics, if the library covers them. */
const STAFFED = 8;

const field = inputById("topics");
const note = byId("brief-note");
const nextSignal = newestOnly();

export function setUpTopics() {
  combobox(field, suggest, (text) => (isCall(text) ? readCall(text) : add([text])));
  field.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text").trim() ?? "";
    if (!isCall(text)) return;
    event.preventDefault();
    readCall(text);
  });
}

/** @param {Question} question */
export function showTopics(question) {
  const { topics } = question;
  showCall(question);
  const without = (/** @type {string} */ topic) => topics.filter((each) => each !== topic);
  const chips = topics.map((topic, place) =>
    chip(topic, `topic ${colour(place)}`, field, () => address.editTopics(without(topic))),
  );
  fill(byId("topic-list"), ...chips);
  if (!topics.length && !note.querySelector(".activity")) fill(note);
}

/** @param {string} text */
function isCall(text) {
  return /[\n,;]/.test(text) || text.split(/\s+/).length > LONGEST_TOPIC_WORDS;
}

/**
 * @param {string[]} topics
 * @param {string} [context]
 */
function add(topics, context) {
  const known = address.question().topics;
  const keys = known.map((topic) => topic.toLowerCase());
  fill(note);
  const added = topics.filter((each) => !keys.includes(each.toLowerCase()));
  address.editTopics([...known, ...added], context);
}

/**
 * @param {string} text
 * @param {AbortSignal} signal
 */
async function suggest(text, signal) {
  if (isCall(text)) return [];
  const { network, topics } = address.question();
  const found = await call("topics", { network, text }, signal);
  return found
    .filter((topic) => !topics.includes(topic))
    .map((topic) => ({ label: topic, note: "", choose: () => add([topic]) }));
}

/**
 * @param {File} file
 * @param {AbortSignal} signal
 */
async function textOf(file, signal) {
  const body = new FormData();
  body.set("files", file);
  return (await call("document", body, signal)).text;
}

/** @param {string | File} given */
export async function readCall(given) {
  const [{ network, topics: besides }, signal] = [address.question(), nextSignal()];
  fill(note, activity("Reading the call", "brief"));
  try {
    const text = given instanceof File ? await textOf(given, signal) : given;
    const found = await call("brief", { network, text, besides }, signal);
    if (network !== address.question().network) return fill(note);
    const { topics, subjects, isTyped, context } = found;
    if (isTyped) return add(subjects.map(({ topic }) => topic));
    add(topics, context);
    keepCall({ ...found, network, text });
    const uncovered = subjects.slice(0, STAFFED).flatMap((each) => (each.papers ? [] : each.topic));
    fill(
      note,
      html("p", {}, `The call gave ${counted(topics.length, "topic")}.`),
      uncovered.length > 0 && html("p", {}, `Nobody here covers ${listed(uncovered)}.`),
    );
  } catch (error) {
    if (!wasCancelled(error)) fill(note, failure(error));
  }
}
