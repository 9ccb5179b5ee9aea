// Small parts of the page. lit-html makes whatever they are given text, never markup.
import { html, nothing } from "lit-html";
import { run, state } from "./state.js";

/** @typedef {import("lit-html").TemplateResult} Markup */

/** @type {(selector: string) => HTMLElement} */
export const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** @type {(event: Event) => HTMLInputElement} */
export const controlOf = (event) => /** @type {HTMLInputElement} */ (event.target);

/** @type {(text: string) => string} */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @type {(value: number) => string} */
export const hex = (value) => value.toString(16).padStart(2, "0");

/**
 * The library's messages start with a small letter.
 * @type {(text: string, className?: string) => Markup}
 */
export const sentence = (text, className = "") =>
  html`<p class=${className}>${capital(text)}${/[.:]$/.test(text) ? "" : "."}</p>`;

/** @type {(notes: import("./state.js").Note[]) => Markup[]} */
export const notesOf = (notes) =>
  notes.map(({ text }) => sentence(text, text.startsWith("warning") ? "warning" : ""));

/** @type {(place: string) => Markup | typeof nothing} */
export const problemAt = (place) =>
  state.problem?.place === place
    ? html`<div role="alert" class="problem">${sentence(state.problem.text, "error")}</div>`
    : nothing;

/** @type {(headings: string[], rows: unknown[][], className?: string) => Markup} */
export const table = (headings, rows, className = "") => html`
  <table class=${className}>
    <thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>
      ${rows.map((cells) => html`<tr>${cells.map((cell, i) => html`<td data-heading=${headings[i]}>${cell}</td>`)}</tr>`)}
    </tbody>
  </table>`;

/**
 * A failure shows at `place`.
 * @typedef {{place?: string, className?: string, name?: string, disabled?: boolean}} Looks
 * @type {(label: string, job: () => unknown, looks?: Looks) => Markup}
 */
export const button = (label, job, { place, className, name, disabled } = {}) =>
  html`<button type="button" class=${className ?? nothing} aria-label=${name ?? nothing}
    ?disabled=${disabled} @click=${() => run(job, place)}>${label}</button>`;

/** @type {(place: string, job: (values: Record<string, string>) => unknown) => (event: Event) => void} */
export const submitting = (place, job) => (event) => {
  const entries = [...new FormData(/** @type {HTMLFormElement} */ (event.currentTarget))];
  event.preventDefault();
  run(() => job(Object.fromEntries(entries.map(([key, value]) => [key, String(value).trim()]))), place);
};

/** @type {(name: string, bytes: Uint8Array) => void} */
export function download(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/**
 * @param {string} text
 * @param {string} [id]
 */
export function copyable(text, id) {
  /** @param {Event} event */
  const copy = async (event) => {
    const pressed = controlOf(event);
    const label = /** @type {Text} */ (pressed.firstChild);
    getSelection()?.selectAllChildren(/** @type {Element} */ (pressed.previousElementSibling));
    const isCopied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    label.data = isCopied ? "Copied" : "Press Ctrl-C";
    setTimeout(() => (label.data = "Copy"), 2500);
  };
  return html`<div class="line">
    <code id=${id ?? nothing}>${text}</code><button type="button" aria-live="polite" @click=${copy}>Copy</button>
  </div>`;
}
