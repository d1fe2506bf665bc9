// The call that the topics came from, with those marked, and its other subjects to choose from.

import * as address from "../address.js";
import { button, byId, fill, html } from "../dom.js";
import { counted } from "../words.js";
import { colour } from "./chips.js";

const KEPT = "call";
const LONGEST_SELECTION = 120;

/** @typedef {Call & {network: string, text: string}} Read */

/** @type {Read | null} */
let read = JSON.parse(sessionStorage.getItem(KEPT) ?? "null");
let isOpen = true;

/** @param {Read} call It outlives a reload, but is too long for the address. */
export function keepCall(call) {
  read = call;
  sessionStorage.setItem(KEPT, JSON.stringify(call));
  showCall(address.question());
}

export function forgetCall() {
  read = null;
  sessionStorage.removeItem(KEPT);
}

/** @param {Question} question */
export function showCall({ network, topics, options }) {
  const call = read;
  const isAbout = call && (options.context ? options.context === call.context : !topics.length);
  if (!call || call.network !== network || !isAbout) return fill(byId("call"));
  const toggle = (/** @type {string} */ topic) =>
    address.editTopics(
      topics.includes(topic) ? topics.filter((each) => each !== topic) : [...topics, topic],
      call.context,
    );
  const offer = html("div");
  const attributes = { class: "call-text", tabindex: 0, role: "region", "aria-label": "The call" };
  const text = html("div", attributes, ...marked(call.text, topics, toggle));
  const select = () => {
    const words = String(getSelection()).trim().replace(/\s+/g, " ");
    const isTopic = words.length > 1 && words.length <= LONGEST_SELECTION;
    const label = `${topics.includes(words) ? "Remove" : "Add"} “${words}”`;
    fill(offer, isTopic && button(label, () => toggle(words), { class: "primary" }));
  };
  for (const event of ["pointerup", "keyup"]) text.addEventListener(event, select);
  const subject = (/** @type {Call["subjects"][0]} */ { topic, papers }) =>
    html(
      "li",
      {},
      html(
        "button",
        { type: "button", "data-key": topic, disabled: !papers, click: () => toggle(topic) },
        `${papers ? "+ " : ""}${topic}`,
        html("span", { class: "hint" }, papers ? counted(papers, "paper") : "nobody here"),
      ),
    );
  const others = call.subjects.filter(({ topic }) => !topics.includes(topic));
  const details = html(
    "details",
    { open: isOpen },
    html("summary", {}, "The call, and its other subjects"),
    text,
    html("p", { class: "hint" }, "Select words to add them. Click a marked topic to remove it."),
    offer,
    html("ul", { class: "subjects" }, ...others.map(subject)),
  );
  details.addEventListener("toggle", () => {
    isOpen = details.open;
  });
  const scrolled = byId("call").querySelector(".call-text")?.scrollTop ?? 0;
  fill(byId("call"), details);
  text.scrollTop = scrolled;
}

/**
 * @param {string} text
 * @param {string[]} topics
 * @param {(topic: string) => void} remove
 */
function marked(text, topics, remove) {
  if (!topics.length) return [text];
  const longestFirst = [...topics].sort((one, other) => other.length - one.length);
  const pattern = (/** @type {string} */ topic) =>
    `(${topic.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replace(/[\s-]+/g, "[\\s-]+")}s?)`;
  const found = new RegExp(
    `(?<!\\p{L})(?:${longestFirst.map(pattern).join("|")})(?!\\p{L})`,
    "giu",
  );
  /** @type {(Node | string)[]} */
  const parts = [];
  let end = 0;
  for (const match of text.matchAll(found)) {
    const topic = longestFirst[match.slice(1).findIndex(Boolean)];
    const click = () => String(getSelection()) || remove(topic);
    const mark = html("mark", { class: colour(topics.indexOf(topic)), click }, match[0]);
    parts.push(text.slice(end, match.index), mark);
    end = match.index + match[0].length;
  }
  return [...parts, text.slice(end)];
}
