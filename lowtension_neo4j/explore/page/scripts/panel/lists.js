// An assignment by proposal, and by reviewer.

import { doubts, folded } from "../answer/evidence.js";
import { button, byId, html } from "../dom.js";
import { chip } from "../request/chips.js";
import { figure } from "../words.js";

/**
 * Solves again with a change. Null for a stored assignment, whose proposals are not at hand.
 * @typedef {((change: (request: Assigning) => Partial<Assigning>) => void) | null} Again
 */

/**
 * Who has dropped out or declared a conflict. Each can be taken back.
 * @param {Assignment} assignment
 * @param {Again} again
 */
export function inForce({ asked, names }, again) {
  /** @type {(label: string, change: (request: Assigning) => Partial<Assigning>) => HTMLElement} */
  const entry = (label, change) =>
    again
      ? chip(label, "", byId("dialog-body"), () => again(change))
      : html("li", { class: "chip" }, label);
  const gone = asked.exclude.map((id) =>
    entry(`${names[id] ?? id} is out`, () => ({ exclude: asked.exclude.filter((e) => e !== id) })),
  );
  const declared = asked.conflicts.map((own) =>
    entry(`${names[own[1]] ?? own[1]} has a conflict with ${own[0]}`, () => ({
      conflicts: asked.conflicts.filter((each) => each !== own),
    })),
  );
  return gone.length + declared.length > 0 && html("ul", { class: "chips" }, ...gone, ...declared);
}

/**
 * @param {Assignment} assignment
 * @param {Again} again
 */
export function byProposal({ proposals }, again) {
  return proposals.map((proposal) => {
    const { id, title, applicants, warning, reviewers, reserves, leftOut } = proposal;
    const rows = [...reviewers, ...reserves].map((each) => {
      const role = reserves.includes(each) ? "Reserve" : each.lead && "Lead";
      const name = [html("strong", {}, each.name), html("span", { class: "hint" }, each.about)];
      return row(proposal, each, name, role, again);
    });
    const conflicts = leftOut.map((each) => html("p", { class: "hint" }, each));
    const summary = html("summary", {}, proposal.conflicts);
    return html(
      "section",
      {},
      html("h3", {}, id === title ? id : `${id}: ${title}`),
      applicants.length > 0 && html("p", { class: "hint" }, `By ${applicants.join(", ")}`),
      warning && html("p", { class: "doubt" }, warning),
      html("ul", { class: "rows" }, ...rows),
      leftOut.length > 0 && html("details", {}, summary, ...conflicts),
    );
  });
}

/**
 * @param {Assignment} assignment
 * @param {Again} again
 */
export function byReviewer({ proposals }, again) {
  const seats = proposals.flatMap((proposal) =>
    proposal.reviewers.map((each) => ({ proposal, each })),
  );
  const people = new Map(seats.map(({ each }) => [each.id, each]));
  const ordered = [...people.values()].sort((one, other) => one.name.localeCompare(other.name));
  return ordered.map(({ id, name, about }) => {
    const rows = seats
      .filter(({ each }) => each.id === id)
      .map(({ proposal, each }) => {
        const title = [html("strong", {}, proposal.id), html("span", {}, proposal.title)];
        return row(proposal, each, title, each.lead && "Lead", again);
      });
    const dropOut = () =>
      again?.(({ exclude, fix }) => ({
        exclude: [...exclude, id],
        fix: fix.filter((pair) => !pair.endsWith(`=${id}`)),
      }));
    return html(
      "section",
      {},
      html("h3", {}, name),
      html(
        "p",
        { class: "hint" },
        about && `${about} · `,
        again &&
          button("Let them drop out", dropOut, {
            class: "link",
            "aria-label": `${name} drops out`,
          }),
      ),
      html("ul", { class: "rows" }, ...rows),
    );
  });
}

/**
 * @param {Reviewed} proposal
 * @param {Reviewer} reviewer
 * @param {HTMLElement[]} heading
 * @param {string | false} role
 * @param {Again} again
 */
function row(proposal, reviewer, heading, role, again) {
  const [pair, about] = [`${proposal.id}=${reviewer.id}`, `${reviewer.name} on ${proposal.id}`];
  const others = (/** @type {string[]} */ pairs) => pairs.filter((each) => each !== pair);
  const fix = () => again?.(({ fix }) => ({ fix: reviewer.fixed ? others(fix) : [...fix, pair] }));
  const declare = () =>
    again?.(({ fix, conflicts }) => ({
      fix: others(fix),
      conflicts: [...conflicts, [proposal.id, reviewer.id, ""]],
    }));
  const score = html("span", { class: "hint" }, `score ${figure(reviewer.score)}`);
  const pressed = { "aria-label": `Keep ${about}`, "aria-pressed": String(reviewer.fixed) };
  return html(
    "li",
    {},
    html("div", {}, folded("basis", [...heading, score], reviewer.papers), ...doubts(reviewer)),
    role && html("span", { class: role === "Lead" ? "badge new" : "badge" }, role),
    again && button("Keep", fix, pressed),
    again && button("Conflict", declare, { "aria-label": `Declare a conflict for ${about}` }),
  );
}
