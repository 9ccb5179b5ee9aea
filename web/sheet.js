// A datasheet's figures: those that were read, and a form for those that were not.
import { html, nothing } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { problemAt, submitting } from "./dom.js";
import { call } from "./library.js";
import { open, state } from "./state.js";

/** By their paths in the JSON format. */
const FIGURES = {
  "resolution.width": "Width, in pixels",
  "resolution.height": "Height, in pixels",
  "horizontal_total.typ": "Horizontal total",
  "vertical_total.typ": "Vertical total",
  "clock_mhz.typ": "Clock, in MHz",
  "refresh_hz.typ": "Or refresh rate, in Hz",
  "active_area_mm.width": "Active width, in mm",
  "active_area_mm.height": "Active height, in mm",
  lvds_channels: "LVDS channels",
  bit_depth: "Bits for each colour",
  ...Object.fromEntries(
    ["Red", "Green", "Blue", "White"].flatMap((color) =>
      ["x", "y"].map((axis) => [`chromaticity.${color.toLowerCase()}.${axis}`, `${color} ${axis}`]),
    ),
  ),
};

/** @type {(texts: string[]) => Promise<{sheet: import("./state.js").Sheet, handle: number}>} */
export async function readSheet(texts) {
  const reply = await call("web_read_sheet", ...texts).catch(() => null);
  const figures = reply ? JSON.parse(reply.text("json")).datasheet : {};
  return { sheet: { text: reply?.text("text") ?? "", figures }, handle: reply?.value ?? 0 };
}

/** @type {(handle: number, name: string) => Promise<import("./state.js").Found>} */
export async function madeFrom(handle, name) {
  const reply = await call("web_generate_from_sheet", handle, new Date().getFullYear());
  const cautions = ["this EDID is made from its figures, not read from the datasheet. Compare them with its pages"];
  return { dump: reply.value, name, notes: reply.notes, cautions };
}

/** @param {Record<string, string>} values */
async function makeFromTyped(values) {
  const figures = JSON.parse(JSON.stringify(state.sheet?.figures));
  for (const [path, value] of Object.entries(values)) {
    const keys = path.split(".");
    const last = keys.pop() ?? "";
    const parent = keys.reduce((object, key) => object[key] ?? (value ? (object[key] = {}) : {}), figures);
    parent[last] = value ? Number(value) : undefined;
  }
  const reply = await call("web_read_sheet", JSON.stringify({ format: 1, datasheet: figures }), "");
  await open(await madeFrom(reply.value, "the figures"), { text: state.sheet?.text ?? "", figures });
}

export function sheetSection() {
  const { text, figures } = state.sheet ?? { text: "", figures: {} };
  const inputs = Object.entries(FIGURES).map(([path, label]) => {
    const value = path.split(".").reduce((object, key) => object?.[key], figures) ?? "";
    return html`<label>${label}
      <input name=${path} type="number" step="any" min="0" value=${value} placeholder="not found" />
    </label>`;
  });
  const form = html`<form id="figures" @submit=${submitting("sheet", makeFromTyped)}>
    <div class="grid-of-fields">${inputs}</div>
    ${problemAt("sheet")}
    <p><button class="main">Make an EDID from these figures</button></p>
  </form>`;
  return html`<h2>The datasheet's figures</h2>
    <p class="faint">Type in any that is missing or wrong. The clock and the horizontal total are for one channel.</p>
    ${keyed(state.sheet, form)}
    ${text ? html`<h3>Where each was read</h3><pre tabindex="0">${text}</pre>` : nothing}`;
}
