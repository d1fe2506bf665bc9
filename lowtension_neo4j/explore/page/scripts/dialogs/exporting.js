// Taking the group away: as a file, or as the request that finds it again.

import { activity } from "../activity.js";
import { call, send } from "../api.js";
import { button, fill, html } from "../dom.js";
import { failure } from "../messages.js";
import { listed } from "../words.js";
import { openOnAnswer } from "./dialog.js";

export function offerExports() {
  openOnAnswer("Export", async (answer, signal) => exports(answer, signal));
}

/**
 * @param {Answer} answer
 * @param {AbortSignal} signal
 */
function exports(answer, signal) {
  const remark = html("div", { class: "hint", role: "status" });

  const file = (/** @type {string} */ label, /** @type {string} */ kind) =>
    button(label, () => download("download", answer, kind, remark));
  return [
    html(
      "div",
      { class: "actions" },
      file("Download the invitation list", "xlsx"),
      file("Download the report", "html"),
      file("Download a CSV", "csv"),
    ),
    remark,
    "browser" in answer && whetherRepeatable(answer, signal),
    answer.command && copyable("As a command", "Copy the command", answer.command),
    answer.cypher && copyable("As Cypher", "Copy the Cypher", answer.cypher),
  ];
}

/**
 * @param {string} route
 * @param {{key: string, name: string}} shown
 * @param {string} kind
 * @param {HTMLElement} remark
 */
export async function download(route, { key, name }, kind, remark) {
  fill(remark, "Writing the file…");
  try {
    const href = URL.createObjectURL(await (await send(route, { key, kind })).blob());
    html("a", { href, download: `${name}.${kind}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    fill(remark, "It is among your downloads.");
  } catch (error) {
    fill(remark, failure(error));
  }
}

/**
 * The network may have changed since a group was stored, so its request is tried once more.
 * @param {Answer} answer
 * @param {AbortSignal} signal
 */
function whetherRepeatable({ key }, signal) {
  const checking = activity("Checking that its request still gives these people", "repeat");
  const verdict = html("div", {}, checking);
  const warn = (/** @type {string} */ text) =>
    fill(verdict, failure(`${text} The files above have the group as it was stored.`));
  call("repeat", { key }, signal).then(
    ({ comes, goes }) => {
      const changes = [
        comes.length > 0 && `with ${listed(comes)}`,
        goes.length > 0 && `without ${listed(goes)}`,
      ].filter(Boolean);
      if (!changes.length) return verdict.remove();
      warn(`The command and the Cypher give other people today: ${changes.join(", and ")}.`);
    },
    (error) => warn(`The command and the Cypher may not give these people. ${error.message}`),
  );
  return verdict;
}

/**
 * @param {string} title
 * @param {string} label
 * @param {string} text
 */
function copyable(title, label, text) {
  const code = html("code", {}, text);
  const outcome = html("span", { class: "hint", role: "status" });
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      fill(outcome, "Copied");
    } catch {
      getSelection()?.selectAllChildren(code);
      fill(outcome, "Selected: copy it with your keys");
    }
  }
  return html(
    "div",
    { class: "copyable" },
    html("div", {}, html("h3", {}, title), outcome, button("Copy", copy, { "aria-label": label })),
    html("pre", {}, code),
  );
}
