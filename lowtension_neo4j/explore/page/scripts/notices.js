// What the page says where there is no group: before a load, before a request, and on a refusal.

import { activity } from "./activity.js";
import * as address from "./address.js";
import { call, Refusal } from "./api.js";
import { chooseFiles } from "./dialogs/loading.js";
import { offerMerges } from "./dialogs/merging.js";
import { button, byId, fill, html, icon } from "./dom.js";
import { inPageTerms, optionsIn } from "./messages.js";
import { colour } from "./request/chips.js";
import { nameOf } from "./request/people.js";
import { liftable } from "./request/rules.js";

export function firstVisit() {
  return [
    html("h2", { class: "large" }, "Who should be in the room?"),
    html(
      "p",
      { class: "lead" },
      "Load a library of papers, say what the group must cover, and get experts who fit together.",
    ),
    html(
      "div",
      { class: "dropzone" },
      icon("upload"),
      html("p", {}, html("strong", {}, "Drop your export files here")),
      html(
        "p",
        { class: "hint" },
        "Web of Science, Scopus, PubMed, OpenAlex, BibTeX, RIS and more",
      ),
      button("Choose files", chooseFiles, { class: "primary" }),
    ),
    html(
      "p",
      { class: "hint" },
      ...inPageTerms("No export at hand? `lowtension demo` loads a fictional network."),
    ),
  ];
}

/**
 * @param {string} network
 * @param {Overview} overview
 * @param {AbortSignal} signal
 */
export function noRequest(network, { summary, canMerge }, signal) {
  const waiting = activity("Looking for requests to try", "starters");
  const starters = html("div", { class: "starters" }, waiting);
  call("starters", { network }, signal)
    .catch(() => [])
    .then((found) => {
      const heading = found.length > 0 && html("h3", { class: "heading" }, "Or try one of these");
      fill(starters, heading, ...found.map(starter));
    });
  return [
    html("h2", { class: "large" }, "What should the group cover?"),
    html("p", { class: "lead" }, "Type its topics, paste a call, or start from people you want."),
    starters,
    html(
      "p",
      { class: "hint" },
      `${summary} `,
      canMerge && button("Review duplicates", offerMerges, { class: "link" }),
    ),
  ];
}

/** @param {State} state */
export function changing({ running, unfinished, isBeingWritten }) {
  if (running || isBeingWritten)
    return [
      html("h2", { class: "large" }, "The network is being changed"),
      html("p", { class: "lead" }, "The page goes on by itself when that has ended."),
    ];
  const cure = unfinished?.startsWith("load ")
    ? "Load the same files again to finish it, or undo the load in “Library”."
    : "Make the same change again to finish it.";
  return [
    html("h2", { class: "large" }, "A change was interrupted"),
    html("p", {}, html("code", {}, unfinished), ` has left this network half written. ${cure}`),
  ];
}

/** @param {State} state */
export function missing({ network, networks }) {
  const choice = (/** @type {string} */ name) =>
    button(`Open ${name}`, () => address.go({ network: name }));
  return [
    html("h2", { class: "large" }, `There is no network “${network}”`),
    html("p", { class: "lead" }, "It may have been removed. Open another, or load files into it."),
    html("div", { class: "actions" }, ...networks.map(choice)),
  ];
}

/** @param {Starter} request */
function starter({ topics, people, options }) {
  return html(
    "button",
    { type: "button", class: "starter", click: () => address.edit({ topics, options }) },
    html("span", { class: "hint" }, topics.length ? "Cover" : "Join up"),
    html(
      "span",
      { class: "chips" },
      ...topics.map((topic, place) =>
        html("span", { class: `chip topic ${colour(place)}` }, topic),
      ),
      ...people.map((name) => html("span", { class: "chip" }, name)),
    ),
  );
}

/** @type {Record<number, string>} */
const TITLES = {
  0: "The connection is lost",
  400: "This request cannot be asked",
  401: "This address does not open the page",
  409: "No group meets this request",
  422: "This request cannot be answered",
  429: "Too much is going on",
  503: "The database cannot answer",
  504: "This takes too long",
};

const TOO_SLOW = "Ask for less, or start `lowtension explore` again with a higher `--max-seconds`.";

/** @param {unknown} error */
export function refusal(error) {
  const { message, status } = error instanceof Refusal ? error : new Refusal(String(error), 500);
  const isAboutRequest = [400, 409, 422, 504].includes(status);
  const [first, ...others] = isAboutRequest ? remedies(message) : [];
  return [
    html(
      "div",
      { class: "refusal", role: "alert" },
      icon("warning"),
      html("h2", {}, TITLES[status] ?? "Something went wrong"),
      html("p", {}, ...inPageTerms(status === 504 ? TOO_SLOW : message)),
      html(
        "div",
        { class: "actions" },
        first && button(first.label, first.lift, { class: "primary" }),
        ...others.map(({ label, lift }) => button(label, lift)),
        isAboutRequest && history.length > 1 && button("Go back", () => history.back()),
        !isAboutRequest &&
          status !== 401 &&
          button("Try again", address.again, { class: "primary" }),
      ),
    ),
  ];
}

/**
 * A way to undo each part of the request that a refusal names.
 * @param {string} message
 */
function remedies(message) {
  const { topics, size, options } = address.question();
  // The last sentence names the remedy. Those before it may name rules that are not at fault.
  const remedy = message.slice(message.lastIndexOf(". ") + 1);
  const named = [...new Set([...optionsIn(remedy), ...optionsIn(message)])];
  const [, nearest = ""] = message.match(/ Nearest: (.*?['"])\.(?: |$)/) ?? [];
  const spellings = [...nearest.matchAll(/(['"])(.+?)\1(?=,| and|$)/g)].map((each) => each[2]);
  const misspelt = topics.find((topic) => message.split(" Nearest: ")[0].includes(topic));
  const isNamed = (/** @type {string} */ text) =>
    [`'${text}'`, `"${text}"`].some((quoted) => message.includes(quoted));
  const people = [...(options.include ?? []), ...(options.exclude ?? [])];
  const blames = (/** @type {string} */ option, /** @type {RegExp} */ words) =>
    named.includes(option) || words.test(message);
  const lifts = (
    /** @type {string} */ label,
    /** @type {unknown} */ applies,
    /** @type {() => void} */ lift,
  ) => (applies ? [{ label, lift }] : []);
  return [
    ...spellings.flatMap((spelling) =>
      lifts(`Use “${spelling}”`, misspelt, () =>
        address.editTopics(topics.map((each) => (each === misspelt ? spelling : each))),
      ),
    ),
    ...lifts("Allow any size", size && named.includes("maxSize"), () =>
      address.edit({ size: undefined }),
    ),
    ...named.flatMap((option) => liftable(option, remedy)),
    ...lifts("Take back those left out", options.exclude && blames("exclude", /left out/), () =>
      address.editOptions({ exclude: undefined }),
    ),
    ...topics.flatMap((topic) =>
      lifts(`Remove “${topic}”`, isNamed(topic), () =>
        address.editTopics(topics.filter((each) => each !== topic)),
      ),
    ),
    ...people.flatMap((id) =>
      lifts(`Remove ${nameOf(id)}`, isNamed(id) || isNamed(nameOf(id)), () =>
        address.putOn(id, null),
      ),
    ),
  ];
}

/**
 * @param {string} state
 * @param {import("./dom.js").Child[]} content None, where there is a group to show.
 */
export function show(state, ...content) {
  const hadFocus = document.activeElement?.closest("#notice, #stage, #details");
  document.body.dataset.state = state;
  fill(byId("notice"), ...content);
  if (content.length) fill(byId("changes"));
  byId("notice").hidden = !content.length;
  byId("stage").hidden = byId("details").hidden = content.length > 0;
  if (hadFocus instanceof HTMLElement && hadFocus.hidden)
    byId(content.length ? "notice" : "headline").focus();
}
