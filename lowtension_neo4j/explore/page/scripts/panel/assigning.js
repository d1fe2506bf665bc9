// Assigning reviewers: the proposals, the numbers, and each change that is solved again.

import { activity } from "../activity.js";
import * as address from "../address.js";
import { call, needsAgreement } from "../api.js";
import { close, field, footer, form, isOpen, open, openAfter, tick } from "../dialogs/dialog.js";
import { download } from "../dialogs/exporting.js";
import { button, fill, html } from "../dom.js";
import { failure, notes } from "../messages.js";
import * as state from "../state.js";
import { counted } from "../words.js";
import { byProposal, byReviewer } from "./lists.js";

const TITLE = "Assign reviewers";
const NUMBERS = /** @type {const} */ ([
  ["reviewers", "Reviewers for each", "3"],
  ["load", "Most proposals for one", "5"],
  ["maxSize", "Most people on the panel", "any"],
]);

/** What was last solved. It stays when the dialog is closed. @type {Assigning | null} */
let asked = null;
/** @type {{network: string, assignment: Assignment} | null} */
let shown = null;
let isByReviewer = false;
/** Takes the files that are dropped while the dialog asks for proposals. */
let taking = /** @type {((files: File[]) => void) | null} */ (null);

export function offerToAssign() {
  if (shown?.network === address.question().network) show();
  else askForProposals();
}

/**
 * Whether they were taken as proposals.
 * @param {File[]} files
 */
export function takeProposals(files) {
  const take = isOpen() ? taking : null;
  take?.(files);
  return Boolean(take);
}

/** @param {string} name */
export function openStored(name) {
  const { network } = address.question();
  openAfter(TITLE, activity("Looking", "assignment"), async (signal) => {
    shown = { network, assignment: await call("assignment", { network, name }, signal) };
    asked = null;
    return [result(shown.assignment)];
  });
}

/** @param {string} [previous] The key of an assignment that is to change as little as can be. */
function askForProposals(previous) {
  const { network, options } = address.question();
  /** @type {File[]} */
  let files = [];
  let rules = /** @type {Options | undefined} */ (undefined);
  const [picker, pool] = [true, false].map((multiple) => html("input", { type: "file", multiple }));
  const [chosen, remark] = [html("p", { role: "status" }), html("div")];
  const numbers = NUMBERS.map(([, , placeholder]) =>
    html("input", { type: "number", min: 1, placeholder }),
  );
  const take = (/** @type {File[]} */ given) => {
    files = given;
    fill(chosen, files.length === 1 ? files[0].name : counted(files.length, "file"));
  };
  picker.addEventListener("change", () => take([...(picker.files ?? [])]));

  async function start() {
    const body = new FormData();
    for (const file of files) body.append("files", file);
    for (const file of pool.files ?? []) body.append("pool", file);
    fill(remark, activity("Reading the proposals", "proposals"));
    try {
      const { batch } = await call("proposals", body, signal);
      const given = NUMBERS.map(([key], at) => [key, numbers[at].valueAsNumber || undefined]);
      const lists = { fix: [], exclude: [], conflicts: [] };
      const request = { network, batch, previous, rules, ...lists, ...Object.fromEntries(given) };
      await solve(request, remark, signal);
    } catch (error) {
      fill(remark, failure(error));
    }
  }

  const useRules = (/** @type {boolean} */ isOn) => {
    rules = isOn ? options : undefined;
  };
  const signal = open(
    TITLE,
    form(
      start,
      html(
        "p",
        {},
        "Drop the proposals here: a table with their titles, abstracts, applicants and ",
        "institutions, an export of papers, or a folder of PDF and Word files.",
      ),
      field("Proposals", picker),
      chosen,
      html(
        "div",
        { class: "fields" },
        ...NUMBERS.map(([, label], at) => field(label, numbers[at])),
      ),
      field("A pool of reviewers, if not everyone may be asked", pool),
      tick("Apply the page's rules on countries, institutions and years", false, useRules),
      remark,
      footer(
        button("Cancel", close),
        html("button", { type: "submit", class: "primary" }, "Assign"),
      ),
    ),
  );
  taking = take;
  signal.addEventListener("abort", () => {
    if (taking === take) taking = null;
  });
}

/**
 * A request that is refused leaves the last one standing.
 * @param {Assigning} request
 * @param {HTMLElement} remark
 * @param {AbortSignal} [signal]
 */
async function solve(request, remark, signal) {
  fill(remark, activity("Assigning", "assign"));
  shown = { network: request.network, assignment: await call("assign", request, signal) };
  asked = request;
  if (isOpen()) show();
}

function show() {
  const scrolled = document.querySelector("#dialog-body:has(.wide)")?.scrollTop ?? 0;
  if (shown) open(TITLE, result(shown.assignment));
  document.querySelector("#dialog-body")?.scrollTo(0, scrolled);
}

/** @param {Assignment} assignment */
function result(assignment) {
  const [remark, request] = [html("div", { role: "status" }), asked];
  /** @param {(request: Assigning) => Partial<Assigning>} change */
  const again = (change) => {
    if (!request || remark.querySelector(".activity")) return;
    const next = { ...request, ...change(request), previous: assignment.key };
    solve(next, remark).catch((error) => fill(remark, failure(error)));
  };
  const view = (/** @type {string} */ label, /** @type {boolean} */ isSo) =>
    button(
      label,
      () => {
        isByReviewer = isSo;
        open(TITLE, result(assignment));
      },
      { "aria-pressed": String(isByReviewer === isSo) },
    );
  const file = (/** @type {string} */ label, /** @type {string} */ kind) =>
    button(label, () => download("downloadAssignment", assignment, kind, remark));
  const actions = html(
    "div",
    { class: "actions" },
    view("By proposal", false),
    view("By reviewer", true),
    file("Download a workbook", "xlsx"),
    file("Download the report", "html"),
    state.known()?.canSave && button("Save", () => offerToSave(assignment)),
    request
      ? button("Other proposals", () => askForProposals())
      : button("Change it", () => askForProposals(assignment.key)),
  );
  return html(
    "div",
    { class: "wide" },
    html("h3", {}, assignment.headline),
    notes(assignment.notes, 2),
    html("div", { class: "sticky" }, actions, remark),
    ...(isByReviewer ? byReviewer : byProposal)(assignment, request && again),
  );
}

/** @param {Assignment} assignment */
function offerToSave(assignment) {
  const name = html("input", { type: "text", required: true, value: assignment.name });
  const [remark, submit] = [
    html("div"),
    html("button", { type: "submit", class: "primary" }, "Save"),
  ];
  let taken = "";
  async function save() {
    const chosen = name.value.trim();
    try {
      await call("saveAssignment", {
        key: assignment.key,
        name: chosen,
        replace: chosen === taken,
      });
      assignment.name = chosen;
      const back = button("Back", show, { "data-first": true });
      open("Saved", html("p", {}, `The assignment is stored as ${chosen}.`), footer(back));
    } catch (error) {
      if (needsAgreement(error)) taken = chosen;
      fill(remark, failure(error));
    }
  }
  name.dataset.first = "";
  open(
    "Save to Neo4j",
    form(save, field("Name", name), remark, footer(button("Back", show), submit)),
  );
}
