// The first screen: whether the EDID is sound, what works, and what would fix the rest.
import { html, nothing } from "lit-html";
import { button, capital, controlOf, download, hex, notesOf, problemAt, sentence, submitting, table } from "./dom.js";
import { dumpOf } from "./library.js";
import { fileName } from "./save.js";
import { current, edit, open, refresh, run, state, view, work } from "./state.js";

/** @typedef {import("./dom.js").Markup} Markup */

const LINKS = ["dvi", "hdmi1.4", "hdmi2.0", "hdmi2.1", "dp1.2", "dp1.4", "dp2.1"];
/** @type {Record<string, string>} */
const NAMES = {
  audio: "Sound", hdr: "HDR", vrr: "Variable refresh", color: "Colour",
  nvidia: "NVIDIA", raspberrypi: "Raspberry Pi", desktop: "desktops",
};
/** @type {Record<string, string>} */
const REPAIRS = {
  repaired: "It can be repaired",
  ambiguous: "It cannot be repaired with certainty",
  reread: "Read it again",
  unrecoverable: "It cannot be repaired from this dump alone",
};
/** The edits of a fact, each with its label and what it takes. */
const FACTS = [
  ["name", "Name", "up to 13 characters"],
  ["serial", "Serial number", "a text, or none"],
  ["audio", "Sound", "stereo or none"],
  ["hdr", "HDR", "the peak in nits, on or off"],
  ["vrr", "Variable refresh", "such as 48-144, or off"],
  ["depth", "Bits for each colour", "such as 8 or 10"],
  ["size", "Size", "in mm, such as 527x296"],
  ["diagonal", "Or its diagonal", "in inches"],
  ["link", "Fit it to a link", "such as hdmi1.4 or 150mhz"],
];
const ACTIONS = {
  "Force RGB": ["rgb-only"],
  "Add the HDMI block": ["interface", "hdmi"],
  "Even the timings for a Pi": ["even-timings"],
  "Drop the extensions": ["one-block"],
};

/** The colour and the words. Nothing with a caution is green. */
export function verdict() {
  const { faults, isDamaged, findings, answers } = view();
  /** @type {[unknown, string, string][]} */
  const cases = [
    [isDamaged, "error", "This EDID has a fault"],
    [faults.length, "warning", "This dump is incomplete"],
    [current().cautions.length, "warning", "This EDID is valid, but use it with care"],
    [findings.some(({ severity }) => severity === "warning"), "warning", "This EDID is usable, but has something odd"],
    [answers.some(({ works }) => works === "no"), "warning", "This EDID is healthy, but not all of it will work"],
  ];
  const [, tone, words] = cases.find(([holds]) => holds) ?? [true, "good", "This EDID is healthy"];
  return { tone, words };
}

/** @type {(answer: import("./state.js").Answer, index: number) => Markup} */
function answerRow({ topic, system, works, reason, fixes }, index) {
  const hasOthers = view().answers.some((other) => other.topic === topic && other.system !== system);
  const where = system === "all" ? (hasOthers ? "on other systems" : "") : `on ${NAMES[system] ?? system}`;
  const command = fixes.map((fix) => `--${fix.join(" ")}`.trim()).join(" ");
  const looks = { className: "main", place: `fix ${index}`, disabled: view().isLocked, name: `Fix it, with ${command}` };
  return html`<li class="answer" data-topic=${topic}>
    <span class="tag is-${works.replace(" ", "-")}">${works}</span>
    <div>
      <b>${NAMES[topic] ?? capital(topic)}</b> <span class="faint">${where}</span>
      ${sentence(reason)}${problemAt(looks.place)}
    </div>
    ${fixes.length ? button("Fix it", () => edit(...fixes), looks) : nothing}
    ${topic === "size" && works === "no" && !fixes.length ? button("Set the size", () => (state.section = "edit")) : nothing}
  </li>`;
}

/** @type {(candidate: {hex: string, reason: string}, index: number, isSure: boolean) => Markup} */
function candidatePanel({ hex: digits, reason }, index, isSure) {
  const bytes = Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const name = isSure ? "repaired" : `candidate-${index + 1}`;
  const guess = `this is a guess at the damaged bytes (${reason}). Do not write it to a panel`;
  const cells = Array.from(bytes, (byte, at) => [
    byte === view().bytes[at] ? hex(byte) : html`<mark>${hex(byte)}</mark>`,
    at % 16 === 15 ? "\n" : " ",
  ]);
  const take = async () => {
    const notes = isSure ? [{ topic: "", text: `this is the repaired EDID: ${reason}` }] : [];
    const cautions = [...current().cautions, ...(isSure ? [] : [guess])];
    await open({ dump: await dumpOf(bytes), name, notes, cautions, display: work().found.dump });
  };
  return html`<details ?open=${!index}>
    <summary>${reason}</summary>
    <div class="hex"><code>${cells}</code></div>
    <div class="row">
      ${button("Open it here", take, { className: isSure ? "main" : "" })}
      ${button(`Download ${name}`, () => download(`${fileName()}-${name}.bin`, bytes))}
      ${isSure ? nothing : html`<span class="warning">A guess. Do not write it to a panel.</span>`}
    </div>
  </details>`;
}

/** @type {(repair: import("./state.js").Repair) => Markup} */
function repairPanel({ verdict: outcome, explanation, candidates }) {
  const isSure = outcome === "repaired";
  return html`<div id="repair">
    <h3>${REPAIRS[outcome] ?? "Nothing needs repair"}</h3>
    ${sentence(explanation)}
    ${isSure ? nothing : html`<p>${button("Give a backup, or a dump of the same model", () => (state.section = "second"))}</p>`}
    ${candidates.slice(0, isSure ? 1 : undefined).map((candidate, index) => candidatePanel(candidate, index, isSure))}
  </div>`;
}

/** @param {Event} event */
function linkChosen(event) {
  state.link = controlOf(event).value;
  run(refresh);
}

export function answerSection() {
  const { findings, identity, answers, repair, isDamaged } = view();
  const { tone, words } = verdict();
  const serious = findings.filter(({ severity }) => severity === (view().faults.length ? "error" : "warning"));
  const claimed = answers.filter(({ works, topic }) => works !== "not claimed" && (topic !== "health" || !repair));
  const absent = answers.filter(({ works }) => works === "not claimed");
  return html`
    <div class="verdict ${tone}">
      <h2>${words}</h2>
      <p><b>${identity}</b></p>
      ${isDamaged ? sentence("a computer may reject it, and the screen may stay black. Do not write it to a panel") : nothing}
      ${[...[...new Set(serious.map(({ message }) => message))].slice(0, 3), ...current().cautions].map((text) => sentence(text))}
      ${notesOf(work().found.notes ?? [])}
    </div>
    ${repair ? repairPanel(repair) : nothing}
    <div ?hidden=${!answers.length}>
      <div class="heading">
        <h3>What works</h3>
        <label class="inline">On the link
          <select data-value=${state.link} @change=${linkChosen}>
            <option value="">as inferred</option>${LINKS.map((link) => html`<option>${link}</option>`)}
          </select>
        </label>
      </div>
      <ul class="answers ${isDamaged || current().cautions.length ? "" : "is-safe"}">${claimed.map(answerRow)}</ul>
      ${absent.length ? sentence(`not claimed: ${absent.map(({ topic }) => NAMES[topic] ?? topic).join(", ")}`, "faint") : nothing}
      <p class="faint">These are read from the source of Linux 6.12 and of desktops, and are not tried on hardware.</p>
    </div>`;
}

/** @type {(fact: string[]) => Markup} */
const factForm = ([name, label, hint]) => html`
  <form class="field" data-edit=${name} @submit=${submitting(`fact ${name}`, ({ value }) => edit([name, value]))}>
    <label for="fact-${name}">${label}</label>
    <div class="control">
      <input id="fact-${name}" name="value" data-value=${view().facts[name] ?? ""} required autocomplete="off" />
      <button aria-label="Set ${label}">Set</button>
    </div>
    <small>${hint}</small>${problemAt(`fact ${name}`)}
  </form>`;

/** @type {(changes: import("./state.js").Change[], headings: string[]) => Markup} */
export const changeTable = (changes, headings) =>
  changes.length
    ? table(["Field", ...headings], changes.map(({ field, from, to }) => [field, from ?? "(absent)", to ?? "(absent)"]))
    : sentence("there is no difference");

export const editSection = () => html`
  <fieldset ?disabled=${view().isLocked} aria-label="Change it">
    <h2>Change it</h2>
    <p class="faint">Each of these changes every place that states the fact.</p>
    <div class="grid-of-fields roomy">${FACTS.map(factForm)}</div>
    <div class="row">
      ${Object.entries(ACTIONS).map(([label, action]) => button(label, () => edit(action), { place: "edit" }))}
    </div>
    ${problemAt("edit")}
  </fieldset>
  <div id="changes" ?hidden=${!work().at}>
    <h3>Your changes</h3>
    ${notesOf(work().versions.slice(1, work().at + 1).flatMap(({ notes }) => notes))}
    ${changeTable(view().changes, ["Before", "Now"])}
  </div>`;
