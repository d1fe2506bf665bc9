// Storing a group in Neo4j, and opening one again.

import { activity } from "../activity.js";
import * as address from "../address.js";
import { call, needsAgreement } from "../api.js";
import { button, fill, html, outsideLink } from "../dom.js";
import { failure } from "../messages.js";
import { openStored } from "../panel/assigning.js";
import { settledAnswer } from "../state.js";
import { counted, listed } from "../words.js";
import { close, field, footer, form, open, openAfter, openOnAnswer } from "./dialog.js";

const TITLE = "Save to Neo4j";

export function offerToSave() {
  openOnAnswer(TITLE, async (answer) => [saving(answer, answer.name)]);
}

/** @param {Answer} answer */
function whoIsIn(answer) {
  return listed(answer.members.map(({ name }) => name));
}

/**
 * @param {Answer} offered
 * @param {string} suggested
 * @param {string} [warning]
 */
function saving(offered, suggested, warning) {
  const name = html("input", { type: "text", required: true, value: suggested });
  name.dataset.first = "";
  const submit = html("button", { type: "submit", class: "primary" }, "Save");
  const remark = html("div", { role: "status" }, warning && failure(warning));
  /** The name that the user has been told is taken. */
  let taken = "";

  async function save() {
    const chosen = name.value.trim();
    submit.disabled = true;
    fill(remark, activity("Saving", "save"));
    try {
      const answer = (await settledAnswer()) ?? offered;
      if (whoIsIn(answer) !== whoIsIn(offered))
        return open(TITLE, saving(answer, chosen, "The network has changed, and the group too."));
      const body = { key: answer.key, name: chosen, replace: chosen === taken };
      const { browser } = await call("save", body);
      answer.name = chosen;
      showSaved(answer, browser);
    } catch (error) {
      if (needsAgreement(error)) taken = chosen;
      fill(remark, failure(error));
      relabel();
      submit.disabled = false;
      name.focus();
    }
  }

  const relabel = () => fill(submit, taken && name.value.trim() === taken ? "Replace" : "Save");
  name.addEventListener("input", () => {
    fill(remark);
    relabel();
  });
  return form(
    save,
    html("p", {}, html("strong", {}, `${counted(offered.size)}: `), `${whoIsIn(offered)}.`),
    field("Name", name),
    remark,
    footer(button("Cancel", close), submit),
  );
}

/**
 * @param {Answer} answer
 * @param {string} browser
 */
function showSaved(answer, browser) {
  open(
    "Saved",
    html("p", {}, "The group is stored in Neo4j as ", html("strong", {}, answer.name), "."),
    footer(
      outsideLink("Open in Neo4j Browser", browser, { class: "button" }),
      button("Done", close, { class: "primary", "data-first": true }),
    ),
  );
}

export function offerStored() {
  const { network } = address.question();
  const entry = (/** @type {Calls["results"][1][0]} */ { name, kind, size, createdAt }) => {
    const click = () => {
      if (kind === "assignment") return openStored(name);
      close();
      address.go({ network, stored: name });
    };
    const day = new Date(createdAt).toLocaleDateString("en-GB", { dateStyle: "medium" });
    const note = html(
      "span",
      { class: "hint" },
      `${counted(size, kind === "assignment" ? "reviewer" : "person")} · ${day}`,
    );
    return html(
      "li",
      {},
      html("button", { type: "button", click }, html("strong", {}, name), note),
    );
  };
  openAfter("Stored groups", activity("Looking", "results"), async (signal) => {
    const stored = await call("results", { network }, signal);
    if (!stored.length)
      return [html("p", {}, "This network has none yet. Find a group, and save it.")];
    return [html("ul", { class: "choices" }, ...stored.map(entry))];
  });
}
