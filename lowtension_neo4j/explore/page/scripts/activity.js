// What the server is busy with, for as long as somebody waits for it.

import { call } from "./api.js";
import { html } from "./dom.js";

const EVERY_MS = 400;

/**
 * A progress bar that follows the server until it leaves the page.
 * @param {string} atFirst
 * @param {keyof Calls | "change"} name The call that is waited for.
 */
export function activity(atFirst, name) {
  const label = html("p", { role: "status" }, `${atFirst}…`);
  const done = html("div");
  const bar = html("div", { class: "meter", role: "progressbar", "aria-label": "Progress" }, done);
  const element = html("div", { class: "activity" }, label, bar);

  async function look() {
    if (!element.isConnected) return;
    const task = await call("activity", { call: name }).catch(() => null);
    const text = task && `${task.description}…`;
    if (text && text !== label.textContent) label.textContent = text;
    bar.ariaValueNow = task?.total ? String(Math.round((100 * task.done) / task.total)) : null;
    done.style.setProperty("--done", `${bar.ariaValueNow ?? 0}%`);
    setTimeout(look, EVERY_MS);
  }

  setTimeout(look, EVERY_MS);
  return element;
}
