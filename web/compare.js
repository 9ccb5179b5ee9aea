// A second EDID: a backup to repair from, or a panel to put in this one's place.
import { html, nothing } from "lit-html";
import { changeTable } from "./answers.js";
import { button, notesOf, problemAt, sentence, table } from "./dom.js";
import { choices, dropZone, readContent } from "./input.js";
import { call } from "./library.js";
import { changesOf, current, open, refresh, review, state, view } from "./state.js";

/** @typedef {import("./state.js").Found} Found */

/** @type {(panel: Found, doubts: string[]) => Promise<void>} */
async function swap(panel, doubts) {
  const reply = await call("web_swap", current().dump, panel.dump);
  const notes = [{ topic: "", text: "this is the new panel's EDID, under the old one's identity" }, ...reply.notes];
  const cautions = [...doubts, ...current().cautions, ...(panel.cautions ?? [])];
  await open({ dump: reply.value, name: "swapped", notes, cautions, display: panel.dump });
}

/** @param {Found} panel */
async function fitOf(panel) {
  const reply = await call("web_compare", current().dump, panel.dump);
  const rows = reply.records("row");
  const doubts = rows
    .filter(([, , , fit]) => fit === "caution" || fit === "does not fit")
    .map(([name, , , fit, reason]) => `${fit === "caution" ? "mind the" : "the swap was forced, against the"} ${name}: ${reason}`);
  const cells = rows.map(([name, before, after, fit, reason]) => [name, before, after, reason ? `${fit}: ${reason}` : fit]);
  // The library's conclusion follows its table.
  const conclusion = reply.text("text").trim().split("\n\n").pop() ?? "";
  return html`${sentence(conclusion, reply.value ? "" : "error")}
    ${table(["Aspect", "This one", "The other", "Fit"], cells)}
    <p>
      ${button(reply.value ? "Make the EDID for the new panel" : "Make the EDID anyway", () => swap(panel, doubts), {
        className: reply.value ? "main" : "",
        place: "second",
      })}
    </p>`;
}

/** @param {Found} other */
async function compareWith(other) {
  state.other = other;
  await refresh();
  const { identity, faults } = await review(other.dump);
  const isRepair = view().isLocked && !faults.length;
  if (isRepair) state.section = "answer";
  state.results.second = html`<h3>${identity}</h3>
    ${notesOf(other.notes ?? [])}${other.cautions?.map((text) => sentence(text, "warning"))}
    ${faults.length ? sentence(`the other EDID has a fault: ${faults[0].message}`, "error") : nothing}
    ${faults.length || view().faults.length ? nothing : await fitOf(other)}
    <details>
      <summary>Every difference</summary>
      ${changeTable(await changesOf(current().dump, other.dump), ["This one", "The other"])}
    </details>`;
}

/** @type {import("./input.js").Take} */
async function takeOther(content, name) {
  state.results.second = nothing;
  const { all, failure } = await readContent(content, name);
  if (failure) throw failure;
  if (all.length === 1) await compareWith(all[0]);
  else state.results.second = await choices(all, compareWith, "second-choices");
}

export const compareSection = () => html`
  <h2>Compare it, or replace its panel</h2>
  ${dropZone("second-", "The other EDID: a backup, or the new panel's dump or datasheet.", takeOther, "second")}
  <div id="comparison" aria-live="polite">${problemAt("second")}${state.results.second}</div>`;
