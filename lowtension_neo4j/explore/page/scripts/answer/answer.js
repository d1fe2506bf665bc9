// The answer on the page, and how it differs from the one before.

import * as address from "../address.js";
import { button, byId, fill, html, outsideLink } from "../dom.js";
import { notes } from "../messages.js";
import { remember } from "../request/people.js";
import { change, counted, figure, listed } from "../words.js";
import { draw, setUpDrawing } from "./drawing.js";
import { setUpHighlights } from "./highlight.js";
import { list } from "./lists.js";

const MOST_NAMED = 4;
const WHAT_NEXT = "Keep, leave out or replace any member, and the group is found again.";

/** @type {Answer | null} */
let shown = null;

export function setUpAnswer() {
  setUpDrawing();
  setUpHighlights();
}

export function forgetAnswer() {
  shown = null;
}

/** @param {Answer | StoredAnswer} answer */
export function showAnswer(answer) {
  const before = "browser" in answer ? null : shown;
  const came = before ? missingFrom(before, answer) : [];
  const cameIds = new Set(came.map(({ id }) => id));
  shown = answer;
  remember(answer.members);

  fill(byId("headline"), answer.summary);
  const needs = answer.introductions > 0 && `${counted(answer.introductions, "introduction")} · `;
  fill(byId("figures"), needs, `Tension ${figure(answer.tension)} (lower is more alike)`);
  fill(byId("changes"), ...(before ? differences(before, answer) : origin(answer)));
  fill(byId("notes"), notes(answer.notes, 1));
  byId("introduction-key").hidden = !answer.introductions;
  list(answer, cameIds);
  draw(answer, cameIds);
  document.title = `${listed(address.question().topics) || counted(answer.size)} · lowtension`;
}

/**
 * @param {Answer} group
 * @param {Answer} other
 */
function missingFrom(group, other) {
  const ids = new Set(group.members.map(({ id }) => id));
  return other.members.filter(({ id }) => !ids.has(id));
}

/** @param {Answer | StoredAnswer} answer */
function origin(answer) {
  if (!("browser" in answer)) return [html("span", { class: "hint" }, WHAT_NEXT)];
  const link = outsideLink("Open in Neo4j Browser", answer.browser);
  const name = html("strong", {}, answer.name);
  const anew = button("Find it again", () => address.go(address.question()), { class: "link" });
  return [
    html("span", {}, "Stored as ", name, ". Later corrections do not show here."),
    anew,
    link,
  ];
}

/**
 * @param {Answer} before
 * @param {Answer} after
 */
function differences(before, after) {
  const [came, went] = [missingFrom(before, after), missingFrom(after, before)];
  if (!came.length && !went.length) return [html("span", {}, "The same people as before.")];
  const relative = change(before.tension, after.tension);
  return [
    came.length > 0 && movement("Came", came),
    went.length > 0 && movement("Went", went),
    relative && html("span", {}, html("b", {}, "Tension"), ` ${relative}`),
  ];
}

/**
 * @param {string} verb
 * @param {Member[]} people
 */
function movement(verb, people) {
  const names = people.map(({ name }) => name);
  const rest = names.length > MOST_NAMED ? [counted(names.length - MOST_NAMED + 1, "other")] : [];
  const named = rest.length ? names.slice(0, MOST_NAMED - 1) : names;
  const attributes = { class: verb.toLowerCase(), title: listed(names) };
  return html("span", attributes, html("b", {}, verb), ` ${listed([...named, ...rest])}`);
}
