// Any change to a network: its progress, and then its outcome, even after a reload.

import { activity } from "../activity.js";
import * as address from "../address.js";
import { call, needsAgreement, Refusal } from "../api.js";
import { button, html } from "../dom.js";
import { failure } from "../messages.js";
import * as state from "../state.js";
import { tell } from "../status.js";
import { close, footer, isOpen, open } from "./dialog.js";
import { showReport } from "./report.js";

/** Whether the next version of the network is the user's own doing. */
let isExpected = false;

export function setUpChanging() {
  state.watch((seen) => {
    if (seen instanceof Refusal || !seen.ended) return;
    if ("error" in seen.ended) fail(seen.ended.error);
    else conclude(seen.ended);
  });
}

export function takeExpectation() {
  const was = isExpected;
  isExpected = false;
  return was;
}

/**
 * Throws a refusal only if the dialog still waits, so that the caller can ask again in it.
 * @template {keyof Changes} Name
 * @param {string} title
 * @param {Name} name
 * @param {Changes[Name]} body
 */
export async function change(title, name, body) {
  const hint = html("p", { class: "hint" }, "It goes on if you close this, or reload the page.");
  const waiting = open(title, activity("Starting", "change"), hint);
  isExpected = true;
  try {
    const outcome = await call(name, /** @type {Calls[Name][0]} */ (body));
    if (!waiting.aborted) close();
    conclude(outcome);
  } catch (error) {
    isExpected = false;
    if (!waiting.aborted) throw error;
    fail(error instanceof Error ? error.message : String(error));
  }
}

/**
 * A change that needs no further form. A refusal is shown in the dialog.
 * @template {keyof Changes} Name
 * @param {string} title
 * @param {Name} name
 * @param {Changes[Name]} body
 */
export function attempt(title, name, body) {
  change(title, name, body).catch((error) => open("The change was not made", failure(error)));
}

/**
 * It asks once more if something of the user's own would go.
 * @param {Changes["undo"]} body
 */
export function undo(body) {
  change("Taking it back", "undo", body).catch((error) => {
    const agree = () => undo({ ...body, agreed: error.message });
    const choice = footer(button("Cancel", close), button("Take it back all the same", agree));
    open("Nothing was taken back yet", failure(error), needsAgreement(error) && choice);
  });
}

/** @param {string} message */
function fail(message) {
  if (isOpen()) tell(`The change was not made. ${message}`);
  else open("The change was not made", failure(message));
}

/** @param {Outcome} outcome */
function conclude(outcome) {
  const { network, title, report, entry } = outcome;
  isExpected = true;
  if ((report || !network) && network !== address.question().network) address.go({ network });
  else address.again();
  const show = report && (() => showReport(outcome, report));
  tell(
    `${title}.`,
    show && button("Show the report", show, { class: "link" }),
    entry && !show && button("Undo", () => undo({ network, entry }), { class: "link" }),
  );
  if (!isOpen()) show?.();
}
