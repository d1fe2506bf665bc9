// The strip under the bar: what is wrong, or else what is running, or else what has just changed.

import { activity } from "./activity.js";
import { Refusal } from "./api.js";
import { byId, fill, html, icon } from "./dom.js";
import { inPageTerms } from "./messages.js";
import * as state from "./state.js";

/** @import { Child } from "./dom.js" */

const strip = byId("status");

/** What goes on at present, by which the strip knows whether to change. Empty for nothing. */
let ongoing = "";
/** @type {Child[]} */
let news = [];

export function setUpStatus() {
  state.watch((seen) => {
    const [kind, text] = whatGoesOn(seen);
    if (text === ongoing) return;
    ongoing = text;
    if (!text) return showNews();
    const words = html("p", {}, ...inPageTerms(text));
    strip.dataset.kind = kind;
    fill(strip, words, kind === "running" && activity("Starting", "change"));
  });
}

/** @param {State | Refusal} seen */
function whatGoesOn(seen) {
  // An address that opens nothing is said in the middle of the page.
  if (seen instanceof Refusal) return ["trouble", seen.status === 401 ? "" : seen.message];
  const { running, unfinished, isBeingWritten } = seen;
  if (running) return ["running", `${running.title}, in “${running.network}”`];
  if (unfinished === null) return ["", ""];
  return isBeingWritten
    ? ["elsewhere", "This network is being changed elsewhere. The page follows when that ends."]
    : ["trouble", "A change to this network was interrupted."];
}

/**
 * It stays until it is dismissed, or there is newer.
 * @param {string} sentence
 * @param {Child[]} actions
 */
export function tell(sentence, ...actions) {
  const attributes = { type: "button", class: "quiet icon-only", "aria-label": "Dismiss" };
  const dismiss = html("button", { ...attributes, click: forgetNews }, icon("close"));
  news = [html("p", {}, ...inPageTerms(sentence)), ...actions, dismiss];
  if (!ongoing) showNews();
}

export function forgetNews() {
  news = [];
  if (!ongoing) showNews();
}

function showNews() {
  strip.dataset.kind = "news";
  fill(strip, ...news);
}
