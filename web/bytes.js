// The byte map. It is one tab stop, and the arrow keys move within it.
import { html, nothing } from "lit-html";
import { hex } from "./dom.js";
import { allFields, goTo } from "./fields.js";
import { state, view } from "./state.js";

const ROW = 16;
const BLOCK = 128;
/** @type {Record<string, number>} */
const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -ROW, ArrowDown: ROW, PageUp: -BLOCK, PageDown: BLOCK };

/** @type {(offset: number) => import("./state.js").Field[]} */
const fieldsAt = (offset) => allFields(view().form.fields).filter(({ bits }) => bits?.[offset]);

/** @param {number} offset */
function follow(offset) {
  const [field] = fieldsAt(offset);
  state.cursor = offset;
  if (field) goTo(field);
  else state.render();
}

/** @param {KeyboardEvent} event */
function pressed(event) {
  if (event.key === "Enter") follow(state.cursor);
  else if (!STEPS[event.key]) return;
  else {
    state.cursor = Math.min(Math.max(state.cursor + STEPS[event.key], 0), view().bytes.length - 1);
    state.selected = fieldsAt(state.cursor)[0] ?? null;
    state.render();
    document.getElementById(`byte-${state.cursor}`)?.scrollIntoView({ block: "nearest" });
  }
  event.preventDefault();
}

/** @param {Event} event */
function clicked({ target }) {
  if (target instanceof HTMLElement && target.dataset.offset) follow(Number(target.dataset.offset));
}

export function byteMap() {
  const { bytes, original, findings, form } = view();
  const marked = allFields(form.fields).find(({ path }) => path === state.selected?.path)?.bits ?? {};
  const faulty = new Set(findings.filter(({ severity }) => severity !== "note").map(({ offset }) => offset));
  const cells = Array.from(bytes, (byte, at) => {
    const marks = [!byte && "zero", byte !== original[at] && "changed", faulty.has(at) && "faulty"];
    return html`${at % ROW ? nothing : html`<i aria-hidden="true" class=${at % BLOCK ? "" : "start"}>${hex(at)}</i>`}
      <span role="option" id="byte-${at}" data-offset=${at} aria-selected=${Boolean(marked[at])}
        class=${[...marks, at === state.cursor && "cursor", at % BLOCK < ROW && "start"].filter(Boolean).join(" ")}
        >${hex(byte)}</span>`;
  });
  const offsets = Object.keys(marked).map((at) => `0x${hex(Number(at))}`);
  return html`<h2>Bytes <small>${bytes.length}</small></h2>
    <p class="legend" aria-live="polite">
      ${offsets.length
        ? html`<code>${state.selected?.path}</code> at ${offsets.length > 3 ? `${offsets[0]} on` : offsets.join(", ")}`
        : "Choose a byte to go to its field."}
    </p>
    <div id="map" role="listbox" aria-multiselectable="true" aria-label="The EDID's bytes" tabindex="0"
      aria-activedescendant="byte-${Math.min(state.cursor, bytes.length - 1)}" @keydown=${pressed} @click=${clicked}>
      ${cells}
    </div>`;
}
