// The rules on a value: only people who have it, or nobody who has it.

import * as address from "../address.js";
import { call } from "../api.js";
import { byId, fill, inputById } from "../dom.js";
import { chip } from "./chips.js";
import { combobox } from "./combobox.js";

const RULES = /** @type {const} */ (["only", "without"]);

export function setUpValues() {
  for (const rule of RULES) {
    const add = (/** @type {string} */ pair) =>
      address.editOptions({ [rule]: [...(address.question().options[rule] ?? []), pair] });
    const found = (/** @type {string} */ text, /** @type {AbortSignal=} */ signal) =>
      call("values", { network: address.question().network, text }, signal);
    combobox(
      inputById(rule),
      async (text, signal) =>
        (await found(text, signal)).map(({ property, value, note }) => ({
          label: value,
          note,
          choose: () => add(`${property}=${value}`),
        })),
      // What is typed is a country, or else an institution, which need not be in the library.
      async (text) => {
        const [first] = await found(text, undefined).catch(() => []);
        const isCountry = first?.property === "country" && !text.includes("=");
        add(
          text.includes("=") ? text : isCountry ? `country=${first.value}` : `institution=${text}`,
        );
      },
    );
  }
}

/** @param {Question} question */
export function showValues({ options }) {
  for (const rule of RULES) {
    const pairs = options[rule] ?? [];
    const lift = (/** @type {string} */ pair) =>
      address.editOptions({ [rule]: pairs.filter((each) => each !== pair) });
    const label = (/** @type {string} */ pair) => pair.replace(/^(country|institution)=/, "");
    fill(byId(`${rule}-list`), ...pairs.map((e) => chip(label(e), "", byId(rule), () => lift(e))));
  }
}
