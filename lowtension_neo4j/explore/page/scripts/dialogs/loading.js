// Loading export files: which of them, into which network, and how to read them.

import * as address from "../address.js";
import { call, needsAgreement } from "../api.js";
import { button, byId, fill, html, inputById } from "../dom.js";
import { failure } from "../messages.js";
import { takeProposals } from "../panel/assigning.js";
import { readCall } from "../request/topics.js";
import * as state from "../state.js";
import { counted } from "../words.js";
import { change } from "./changing.js";
import { close, field, footer, form, open, tick } from "./dialog.js";
import { setUpDropping } from "./dropping.js";

/**
 * @typedef {object} Plan
 * @property {File[]} offered
 * @property {Set<File>} chosen
 * @property {Record<string, string>} fields As the server takes them. A tick is "yes".
 */

/** No export is one of these, so it is a call. */
const DOCUMENT = /\.(pdf|docx)$/i;
/** What lies beside the exports in a folder. */
const NO_EXPORT = /\.(pdf|docx?|pptx?|md|png|jpe?g|gif|svg|py|r|ipynb|ini|db)$|^readme/i;

/** Enough of a text file to tell an export from a call. */
const SNIFFED_BYTES = 65_536;

const picker = inputById("files");

export function chooseFiles() {
  picker.click();
}

export function setUpLoading() {
  byId("load").addEventListener("click", chooseFiles);
  picker.addEventListener("change", () => {
    take([...(picker.files ?? [])]);
    picker.value = "";
  });
  setUpDropping(take);
}

/** @param {File[]} files */
async function take(files) {
  if (!files.length) return open("Nothing to load", html("p", {}, "That folder has no files."));
  if (takeProposals(files)) return;
  const seen = await state.look().catch(() => state.known());
  if (files.length === 1 && seen?.networks.length && (await isCall(files[0])))
    return readCall(files[0]);
  const chosen = files.filter(({ name }) => files.length === 1 || !NO_EXPORT.test(name));
  ask({ offered: files, chosen: new Set(chosen), fields: { network: address.question().network } });
}

/** @param {File} file */
async function isCall(file) {
  if (!/\.txt$/i.test(file.name)) return DOCUMENT.test(file.name);
  const start = new FormData();
  start.set("files", file.slice(0, SNIFFED_BYTES), file.name);
  return !(await call("isExport", start).catch(() => true));
}

/** @param {File[]} files */
function titleFor(files) {
  return files.length === 1 ? files[0].name : counted(files.length, "file");
}

/**
 * @param {Plan} plan
 * @param {unknown} [error] Why the last try failed.
 */
function ask(plan, error) {
  const { fields, offered, chosen } = plan;
  // The server goes on only if what it would warn of is what the user has just read.
  fields.agreed = needsAgreement(error) && error instanceof Error ? error.message : "";
  const input = (/** @type {string} */ name, more = {}) => {
    const element = html("input", { type: "text", value: fields[name], ...more });
    element.addEventListener("input", () => {
      fields[name] = element.value;
      explain();
    });
    return element;
  };
  const option = (/** @type {string} */ label, /** @type {string} */ name) =>
    tick(label, Boolean(fields[name]), (isOn) => {
      fields[name] = isOn ? "yes" : "";
    });
  const effect = html("p", { class: "hint", role: "status" });
  const replacing = option("Replace earlier files of the same name", "replace");
  const explain = () => {
    const names = state.known()?.networks ?? [];
    const typed = fields.network;
    fields.network = names.includes(typed) ? typed : typed.trim();
    const isNew = !names.includes(fields.network);
    fields.isNew = isNew ? "yes" : "";
    replacing.hidden = isNew;
    const adds = "This adds to the network of that name. Type another to start a new one.";
    fill(effect, isNew ? "This starts a new network. Give it any name." : adds);
  };
  explain();
  const files = offered.map((file) =>
    tick(file.name, chosen.has(file), (isOn) => (isOn ? chosen.add(file) : chosen.delete(file))),
  );
  open(
    `Load ${titleFor(offered)}`,
    form(
      () => load(plan),
      error !== undefined && failure(error),
      field("Into the network", input("network", { required: true, "data-first": true })),
      effect,
      offered.length > 1 && html("fieldset", { class: "files", "aria-label": "Files" }, ...files),
      replacing,
      html(
        "details",
        { open: error !== undefined && !needsAgreement(error) },
        html("summary", {}, "How to read them"),
        field("Columns", input("column", { placeholder: "authors=Cast; keywords=Genres" })),
        field("Between authors", input("authorSeparator", { placeholder: "found by itself" })),
        field("Encoding", input("encoding", { placeholder: "found by itself" })),
        field("Format", input("format", { placeholder: "found by itself" })),
        field("Most authors", input("maxAuthors", { type: "number", min: 1, placeholder: "100" })),
        option("Take names exactly as they are spelled", "exactNames"),
      ),
      footer(
        button("Cancel", close),
        html(
          "button",
          { type: "submit", class: "primary" },
          fields.agreed ? "Load all the same" : "Load",
        ),
      ),
    ),
  );
}

/** @param {Plan} plan */
async function load(plan) {
  const files = plan.offered.filter((file) => plan.chosen.has(file));
  const body = new FormData();
  for (const file of files) body.append("files", file);
  for (const [name, value] of Object.entries(plan.fields)) if (value) body.set(name, value);
  try {
    await change(`Loading ${titleFor(files)}`, "load", body);
  } catch (error) {
    await state.look().catch(() => null);
    ask(plan, error);
  }
}
