// What a network is made of: its files and the user's decisions, each of which can be taken back.

import { activity } from "../activity.js";
import * as address from "../address.js";
import { call } from "../api.js";
import { button, html } from "../dom.js";
import * as state from "../state.js";
import { counted } from "../words.js";
import { attempt, undo } from "./changing.js";
import { close, field, footer, form, open, openAfter } from "./dialog.js";
import { offerMerges } from "./merging.js";
import { personField, showPerson } from "./person.js";

export function showLibrary() {
  const { network } = address.question();
  openAfter(`The library “${network}”`, activity("Looking", "library"), async (signal) => {
    const { files, history } = await call("library", { network }, signal);
    /**
     * @param {string} text
     * @param {string} note
     * @param {Changes["undo"]} body
     */
    const row = (text, note, body) =>
      html(
        "li",
        {},
        html("div", {}, html("p", {}, text), html("p", { class: "hint" }, note)),
        button(
          "Undo",
          () => ask("Take this back?", `${text} (${note})`, "Take it back", () => undo(body)),
          {
            "aria-label": `Undo ${text}`,
          },
        ),
      );
    const titled = (/** @type {string} */ title, /** @type {HTMLElement[]} */ rows) =>
      rows.length ? [html("h3", {}, title), html("ul", { class: "rows" }, ...rows)] : [];
    const remove = () =>
      ask(
        `Remove the network “${network}”?`,
        "Its people, papers, decisions and stored groups are deleted. This cannot be undone.",
        "Remove it",
        () => attempt("Removing the network", "remove", { network }),
      );
    return [
      personField("Open a person", "person-search", ({ id }) => showPerson(id)),
      html(
        "div",
        { class: "actions" },
        button("Review duplicates", offerMerges),
        button("Correct institutions", () => correctInstitutions(network)),
        state.known()?.canSave && button("Remove the network", remove),
      ),
      ...titled(
        "History",
        history.map(({ id, date, what }) => row(what, when(date), { network, entry: id })),
      ),
      ...titled(
        "Files",
        files.map(({ id, name, records }) =>
          row(name, counted(records, "record"), { network, source: id }),
        ),
      ),
    ];
  });
}

/** @param {string} date */
function when(date) {
  const form = /** @type {const} */ ({ dateStyle: "medium", timeStyle: "short" });
  return date ? new Date(date).toLocaleString("en-GB", form) : "With an earlier release";
}

/**
 * @param {string} question
 * @param {string} detail
 * @param {string} label
 * @param {() => void} agree
 */
function ask(question, detail, label, agree) {
  const back = button("Cancel", showLibrary, { "data-first": true });
  open(question, html("p", {}, detail), footer(back, button(label, agree, { class: "primary" })));
}

/** @param {string} network */
function correctInstitutions(network) {
  const [one, other] = [0, 1].map(() => html("input", { type: "text", required: true }));
  const say = (/** @type {"sameAs" | "isNot"} */ verdict) =>
    one.reportValidity() &&
    other.reportValidity() &&
    attempt("Correcting", "correct", { network, institution: one.value, [verdict]: other.value });
  one.dataset.first = "";
  open(
    "Correct institutions",
    form(
      () => say("sameAs"),
      field("This institution", one),
      field("And this one, whose name stays", other),
      footer(
        button("Cancel", close),
        button("They are two", () => say("isNot")),
        html("button", { type: "submit", class: "primary" }, "They are one"),
      ),
    ),
  );
}
