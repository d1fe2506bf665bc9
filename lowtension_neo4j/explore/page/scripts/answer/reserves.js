// Who to ask next on each topic, and its whole ranking.

import { activity } from "../activity.js";
import * as address from "../address.js";
import { call } from "../api.js";
import { close, openOnAnswer } from "../dialogs/dialog.js";
import { personLink } from "../dialogs/person.js";
import { button, byId, fill, html } from "../dom.js";
import { failure } from "../messages.js";
import { remember } from "../request/people.js";
import { counted } from "../words.js";
import { doubts, expertise, particulars } from "./evidence.js";

/** @param {Answer} answer */
export function showReserves(answer) {
  const sections = answer.topics.map((topic) => {
    const own = answer.reserves.filter((each) => each.expertise.topic === topic);
    const more = { class: "link", "aria-label": `Whole ranking on ${topic}`, "data-key": topic };
    return html(
      "div",
      {},
      html(
        "h3",
        {},
        topic,
        button("Whole ranking", () => browse(topic), more),
      ),
      own.length > 0 && html("ul", { class: "rows" }, ...own.map((each) => row(answer, each))),
    );
  });
  fill(byId("reserves"), ...sections);
  byId("reserves-heading").hidden = !sections.length;
}

/**
 * @param {Answer} answer
 * @param {Candidate} candidate
 */
function row(answer, candidate) {
  const { id, name, barred } = candidate;
  const { topic } = candidate.expertise;
  const holders = answer.members.filter((each) => each.expertise.some((e) => e.topic === topic));
  const swap = (/** @type {Member} */ leaving) => {
    const label = holders.length > 1 ? `Swap in for ${leaving.name}` : "Swap in";
    const click = () => {
      close();
      remember([candidate]);
      address.swap(answer, leaving.id, [id], topic);
    };
    return button(label, click, { "aria-label": `Swap in ${name} for ${leaving.name}` });
  };
  const isMember = answer.members.some((each) => each.id === id);
  return html(
    "li",
    {},
    html(
      "div",
      {},
      html("strong", {}, personLink(candidate)),
      particulars(candidate),
      expertise(candidate.expertise, answer.topics),
      ...doubts(candidate),
      barred && html("p", { class: "doubt" }, `Left out: ${name} ${barred}.`),
    ),
    isMember && html("span", { class: "badge new" }, "Member"),
    ...(isMember || barred ? [] : holders.map(swap)),
  );
}

/** @param {string} topic */
function browse(topic) {
  /** @type {Parameters<typeof openOnAnswer>[1]} */
  const ranking = async (answer, signal) => {
    const [list, foot] = [html("ul", { class: "rows" }), html("div", { class: "actions" })];
    async function more() {
      const asked = { question: address.question(), topic, start: list.children.length };
      const { people, among } = await call("ranking", asked, signal);
      list.append(...people.map((each) => row(answer, each)));
      const left = among - list.children.length;
      const next = () => more().catch((error) => fill(foot, failure(error)));
      fill(foot, left > 0 && button(`Show more of ${counted(left, "other")}`, next));
    }
    await more();
    return [list, foot];
  };
  openOnAnswer(`Who writes on ${topic}`, ranking, activity("Ranking", "ranking"));
}
