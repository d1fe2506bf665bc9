// What a request carries that has no field: a part of the network, a swap, a command's settings.
// Each is a chip, so that nothing holds unseen, and anything can be lifted.

import * as address from "../address.js";
import { byId, fill } from "../dom.js";
import { counted, listed } from "../words.js";
import { chip } from "./chips.js";
import { nameOf } from "./people.js";

/** @type {Record<string, (value: never) => string>} */
const SELECTED = {
  since: (year) => `Papers since ${year}`,
  until: (year) => `Papers until ${year}`,
  venue: (names) => `Papers in ${listed(names)}`,
  ego: (person) => `Around ${nameOf(person)}`,
  radius: (ties) => `Within ${counted(ties, "tie")}`,
  minJointPapers: (papers) => `Ties of ${counted(papers, "paper")} or more`,
  profile: (name) => `Profile “${name}”`,
};

const SETTINGS = {
  algorithm: "Algorithm",
  effort: "Effort",
  timeLimit: "Seconds allowed",
  randomSeed: "Random seed",
};

/**
 * @param {Question} question
 * @param {Part} [usual] The command's, which holds if the question names none.
 */
export function showCarried({ options, staying = [], selection: own }, usual = {}) {
  const selection = own ?? usual;
  const lifted = (/** @type {string} */ label, /** @type {() => void} */ lift) =>
    chip(label, "", byId("topics"), lift);
  const without = (/** @type {string} */ name) =>
    Object.fromEntries(
      Object.entries(selection).filter(([key]) => key !== name && name + key !== "egoradius"),
    );
  const others = staying.length > 1 ? `${staying.length} others stay` : "The other stays";
  const chips = [
    ...Object.entries(selection).map(([name, value]) =>
      lifted(SELECTED[name](/** @type {never} */ (value)), () =>
        address.edit({ selection: without(name) }),
      ),
    ),
    ...Object.entries(options)
      .filter(([name]) => name in SETTINGS)
      .map(([name, value]) =>
        lifted(`${SETTINGS[/** @type {keyof typeof SETTINGS} */ (name)]} ${value}`, () =>
          address.editOptions({ [name]: undefined }),
        ),
      ),
    options.context &&
      lifted("Experts must fit the whole call", () => address.editOptions({ context: undefined })),
    options.asTeam &&
      lifted("Any expert, and any connector", () => address.editOptions({ asTeam: undefined })),
    ...(options.seat ?? []).map((seat, _, seats) => {
      const [topic, id] = address.partsOfSeat(seat);
      return lifted(`${nameOf(id)} on ${topic}`, () =>
        address.editOptions({ seat: seats.filter((each) => each !== seat) }),
      );
    }),
    staying.length > 0 && lifted(`${others} for now`, () => address.edit({ staying: undefined })),
  ].filter(Boolean);
  fill(byId("carried-list"), ...chips);
  byId("carried").hidden = !chips.length;
}
