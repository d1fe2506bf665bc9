// What makes someone an expert, and the papers behind it.

import { html, outsideLink } from "../dom.js";
import { colour } from "../request/chips.js";

/** @param {{doubts: string[]}} person */
export function doubts({ doubts }) {
  return doubts.map((each) => html("p", { class: "doubt" }, html("b", {}, "Check: "), each));
}

/** @param {{about: string[]}} person */
export function particulars({ about }) {
  return html("p", { class: "hint particulars" }, ...about.map((each) => html("span", {}, each)));
}

/**
 * @param {Expertise} known
 * @param {string[]} topics
 */
export function expertise({ topic, standing, papers }, topics) {
  const heading = [html("strong", {}, topic), html("span", { class: "hint" }, standing)];
  return folded(`expertise ${colour(topics.indexOf(topic))}`, heading, papers);
}

/**
 * A heading over a line of the first title. It opens to all the titles in full.
 * @param {string} kind
 * @param {HTMLElement[]} heading
 * @param {Paper[]} papers
 */
export function folded(kind, heading, papers) {
  const line = html("span", { class: "line" }, ...heading);
  if (!papers.length) return html("div", { class: kind }, line);
  const title = (/** @type {Paper} */ { title, url }) =>
    html("p", { class: "paper", title }, url ? outsideLink(title, url) : title);
  const all = html("details", {}, html("summary", {}, line), ...papers.map(title));
  return html("div", { class: `${kind} folded` }, all, title(papers[0]));
}
