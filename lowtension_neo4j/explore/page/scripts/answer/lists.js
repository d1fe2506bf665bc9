// The members, and the ties between them, in words.

import * as address from "../address.js";
import { personLink, showPerson } from "../dialogs/person.js";
import { offerReplacements } from "../dialogs/replacing.js";
import { button, byId, fill, html } from "../dom.js";
import { counted, listed } from "../words.js";
import { doubts, expertise, folded, particulars } from "./evidence.js";
import { about } from "./highlight.js";
import { showReserves } from "./reserves.js";

/**
 * @param {Answer} answer
 * @param {Set<string>} came
 */
export function list(answer, came) {
  const kept = address.question().options.include ?? [];
  const names = new Map(answer.members.map(({ id, name }) => [id, name]));
  const cards = answer.members.map((member) =>
    card(answer, member, kept.includes(member.id), came.has(member.id), names),
  );
  fill(byId("members"), ...cards);
  fill(byId("ties"), ...answer.ties.map((tie) => row(tie, names)));
  showReserves(answer);
  byId("ties-heading").hidden = !answer.ties.length;
}

/**
 * @param {Answer} answer
 * @param {Member} member
 * @param {boolean} isKept
 * @param {boolean} isNew
 * @param {Map<string, string>} names
 */
function card(answer, member, isKept, isNew, names) {
  const { id, name } = member;
  const action = (/** @type {string} */ label, /** @type {() => void} */ click, more = {}) =>
    button(label, click, { "aria-label": `${label} ${name}`, "data-key": label + id, ...more });
  const joined = answer.ties
    .filter((tie) => tie.source === id || tie.target === id)
    .map((tie) => names.get(tie.source === id ? tie.target : tie.source) ?? "");
  const whom = joined.length > 3 ? counted(joined.length, "member") : listed(joined);
  return html(
    "li",
    { class: "card", tabindex: -1, ...about(id) },
    html(
      "div",
      { class: "card-head" },
      html("h3", {}, personLink(member)),
      isNew && html("span", { class: "badge new" }, "New"),
      member.role === "connector" && html("span", { class: "badge" }, "Connector"),
    ),
    particulars(member),
    ...doubts(member),
    member.mayBeMisread && button("Merge or split", () => showPerson(id), { class: "link" }),
    ...member.expertise.map((each) => expertise(each, answer.topics)),
    !member.expertise.length &&
      html(
        "p",
        { class: "why" },
        member.role === "connector" && `Has worked with ${whom}. `,
        member.writesOn.length > 0 && `Writes on ${listed(member.writesOn)}.`,
      ),
    html(
      "div",
      { class: "card-actions" },
      action("Keep", () => address.putOn(id, isKept ? null : "include"), {
        "aria-pressed": String(isKept),
      }),
      action("Leave out", () => address.putOn(id, "exclude")),
      action("Replace", () => offerReplacements(member)),
    ),
  );
}

/**
 * @param {Tie} tie
 * @param {Map<string, string>} names
 */
function row(tie, names) {
  return html(
    "li",
    { tabindex: -1, ...about(tie.source, tie.target) },
    html(
      "div",
      { class: "card-head" },
      html("h3", {}, `${names.get(tie.source)} and ${names.get(tie.target)}`),
      tie.introduction && html("span", { class: "badge introduction" }, "Introduction"),
    ),
    folded("basis", [html("span", { class: "hint" }, tie.basis)], tie.papers),
  );
}
