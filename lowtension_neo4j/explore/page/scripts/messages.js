// The server's sentences name flags and commands. Here they name the controls that stand for those.

import * as address from "./address.js";
import { html } from "./dom.js";
import { nameOf } from "./request/people.js";
import { labelOf } from "./request/rules.js";

/** With the property and the number that may follow it, as in `--max-per country=2`. */
const FLAG = /(?<![\w'-])(--[a-z][a-z-]+)(?: (\S+)=(\d+))?/g;

/** Commands that take no network, or name theirs. */
const PLACELESS = /^lowtension (db|explore|demo|queries)\b|--(network|help)\b/;

/**
 * The controls that are no rules.
 * @type {Record<string, string>}
 */
const FLAG_CONTROLS = {
  "--network": "Network",
  "--name": "Name",
  "--brief": "Topics",
  "--seat": "Also in force",
  "--since": "Papers since",
  "--until": "Papers until",
  "--format": "Format",
  "--max-authors": "Most authors",
  "--exact-names": "Take names exactly as they are spelled",
  "--reviewers": "Reviewers for each",
  "--load": "Most proposals for one",
  "--fix": "Fix",
  "--replace": "Replace earlier files of the same name",
};

/** @type {Record<string, string>} */
const COMMAND_CONTROLS = {
  load: "“Load files”",
  people: "the field “People”",
  topics: "the field “Topics”",
  skills: "the field “Topics”",
  list: "“Stored groups”",
  sources: "“Library”",
  history: "“Library”",
  undo: "“Undo” in “Library”",
  unload: "“Undo” in “Library”",
  unmerge: "“Undo” in “Library”",
  "merge --likely": "“Review duplicates”",
  "people --duplicates": "“Review duplicates”",
};

/** @param {string} flag */
function optionOf(flag) {
  return flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
}

/** @param {string} message */
export function optionsIn(message) {
  return [...new Set([...message.matchAll(FLAG)].map(([, flag]) => optionOf(flag)))];
}

/**
 * @param {string} message Commands stand between backticks.
 * @returns {(Node | string)[]}
 */
export function inPageTerms(message) {
  return message
    .split("`")
    .flatMap((part, index) => (index % 2 ? command(part) : [withControls(withNames(part))]));
}

/** @param {string} text */
function withNames(text) {
  return address
    .people()
    .reduce((said, id) => said.replaceAll(`'${id}'`, () => `'${nameOf(id)}'`), text);
}

/** @param {string} text */
function withControls(text) {
  return text.replace(FLAG, (whole, flag, property, count) => {
    const isOfPanel = flag === "--max-size" && / reviews?\b/.test(text);
    const label = isOfPanel
      ? "Most people on the panel"
      : (labelOf(optionOf(flag), property) ?? FLAG_CONTROLS[flag]);
    return label ? `“${label}”${count ? ` at ${count}` : ""}` : `the command line's ${whole}`;
  });
}

/**
 * The control that does the same, or else a command that reaches the open network.
 * @param {string} line
 * @returns {(Node | string)[]}
 */
function command(line) {
  const [program, name] = line.split(" ");
  if (program !== "lowtension" || !name) return [html("code", {}, line)];
  const control = COMMAND_CONTROLS[line.slice(program.length + 1)];
  if (control) return [control];
  const { network } = address.question();
  const isPlaced = PLACELESS.test(line) || !network || network === "default";
  return [html("code", {}, isPlaced ? line : `${line} --network ${shellWord(network)}`)];
}

/** @param {string} text */
function shellWord(text) {
  if (/^[\w.,-]+$/.test(text)) return text;
  return /^[\w .,'-]+$/.test(text) ? `"${text}"` : `'${text.replaceAll("'", `'"'"'`)}'`;
}

/** @param {unknown} error */
export function failure(error) {
  const message = error instanceof Error ? error.message : String(error);
  return html("p", { class: "failure", role: "alert" }, ...inPageTerms(message));
}

/**
 * @param {string[]} sentences
 * @param {number} shown The others are folded away.
 */
export function notes(sentences, shown = sentences.length) {
  const lines = sentences.map((each) => html("p", {}, ...inPageTerms(each)));
  const rest = lines.length > shown + 1 ? lines.splice(shown) : [];
  const more = html("details", {}, html("summary", {}, `${rest.length} more notes`), ...rest);
  return lines.length > 0 && html("div", { class: "notes" }, ...lines, rest.length > 0 && more);
}
