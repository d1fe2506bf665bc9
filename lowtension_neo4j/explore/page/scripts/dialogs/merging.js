// `merge --likely`: the merges are shown first, and made if the user agrees.

import { activity } from "../activity.js";
import * as address from "../address.js";
import { call } from "../api.js";
import { button, fill, html } from "../dom.js";
import { counted } from "../words.js";
import { attempt } from "./changing.js";
import { close, footer, openAfter } from "./dialog.js";

/**
 * The pairs that the user has unticked. They stay so when the review is closed.
 * @type {Set<string>}
 */
const unticked = new Set(JSON.parse(sessionStorage.getItem("unticked") ?? "[]"));

export function offerMerges() {
  const { network } = address.question();
  const keyOf = (/** @type {Merger} */ { id, into }) => JSON.stringify([network, id, into]);
  openAfter("Likely duplicates", activity("Weighing the evidence", "likely"), async (signal) => {
    const mergers = await call("likely", { network }, signal);
    if (!mergers.length) return [html("p", {}, "No two people are likely to be one."), done()];
    const pairs = (/** @type {boolean} */ areTicked) =>
      mergers.filter((e) => unticked.has(keyOf(e)) !== areTicked).map((e) => [e.id, e.into]);
    const merge = () => {
      const [agreed, refused] = [true, false].map((each) => Object.fromEntries(pairs(each)));
      attempt("Merging", "merge", { network, agreed, refused });
    };
    const submit = button("", merge, { class: "primary" });
    const count = () => fill(submit, `Merge ${counted(pairs(true).length, "pair")}`);
    count();
    return [
      html(
        "p",
        {},
        `The evidence says that each of these ${counted(mergers.length, "pair")} is one person. `,
        "Untick any that is two people, and it will not be offered again.",
      ),
      // Before the list, so that a keyboard need not go through hundreds of pairs to get there.
      html("div", { class: "sticky" }, footer(button("Not now", close), submit)),
      html("ul", { class: "mergers", change: count }, ...mergers.map((e) => row(e, keyOf(e)))),
    ];
  });
}

function done() {
  return footer(button("Done", close, { class: "primary", "data-first": true }));
}

/**
 * @param {Merger} merger
 * @param {string} key
 */
function row({ name, intoName, evidence }, key) {
  const change = () => {
    if (!unticked.delete(key)) unticked.add(key);
    sessionStorage.setItem("unticked", JSON.stringify([...unticked]));
  };
  const pair = html(
    "span",
    {},
    name,
    html("span", { class: "hint" }, " into "),
    html("strong", {}, intoName),
  );
  const box = html("input", { type: "checkbox", checked: !unticked.has(key), change });
  return html("li", {}, html("label", {}, box, pair, html("span", { class: "hint" }, evidence)));
}
