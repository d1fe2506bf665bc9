// The best replacements of a member.

import { activity } from "../activity.js";
import * as address from "../address.js";
import { doubts, expertise, particulars } from "../answer/evidence.js";
import { call } from "../api.js";
import { button, html } from "../dom.js";
import { remember } from "../request/people.js";
import { change, counted, figure, listed } from "../words.js";
import { close, openOnAnswer } from "./dialog.js";

/** @param {Member} member */
export function offerReplacements(member) {
  /** @type {Parameters<typeof openOnAnswer>[1]} */
  const offers = async (answer, signal) => {
    const found = await call("replacements", { key: answer.key, member: member.id }, signal);
    if (!found.length) {
      const advice = "Loosen a rule, or leave them out to let the whole group change.";
      return [html("p", {}, `Nobody can take their place beside the others. ${advice}`)];
    }
    const effect = "The one you choose is kept. The others stay until your next change.";
    return [
      html("p", { class: "hint" }, `The tension is now ${figure(answer.tension)}. ${effect}`),
      html("ul", { class: "cards" }, ...found.map((each) => card(answer, member, each))),
    ];
  };
  const trying = activity("Trying others in their place", "replacements");
  openOnAnswer(`Replace ${member.name}`, offers, trying);
}

/**
 * @param {Answer} answer
 * @param {Member} leaving
 * @param {Replacement} replacement
 */
function card(answer, leaving, { people, alsoCome, alsoGo, size, tension, introductions }) {
  const title = listed(people.map(({ name }) => name)) || "Nobody: the others do without";
  const choose = () => {
    close();
    remember(people);
    address.swap(
      answer,
      leaving.id,
      people.map(({ id }) => id),
    );
  };
  const effects = [
    counted(size),
    introductions > 0 && counted(introductions, "introduction"),
    alsoCome.length > 0 && `with ${listed(alsoCome)}`,
    alsoGo.length > 0 && `without ${listed(alsoGo)}`,
  ];
  const direction = tension > answer.tension ? "worse" : "better";
  return html(
    "li",
    { class: "card replacement" },
    html(
      "div",
      {},
      html("h3", {}, title),
      ...people.flatMap((person) => [
        particulars(person),
        ...doubts(person),
        ...person.expertise.map((each) => expertise(each, answer.topics)),
      ]),
      html("p", { class: "why" }, effects.filter(Boolean).join(" · ")),
    ),
    html(
      "div",
      { class: "effect" },
      html("strong", { class: direction }, change(answer.tension, tension)),
      html("span", { class: "hint" }, `tension ${figure(tension)}`),
      button("Choose", choose, { "aria-label": `Choose ${title}` }),
    ),
  );
}
