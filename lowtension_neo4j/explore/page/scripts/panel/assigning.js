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
import { byProposal, byReviewer, inForce } from "./lists.js";

const TITLE = "Assign reviewers";
const NUMBERS = /** @type {const} */ ([
  ["reviewers", "Reviewers for each", "3"],
  ["load", "Most proposals for one", "5"],
  ["maxSize", "Most people on the panel", "any"],
]);

const KEPT = "assignment";

/**
 * What was last shown, which outlasts the dialog and a reload. A stored one has no `request`.
 * @type {{network: string, assignment: Assignment, request?: Assigning} | null}
 */
let shown = JSON.parse(sessionStorage.getItem(KEPT) ?? "null");
let isByReviewer = false;
/** @type {string[]} */
let readingNotes = [];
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
    const assignment = await call("assignment", { network, name }, signal);
    keep({ network, assignment });
    return [result(assignment)];
  });
}

/** @param {NonNullable<typeof shown>} latest */
function keep(latest) {
  shown = latest;
  try {
    sessionStorage.setItem(KEPT, JSON.stringify(latest));
  } catch {
    sessionStorage.removeItem(KEPT); // it is too large, and an older one would mislead
  }
}

/** @param {Assignment} [previous] One that is to change as little as can be. */
function askForProposals(previous) {
  const { network, options } = address.question();
  /** @type {File[]} */
  let files = [];
  let rules = /** @type {Options | undefined} */ (undefined);
  const [picker, pool] = [true, false].map((multiple) => html("input", { type: "file", multiple }));
  const [chosen, remark] = [html("p", { role: "status" }), html("div")];
  const numbers = NUMBERS.map(([key, , placeholder]) =>
    html("input", { type: "number", min: 1, placeholder, value: previous?.asked[key] ?? "" }),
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
      const { batch, notes: onReading } = await call("proposals", body, signal);
      const given = NUMBERS.map(([key], at) => [key, numbers[at].valueAsNumber || undefined]);
      const lists = previous?.asked ?? { fix: [], exclude: [], conflicts: [] };
      const request = { network, batch, rules, ...lists, ...Object.fromEntries(given) };
      readingNotes = onReading;
      await solve({ ...request, previous: previous?.key }, remark, signal);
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
      previous &&
        html(
          "p",
          { class: "doubt" },
          "The proposals' texts are not stored, so give the same files again. Its conflicts, ",
          "pool and kept pairs still hold.",
        ),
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
  keep({ network: request.network, assignment: await call("assign", request, signal), request });
  if (isOpen()) show();
}

function show() {
  const scrolled = document.querySelector("#dialog-body:has(.wide)")?.scrollTop ?? 0;
  if (shown) open(TITLE, result(shown.assignment));
  document.querySelector("#dialog-body")?.scrollTo(0, scrolled);
}

/** @param {Assignment} assignment */
function result(assignment) {
  const [remark, request] = [html("div", { role: "status" }), shown?.request];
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
      : button("Change it", () => askForProposals(assignment)),
  );
  return html(
    "div",
    { class: "wide" },
    html("h3", {}, assignment.headline),
    notes([...(request ? readingNotes : []), ...assignment.notes], 3),
    inForce(assignment, request ? again : null),
    html("div", { class: "sticky" }, actions, remark),
    ...(isByReviewer ? byReviewer : byProposal)(assignment, request ? again : null),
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
