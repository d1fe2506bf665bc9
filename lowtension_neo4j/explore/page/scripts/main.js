// Whenever the address or the network changes, the page shows what the address asks for. A newer
// request cancels the older.

import { activity } from "./activity.js";
import * as address from "./address.js";
import { forgetAnswer, setUpAnswer, showAnswer } from "./answer/answer.js";
import { forgetCurve, showCurve } from "./answer/curve.js";
import { call, newestOnly, Refusal } from "./api.js";
import { setUpChanging, takeExpectation } from "./dialogs/changing.js";
import { setUpDialog } from "./dialogs/dialog.js";
import { offerExports } from "./dialogs/exporting.js";
import { showLibrary } from "./dialogs/library.js";
import { setUpLoading } from "./dialogs/loading.js";
import { offerStored, offerToSave } from "./dialogs/saving.js";
import { byId, fill } from "./dom.js";
import * as notices from "./notices.js";
import { offerToAssign } from "./panel/assigning.js";
import { forgetCall } from "./request/call.js";
import { showCarried } from "./request/carried.js";
import { remember, setUpPeople, showPeople } from "./request/people.js";
import { setUpRules, showRules } from "./request/rules.js";
import { setUpTopics, showTopics } from "./request/topics.js";
import { setUpValues, showValues } from "./request/values.js";
import * as state from "./state.js";
import { forgetNews, setUpStatus, tell } from "./status.js";
import { setUpTheme } from "./theme.js";

/** After so long, the page says what it is waiting for. */
const PATIENCE_MS = 1200;

const nextSignal = newestOnly();
const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const networkChoice = /** @type {HTMLSelectElement} */ (byId("network"));

/** @type {{state: State, overview: Overview} | null} */
let opened = null;
/** The version for which the page was last filled, or is being. Null until it is known. */
let followed = /** @type {string | null} */ (null);

/** @param {State} seen */
function versionOf(seen) {
  const { network, networks, revision, edits, isBeingWritten, running } = seen;
  const progress = state.isChanging(seen) ? Boolean(isBeingWritten || running) : [revision, edits];
  return JSON.stringify([network, networks.includes(network), networks.length > 0, progress]);
}

/** @param {State} seen */
function follow(seen) {
  const isCurrent = seen.network === address.question().network || !address.question().network;
  if (followed === null || followed === versionOf(seen) || !isCurrent) return;
  // The group that is shown stays in sight while the network is written.
  const isAnswered = document.body.dataset.state === "answered";
  if (!(isAnswered && state.isChanging(seen))) address.again();
}

function refresh() {
  const signal = nextSignal();
  const timer = setTimeout(() => signal.aborted || showWaiting(), PATIENCE_MS);
  main.ariaBusy = "true";
  followed = null;
  const refused = (/** @type {unknown} */ error) => {
    if (signal.aborted) return null;
    // Once the server or the database is back, any version is worth another try.
    followed ??= "";
    notices.show("refused", ...notices.refusal(error));
    return null;
  };
  const done = () => {
    clearTimeout(timer);
    if (!signal.aborted) main.ariaBusy = null;
  };
  state.expectAnswer(show(signal).catch(refused).finally(done));
}

function opening() {
  return activity("Opening the network", "overview");
}

function showWaiting() {
  const waiting = opened ? activity("Finding the group", "group") : opening();
  if (byId("stage").hidden) notices.show("waiting", waiting);
  else fill(byId("changes"), waiting);
}

/**
 * @param {string} kind
 * @param {import("./dom.js").Child[]} content
 */
function showNoGroup(kind, content) {
  notices.show(kind, ...content);
  document.title = "lowtension";
  return null;
}

/** @param {AbortSignal} signal */
async function show(signal) {
  if (opened && !address.stored()) showRequest();
  const seen = await state.look();
  signal.throwIfAborted();
  followed = versionOf(seen);
  const { network, networks } = seen;
  if (state.isChanging(seen)) return showNoGroup("changing", notices.changing(seen));
  if (!networks.length) return showNoGroup("first-visit", notices.firstVisit());
  if (!networks.includes(network)) return showNoGroup("missing", notices.missing(seen));

  const isNew = !opened || versionOf(opened.state) !== followed;
  const overview = opened && !isNew ? opened.overview : await open(seen, signal);
  const name = address.stored();
  const stored = name === null ? null : await call("result", { network, name }, signal);
  if (stored) address.standFor(stored.question);
  await followPeople(network, signal);
  const question = showRequest();
  const { topics, options, staying } = question;
  if (!(stored || topics.length || options.include || options.minSize || staying)) {
    forgetAnswer();
    return showNoGroup("empty", notices.noRequest(network, overview, signal));
  }
  const answer = stored ?? (await call("group", question, signal));
  notices.show("answered");
  showAnswer(answer);
  showCurve(question, answer, signal);
  return answer;
}

/**
 * Take up another network, or another version of the same.
 * @param {State} seen
 * @param {AbortSignal} signal
 */
async function open(seen, signal) {
  const before = opened?.state.network === seen.network ? opened : null;
  forgetCurve();
  if (!before) {
    opened = null;
    forgetAnswer();
    notices.show("waiting", opening());
    showRequest();
  }
  const overview = await call("overview", { network: seen.network }, signal);
  opened = { state: seen, overview };
  setUpRules(overview);
  const differs = before?.state.revision !== seen.revision;
  if (!takeExpectation() && before && (differs || before.overview.summary !== overview.summary))
    tell(`The network was changed elsewhere, and this page has followed. ${overview.summary}`);
  return overview;
}

/**
 * Someone whom the request names may have been merged into another, or have another name.
 * @param {string} network
 * @param {AbortSignal} signal
 */
async function followPeople(network, signal) {
  const ids = address.people();
  if (!ids.length) return;
  const successors = new Map(Object.entries(await call("successors", { network, ids }, signal)));
  remember([...successors.values()]);
  address.rename((id) => successors.get(id)?.id ?? id);
}

/** @param {State | Refusal} seen */
function showNetworks(seen) {
  if (seen instanceof Refusal) return;
  const { networks, canSave } = seen;
  if (!address.question().network) address.correct("network", seen.network);
  const { network } = address.question();
  const names = [...new Set([...networks, network])];
  const shown = [...networkChoice.options].map(({ value }) => value);
  // An option that is given no value has its text, with any run of spaces as one.
  if (JSON.stringify(shown) !== JSON.stringify(names))
    fill(networkChoice, ...names.map((name) => new Option(name, name)));
  if (networkChoice.value !== network) networkChoice.value = network;
  for (const id of ["network-choice", "load"]) byId(id).hidden = !networks.length;
  for (const id of ["request", "library", "assign"]) byId(id).hidden = !networks.includes(network);
  for (const id of ["stored", "save"]) byId(id).hidden = !(canSave && networks.includes(network));
}

function showRequest() {
  const question = address.question();
  showTopics(question);
  showPeople(question);
  showRules(question);
  showValues(question);
  showCarried(question, opened?.overview.selection);
  byId("clear").hidden = !question.topics.length && !Object.keys(question.options).length;
  return question;
}

setUpTheme();
setUpDialog();
setUpTopics();
setUpPeople();
setUpValues();
setUpAnswer();
setUpLoading();
state.watch(showNetworks);
setUpStatus();
setUpChanging();
// On a phone the rules would push the answer out of sight.
byId("rules").toggleAttribute("open", matchMedia("(min-width: 760px)").matches);
byId("save").addEventListener("click", offerToSave);
byId("export").addEventListener("click", offerExports);
byId("stored").addEventListener("click", offerStored);
byId("library").addEventListener("click", showLibrary);
byId("assign").addEventListener("click", offerToAssign);
byId("clear").addEventListener("click", () => {
  byId("topics").focus();
  forgetCall();
  address.go({ network: address.question().network });
});
networkChoice.addEventListener("change", () => {
  forgetNews();
  address.go({ network: networkChoice.value });
});
address.follow(refresh);
refresh();
state.keepLooking(follow);
