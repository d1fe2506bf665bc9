// One person: their papers and spellings, and the ways to put them right.

import { activity } from "../activity.js";
import * as address from "../address.js";
import { call } from "../api.js";
import { button, fill, html, outsideLink } from "../dom.js";
import { combobox } from "../request/combobox.js";
import { counted, listed } from "../words.js";
import { attempt } from "./changing.js";
import { field, footer, form, openAfter, tick } from "./dialog.js";

const FACTS = /** @type {const} */ ([
  ["name", "Name"],
  ["institution", "Institution"],
  ["country", "Country"],
  ["email", "E-mail address"],
]);

/** @param {{id: string, name: string}} person */
export function personLink({ id, name }) {
  return button(name, () => showPerson(id), { class: "name", "data-key": `person ${id}` });
}

/**
 * @param {string} label
 * @param {string} id
 * @param {(person: {id: string, name: string}) => void} choose
 */
export function personField(label, id, choose) {
  const input = html("input", { type: "text", id, placeholder: "Find by name" });
  const frame = html("div", { class: "field" }, html("label", { for: id }, label), input);
  combobox(input, async (text, signal) => {
    const people = await call("people", { network: address.question().network, text }, signal);
    return people.map((each) => ({
      label: each.name,
      note: each.note,
      choose: () => choose(each),
    }));
  });
  return frame;
}

/** @param {string} id */
export function showPerson(id) {
  const { network } = address.question();
  openAfter("Who is this?", activity("Looking", "person"), async (signal) => {
    const person = await call("person", { network, person: id }, signal);
    const others = person.institutions.slice(1);
    return [
      html("h3", {}, person.name),
      others.length > 0 && html("p", { class: "hint" }, `Also at ${listed(others)}.`),
      facts(network, person),
      ...spellings(network, person),
      ...papers(network, person),
    ];
  });
}

/**
 * @param {string} network
 * @param {Person} person
 */
function facts(network, person) {
  const inputs = FACTS.map(([key]) => html("input", { type: "text", value: person[key] }));
  const year = html("input", { type: "number", min: 1000, placeholder: "this year" });
  const submit = html("button", { type: "submit", disabled: true }, "Correct");
  const changed = () =>
    FACTS.flatMap(([key], at) =>
      inputs[at].value === person[key] ? [] : [[key, inputs[at].value]],
    );
  const correct = () =>
    attempt("Correcting", "correct", {
      network,
      person: person.id,
      asOf: year.valueAsNumber || undefined,
      ...Object.fromEntries(changed()),
    });
  const input = () => {
    submit.disabled = !changed().length;
  };
  const fields = FACTS.map(([, label], at) => field(label, inputs[at]));
  const all = html("div", { class: "fields", input }, ...fields, field("True as of", year));
  return form(correct, all, footer(submit));
}

/**
 * @param {string} network
 * @param {Person} person
 */
function spellings(network, { id, spellings, lookalikes }) {
  const say = (/** @type {string} */ other, /** @type {"sameAs" | "isNot"} */ verdict) =>
    attempt("Correcting", "correct", { network, person: other, [verdict]: id });
  const rows = lookalikes.map((each) =>
    html(
      "li",
      {},
      html(
        "div",
        {},
        personLink(each),
        html("p", { class: "hint" }, each.isLikely && "Likely the same person. ", each.note),
      ),
      button("Merge", () => say(each.id, "sameAs"), { "aria-label": `Merge ${each.name}` }),
      button("Someone else", () => say(each.id, "isNot"), {
        "aria-label": `${each.name} is someone else`,
      }),
    ),
  );
  return [
    html("h3", {}, "Spellings"),
    spellings.length > 0 && html("p", {}, `Merged already: ${listed(spellings)}.`),
    rows.length > 0 && html("ul", { class: "rows" }, ...rows),
    personField("Merge another name into this one", "merge-search", (e) => say(e.id, "sameAs")),
  ];
}

/**
 * @param {string} network
 * @param {Person} person
 */
function papers(network, { id, circles }) {
  const all = circles.flatMap((each) => each.papers);
  const chosen = new Set(all.filter((each) => each.isStray).map((each) => each.reference));
  const split = (/** @type {string=} */ to) =>
    attempt("Splitting", "split", { network, person: id, papers: [...chosen], to });
  const actions = html("div", { class: "fields" });
  const offer = () =>
    fill(
      actions,
      chosen.size > 0 && personField("Give them to", "split-search", (each) => split(each.id)),
      chosen.size > 0 &&
        footer(
          button(`Give ${counted(chosen.size, "paper")} to a namesake`, () => split(undefined)),
        ),
    );
  const paper = (/** @type {Circle["papers"][0]} */ { title, url, year, reference }) =>
    tick(
      html("span", {}, title, year ? ` (${year}) ` : " ", url && outsideLink("DOI", url)),
      chosen.has(reference),
      (isOn) => {
        if (isOn) chosen.add(reference);
        else chosen.delete(reference);
        offer();
      },
    );
  const circle = (/** @type {Circle} */ { coauthors, institutions, papers }) => {
    const where = institutions.length ? `, at ${listed(institutions)}` : "";
    const about = coauthors.length ? `With ${listed(coauthors)}${where}` : "Alone";
    return html(
      "div",
      { class: "circle" },
      html("p", { class: "hint" }, about),
      ...papers.map(paper),
    );
  };
  offer();
  const advice = chosen.size
    ? "This may be two people: the ticked papers have nothing in common with the others."
    : "Tick any that are not theirs.";
  return all.length
    ? [
        html("h3", {}, counted(all.length, "paper")),
        html("p", { class: chosen.size ? "doubt" : "hint" }, advice),
        html("div", { class: "sticky" }, actions),
        ...circles.map(circle),
      ]
    : [];
}
