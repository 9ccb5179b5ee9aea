// A timing's picture and rate, and the table of modes.
import { html, nothing, svg } from "lit-html";
import { button, controlOf, problemAt, submitting, table } from "./dom.js";
import { call } from "./library.js";
import { addVersion, current, edit, formOf, state, view } from "./state.js";

/**
 * @typedef {import("./state.js").Field} Field
 * @typedef {import("./state.js").Mode} Mode
 * @typedef {import("./dom.js").Markup} Markup
 */

/** In the order of enum edid_formula. */
const FORMULAS = ["CVT", "CVT-RB", "CVT-RB2", "GTF", "DMT"];

/**
 * The mode that a record states in full, if any.
 * @type {(group: Field, modes?: Mode[]) => Mode | undefined}
 */
export const timingOf = (group, modes = view().form.modes) =>
  group.entry ? modes.find(({ offset, horizontal }) => horizontal && offset === group.offset) : undefined;

/**
 * Tries each value as it is typed, and keeps nothing.
 * @type {(group: Field) => (event: Event) => Promise<void>}
 */
export const previewing = (group) => async (event) => {
  const { value, type, dataset } = controlOf(event);
  const { dump } = current();
  const reply = type === "number" && (await call("web_edit", dump, "set", `${dataset.path}=${value}`).catch(() => null));
  if (!reply) return;
  const mode = timingOf(group, (await formOf(reply.value)).modes);
  await call("edid_dump_free", reply.value);
  if (dump !== current().dump) return;
  state.preview = mode ? { path: group.path, mode } : null;
  state.render();
};

/** @type {(mode: Mode) => Markup | typeof nothing} */
function picture({ horizontal: across, vertical: down, resolution }) {
  if (!across?.total || !down?.total) return nothing;
  /** @type {(kind: string, x: number, y: number, width: number, height: number) => unknown} */
  const box = (kind, x, y, width, height) =>
    svg`<rect class=${kind} x=${x} y=${y} width=${width} height=${height}></rect>`;
  return html`<svg viewBox="0 0 ${across.total} ${down.total}" preserveAspectRatio="none" role="img"
    aria-label="The picture of ${resolution} within its blanking">
    ${box("porch", 0, 0, across.total, down.total)}${box("active", 0, 0, across.active, down.active)}
    ${box("sync", across.active + across.front_porch, 0, across.sync, down.total)}
    ${box("sync", 0, down.active + down.front_porch, across.total, Math.max(down.sync, down.total / 150))}
  </svg>`;
}

/** @type {(group: Field, mode: Mode, formula: number, hertz: string) => Promise<void>} */
async function retime(group, mode, formula, hertz) {
  const reply = await call("web_retime", current().dump, group.path, `${mode.resolution}@${hertz}`, formula);
  const text = `warning: a timing is now ${FORMULAS[formula]}'s for ${hertz} Hz, not the display's own`;
  await addVersion(reply.value, [{ topic: "", text }], true);
}

/** @type {(group: Field, stored: Mode) => Markup} */
export function timingPanel(group, stored) {
  const mode = state.preview?.path === group.path ? state.preview.mode : stored;
  const place = `${group.path} formula`;
  return html`<div class="timing">
      ${picture(mode)}
      <div>
        <output class="rate">${mode.resolution} at ${mode.hz} Hz</output>
        <p class="faint">${mode.mhz} MHz ÷ (${mode.horizontal?.total} × ${mode.vertical?.total})</p>
        ${mode.link ? html`<p class="faint">Needs ${mode.link}</p>` : nothing}
        ${mode.dropped_by ? html`<p class="warning">Dropped by ${mode.dropped_by}</p>` : nothing}
      </div>
      <form class="row" @submit=${submitting(place, ({ formula, hz }) => retime(group, stored, Number(formula), hz))}>
        <label>Formula
          <select name="formula">${FORMULAS.map((name, i) => html`<option value=${i}>${name}</option>`)}</select>
        </label>
        <label>Hz <input name="hz" inputmode="decimal" size="5" required data-value=${Math.round(stored.hz)} /></label>
        <button>Compute</button>
      </form>
    </div>
    ${problemAt(place)}`;
}

/** @type {(mode: Mode, index: number) => unknown[]} */
function modeRow(mode, index) {
  const { name, preferred } = mode;
  const looks = { className: "quiet", place: `mode ${index}` };
  return [
    html`<b>${mode.resolution}</b> ${preferred ? html`<span class="tag">preferred</span>` : nothing}`,
    mode.hz,
    mode.mhz,
    html`${mode.link}${mode.link_at_10_bits === mode.link ? "" : html` <small>${mode.link_at_10_bits} at 10 bits</small>`}
      ${mode.dropped_by ? html`<small class="warning">dropped by ${mode.dropped_by}</small>` : nothing}`,
    html`${button("Prefer", () => edit(["prefer", name]), { ...looks, name: `Prefer ${name}` })}
      ${button("Remove", () => edit(["remove-mode", name]), { ...looks, name: `Remove ${name}` })}
      ${problemAt(looks.place)}`,
  ];
}

/** @type {(name: string, label: string, example: string) => Markup} */
const adder = (name, label, example) => html`
  <form class="row" data-edit=${name} @submit=${submitting("modes", ({ value }) => edit([name, value]))}>
    <label>${label} <input name="value" placeholder=${example} required /></label><button>Add</button>
  </form>`;

export function modesSection() {
  /** @type {(mode: Mode) => number} */
  const area = ({ resolution }) => resolution.split("x").reduce((product, side) => product * parseInt(side), 1);
  const preferredFirst = [...view().form.modes].sort((a, b) => Number(!a.preferred) - Number(!b.preferred));
  const modes = preferredFirst
    .filter((mode, index) => index === preferredFirst.findIndex(({ name }) => name === mode.name))
    .sort((a, b) => area(b) - area(a) || b.hz - a.hz);
  return html`<fieldset ?disabled=${view().isLocked} aria-label="Modes">
    <h2>Modes</h2>
    <div class="row apart">
      ${adder("add-mode", "A mode or a modeline", "1280x720@60")}${adder("add-rate", "Another rate, in Hz", "48")}
    </div>
    ${problemAt("modes")}${table(["Resolution", "Hz", "MHz", "Needs", "Change"], modes.map(modeRow), "modes")}
  </fieldset>`;
}
