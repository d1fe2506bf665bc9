// The rules of `convene`, a control each.

import * as address from "../address.js";
import { byId, fill, html } from "../dom.js";

/**
 * @typedef {object} Rule
 * @property {keyof Options} option
 * @property {string} label
 * @property {string | boolean} usual What holds if it is not set. A boolean makes a checkbox.
 * @property {string} [property] For the rules on a property of people.
 * @property {Record<string, number>} [range] For a number that may be other than 1, 2, 3...
 * @property {Record<string, string>} [choices]
 * @property {boolean} [isMain] Shown at first sight.
 * @property {"hasPapers" | "hasYears"} [needs]
 */

/** @type {Rule[]} */
const RULES = [
  { option: "holders", label: "Experts per topic", usual: "1", isMain: true },
  { option: "maxSize", label: "Most members", usual: "any", isMain: true },
  { option: "activeSince", label: "Active since", usual: "year", isMain: true, needs: "hasYears" },
  { option: "minSize", label: "Fewest members", usual: "any" },
  { option: "maxSkills", label: "Most topics per expert", usual: "any" },
  { option: "minPapers", label: "Papers that make an expert", usual: "auto", needs: "hasPapers" },
  {
    option: "leeway",
    label: "Leeway below the best expert",
    usual: "0.25",
    range: { min: 0, max: 1, step: 0.01 },
    needs: "hasPapers",
  },
  { option: "connectors", label: "Most connectors", usual: "auto", range: { min: 0 } },
  {
    option: "conflictYears",
    label: "Years that a conflict lasts",
    usual: "5",
    range: { min: 0 },
    needs: "hasPapers",
  },
  { option: "introduce", label: "Allow introductions", usual: true, isMain: true },
  { option: "compact", label: "Prefer few people", usual: true },
  { option: "weighted", label: "Weigh ties by joint papers", usual: false },
  {
    option: "missingProfiles",
    label: "Without a profile",
    usual: "error",
    choices: { error: "refuse", mean: "use average", drop: "leave out" },
  },
];

/** @type {Record<string, string>} */
const OTHER_LABELS = {
  include: "Kept",
  exclude: "Left out",
  independentOf: "Independent of",
  only: "Only from",
  without: "Nobody from",
  size: "Size",
  column: "Columns",
  authorSeparator: "Between authors",
  encoding: "Encoding",
};

/** @type {{rule: Rule, control: HTMLInputElement | HTMLSelectElement}[]} */
let controls = [];

/**
 * @param {string} property
 * @returns {Rule[]}
 */
function rulesOn(property) {
  const plural = { country: "countries", institution: "institutions" }[property];
  return [
    {
      option: "maxPer",
      label: `Most ${plural ? "from" : "with"} one ${property}`,
      isMain: property === "institution",
    },
    {
      option: "minDistinct",
      label: `Fewest ${plural ?? `values of ${property}`}`,
      isMain: property === "country",
    },
  ].map((rule) => /** @type {Rule} */ ({ ...rule, property, usual: "any" }));
}

/**
 * @param {Rule} rule
 * @param {Options} options
 */
function settingOf({ option, property }, options) {
  const value = options[option];
  return property === undefined ? value : /** @type {Counts | undefined} */ (value)?.[property];
}

/**
 * @param {Rule} rule
 * @param {unknown} value Undefined lifts the rule.
 */
function set({ option, property }, value) {
  if (property === undefined) return address.editOptions({ [option]: value });
  const before = /** @type {Counts | undefined} */ (address.question().options[option]);
  const counts = Object.entries({ ...before, [property]: value }).filter(([, count]) => count);
  address.editOptions({ [option]: counts.length ? Object.fromEntries(counts) : undefined });
}

/** @param {Options} options */
function inForce(options) {
  const properties = Object.keys({ ...options.maxPer, ...options.minDistinct });
  const rules = [...RULES, ...properties.flatMap(rulesOn)];
  return rules.filter((rule) => settingOf(rule, options) !== undefined);
}

/**
 * The rules in force that stand for this option, and how to lift each.
 * @param {string} option
 * @param {string} message It may name a property too.
 * @returns {{label: string, lift: () => void}[]}
 */
export function liftable(option, message) {
  const { options } = address.question();
  if (["independentOf", "only", "without"].includes(option)) {
    const lift = () => address.editOptions({ [option]: undefined });
    return option in options ? [{ label: `Lift “${OTHER_LABELS[option]}”`, lift }] : [];
  }
  const isNamed = (/** @type {Rule} */ { property }) => Number(message.includes(property ?? ""));
  return inForce(options)
    .filter((rule) => rule.option === option)
    .sort((one, other) => isNamed(other) - isNamed(one))
    .map((rule) => ({
      label: rule.usual === true ? rule.label : `Lift “${rule.label}”`,
      lift: () => set(rule, undefined),
    }));
}

/**
 * @param {string} option
 * @param {string} [property]
 */
export function labelOf(option, property) {
  const { options, size } = address.question();
  if (option === "maxSize" && size) return OTHER_LABELS.size;
  const rules = property ? rulesOn(property) : [...inForce(options), ...RULES];
  return rules.find((rule) => rule.option === option)?.label ?? OTHER_LABELS[option];
}

/** @param {Overview} overview */
export function setUpRules(overview) {
  const isBox = (/** @type {Rule} */ rule) => Number(typeof rule.usual === "boolean");
  controls = [...RULES, ...overview.properties.flatMap(rulesOn)]
    .filter((rule) => !rule.needs || overview[rule.needs])
    .sort((one, other) => isBox(one) - isBox(other))
    .map((rule) => ({ rule, control: controlFor(rule) }));
  const rows = (/** @type {boolean} */ isMain) =>
    controls
      .filter(({ rule }) => Boolean(rule.isMain) === isMain)
      .map(({ rule, control }) => html("label", {}, html("span", {}, rule.label), control));
  fill(byId("main-rules"), ...rows(true));
  fill(byId("other-rules"), ...rows(false));
}

/** @param {Rule} rule */
function controlFor(rule) {
  const take = (/** @type {unknown} */ value) =>
    set(rule, value === rule.usual ? undefined : value);
  if (rule.choices) {
    const choices = Object.entries(rule.choices).map(([value, label]) => new Option(label, value));
    const select = html("select", { change: () => take(select.value) }, ...choices);
    return select;
  }
  if (typeof rule.usual === "boolean") {
    const box = html("input", { type: "checkbox", change: () => take(box.checked) });
    return box;
  }
  const number = html("input", { type: "number", min: 1, placeholder: rule.usual, ...rule.range });
  number.addEventListener("change", () => {
    if (number.reportValidity()) take(number.value ? number.valueAsNumber : undefined);
  });
  return number;
}

/** @param {Question} question */
export function showRules({ options }) {
  for (const { rule, control } of controls) {
    const value = settingOf(rule, options);
    if (control instanceof HTMLSelectElement) control.value = String(value ?? rule.usual);
    else if (control.type === "checkbox") control.checked = Boolean(value ?? rule.usual);
    else control.value = typeof value === "number" ? String(value) : "";
    control.classList.toggle("is-set", value !== undefined);
    if (value !== undefined && !rule.isMain) byId("more-rules").setAttribute("open", "");
  }
  const count = [inForce(options), options.independentOf, options.only, options.without].flatMap(
    (each) => /** @type {unknown[]} */ (each ?? []),
  ).length;
  fill(byId("rule-count"), count > 0 && `${count} set`);
}
