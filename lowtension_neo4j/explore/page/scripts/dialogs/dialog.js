// The page's one dialog.

import { activity } from "../activity.js";
import { byId, fill, html, icon } from "../dom.js";
import { failure } from "../messages.js";
import { settledAnswer } from "../state.js";

/** @import { Child } from "../dom.js" */

const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));
const body = byId("dialog-body");
let controller = new AbortController();

export function setUpDialog() {
  byId("dialog-close").append(icon("close"));
  byId("dialog-close").addEventListener("click", close);
  dialog.addEventListener("close", () => {
    if (dialog.open) return;
    controller.abort();
    fill(body);
  });
  // Back and Forward lead to another request, or another network, than the dialog is about.
  addEventListener("popstate", (event) => event.isTrusted && close());
}

/**
 * @param {string} title
 * @param {Child[]} content
 * @returns {AbortSignal} Fires when this content goes.
 */
export function open(title, ...content) {
  controller.abort();
  controller = new AbortController();
  fill(byId("dialog-title"), title);
  show(content);
  return controller.signal;
}

/** @param {Child[]} content */
function show(content) {
  fill(body, ...content);
  if (!dialog.open) dialog.showModal();
  const first = body.querySelector("[data-first]");
  (first instanceof HTMLElement ? first : body).focus();
  if (first instanceof HTMLInputElement) first.select();
}

/**
 * Show `meanwhile`, and then what `work` gives, or why it failed.
 * @param {string} title
 * @param {Child} meanwhile
 * @param {(signal: AbortSignal) => Promise<Child[]>} work
 */
export async function openAfter(title, meanwhile, work) {
  const signal = open(title, meanwhile);
  try {
    const content = await work(signal);
    if (!signal.aborted) show(content);
  } catch (error) {
    if (!signal.aborted) show([failure(error)]);
  }
}

/**
 * The same for a dialog about the group, which waits for any request that is under way.
 * @param {string} title
 * @param {(answer: Answer, signal: AbortSignal) => Promise<Child[]>} work
 */
export function openOnAnswer(title, work, meanwhile = activity("Finding the group", "group")) {
  return openAfter(title, meanwhile, async (signal) => {
    const answer = await settledAnswer();
    return answer ? work(answer, signal) : [html("p", {}, "This request has no group just now.")];
  });
}

export function isOpen() {
  return dialog.open;
}

export function close() {
  controller.abort();
  dialog.close();
}

/** @param {Child[]} buttons */
export function footer(...buttons) {
  return html("div", { class: "actions footer" }, ...buttons);
}

/**
 * @param {() => void} submit
 * @param {Child[]} content
 */
export function form(submit, ...content) {
  const listener = (/** @type {Event} */ event) => {
    event.preventDefault();
    submit();
  };
  return html("form", { submit: listener }, ...content);
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  return html("label", { class: "field" }, html("span", {}, label), control);
}

/**
 * @param {Child} label
 * @param {boolean} checked
 * @param {(isOn: boolean) => unknown} take
 */
export function tick(label, checked, take) {
  const box = html("input", { type: "checkbox", checked, change: () => take(box.checked) });
  return html("label", { class: "tick" }, box, label);
}
