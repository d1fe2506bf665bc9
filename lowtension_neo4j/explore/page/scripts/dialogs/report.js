// What a load did.

import { button, byId, html } from "../dom.js";
import { notes } from "../messages.js";
import { counted } from "../words.js";
import { undo } from "./changing.js";
import { close, footer, open } from "./dialog.js";
import { offerMerges } from "./merging.js";

/**
 * @param {Outcome} outcome
 * @param {LoadReport} report
 */
export function showReport({ title, network, entry }, report) {
  const share = report.largestPartShare;
  const figures = [
    ["Papers", report.papers.toLocaleString("en")],
    ["People", report.people.toLocaleString("en")],
    ["Ties", report.coauthorships.toLocaleString("en")],
    ["Largest part", `${Math.min(Math.round(100 * share), share < 1 ? 99 : 100)}%`],
  ].map(([term, value]) => html("div", {}, html("dt", {}, term), html("dd", {}, value)));
  const start = () => {
    close();
    byId("topics").focus();
  };
  open(
    title,
    html(
      "p",
      {},
      `This load added ${counted(report.added.papers, "paper")} and ${counted(report.added.people)}. `,
      "The network ",
      html("strong", {}, network),
      " now has:",
    ),
    html("dl", { class: "totals" }, ...figures),
    notes(report.notes),
    report.likelyDuplicates > 0 &&
      html(
        "div",
        { class: "offer" },
        html(
          "p",
          {},
          html("strong", {}, `${counted(report.likelyDuplicates, "likely duplicate")}. `),
          "One person under two names splits an expert in two.",
        ),
        button("Review duplicates", offerMerges),
      ),
    footer(
      entry && button("Undo", () => undo({ network, entry })),
      button("Find a group", start, { class: "primary", "data-first": true }),
    ),
  );
}
