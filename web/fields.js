// Each field of the library's form as a control. Nothing here knows what a field means.
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { button, capital, controlOf, problemAt, sentence } from "./dom.js";
import { edit, run, state, view } from "./state.js";
import { previewing, timingOf, timingPanel } from "./timing.js";

/**
 * @typedef {import("./state.js").Field} Field
 * @typedef {import("./dom.js").Markup} Markup
 * @typedef {{id: string, title: string, depth: number, fields: Field[], owner?: Field}} Part
 */

/** The lists whose entries each get a section. */
const SECTION_LISTS = ["extensions", "blocks"];
/** Keys are in lower case. */
const SPELLINGS = "sRGB RGB YCbCr YCC HDR HDMI TMDS VIC VRR DSC FRL SCDC ALLM EOTF GTF CVT DMT OUI UHD Hz kHz MHz".split(" ");

/** @type {(fields: Field[]) => Field[]} */
export const allFields = (fields) => fields.flatMap((field) => [field, ...allFields(field.members ?? [])]);

/** @type {(field: Field) => boolean} */
const isSectionList = (field) => field.kind === "list" && SECTION_LISTS.includes(field.label ?? "");

/** @type {(field: Field) => string} */
const titleOf = ({ label, path }) =>
  capital(label ?? `entry ${Number(/(\d+)]$/.exec(path)?.[1]) + 1}`).replace(
    /[a-z]+/gi,
    (word) => SPELLINGS.find((spelling) => spelling.toLowerCase() === word.toLowerCase()) ?? word,
  );

/** @type {(fields: Field[], depth: number) => Part[]} */
const partsUnder = (fields, depth) =>
  fields.filter(isSectionList).flatMap(({ members = [] }) =>
    members.flatMap((owner) => [
      { id: owner.path, title: titleOf(owner), depth, fields: owner.members ?? [], owner },
      ...partsUnder(owner.members ?? [], depth + 1),
    ]),
  );

/**
 * The base block, and then each extension with its data blocks.
 * @type {(fields: Field[]) => Part[]}
 */
export const partsOf = (fields) =>
  fields.length ? [{ id: "base", title: "Base block", depth: 0, fields }, ...partsUnder(fields, 0)] : [];

/** @type {(field: Field) => import("./state.js").Finding[]} */
export const findingsOn = (field) => view().findings.filter(({ offset, mask }) => (field.bits?.[offset] ?? 0) & mask);

/** @type {(field: Field) => boolean} */
const isChanged = ({ path }) => view().changes.some(({ field }) => field === path);

/** @type {(field: Field, value: string) => void} */
const set = (field, value) => run(() => edit(["set", `${field.path}=${value}`]), field.path);

/** @type {(field: Field) => Markup} */
function typedControl(field) {
  const isNumber = field.kind === "number" && !field.choices && !/x/.test(field.value);
  /** @param {Event} event */
  const change = (event) => {
    const { value } = controlOf(event);
    const members = value.split(",").map((member) => member.trim()).filter(Boolean);
    const listed = members.map((member) => (/^\d+$/.test(member) ? Number(member) : member));
    set(field, field.kind === "text" ? JSON.stringify(value) : field.kind === "set" ? JSON.stringify(listed) : value);
  };
  return html`<input id=${field.path} data-path=${field.path} data-value=${field.value} class=${field.kind}
    type=${isNumber ? "number" : "text"} step=${isNumber ? "any" : nothing} min=${isNumber ? field.min : nothing}
    max=${isNumber ? field.max : nothing} maxlength=${field.length ?? nothing} spellcheck="false"
    autocomplete="off" aria-describedby="${field.path}-hint" @change=${change} />`;
}

/** @type {(field: Field, choices: string[]) => Markup} */
const choiceControl = (field, choices) => html`
  <select id=${field.path} data-path=${field.path} data-value=${field.value}
    @change=${(/** @type {Event} */ event) => set(field, controlOf(event).value)}>
    ${[...new Set([...choices, field.value])].map((name) => html`<option value=${name}>${name}</option>`)}
  </select>`;

/** @type {(field: Field) => Markup} */
const switchControl = (field) => html`
  <input id=${field.path} data-path=${field.path} type="checkbox" role="switch" .checked=${live(field.value === "true")}
    @change=${(/** @type {Event} */ event) => set(field, String(controlOf(event).checked))} />`;

/** @type {(field: Field, choices: string[]) => Markup} */
function setControl(field, choices) {
  const members = field.value.split(", ").filter(Boolean);
  /** @param {Event} event */
  const change = (event) => {
    const ticked = /** @type {Element} */ (event.currentTarget).querySelectorAll("input:checked");
    set(field, JSON.stringify(Array.from(ticked, (box) => box.getAttribute("value"))));
  };
  return html`<div id=${field.path} class="members" role="group" aria-label=${titleOf(field)} @change=${change}>
    ${[...new Set([...choices, ...members])].map(
      (name) => html`<label>
        <input type="checkbox" data-path=${field.path} value=${name} .checked=${live(members.includes(name))} />${name}
      </label>`,
    )}
  </div>`;
}

/** @type {(field: Field) => string} */
function hintOf({ min, max, length, choices, meaning, kind }) {
  const range = kind === "number" ? [`${min} to ${max}`, ...(choices ?? []).slice(0, 3)].join(", or ") : "";
  return [meaning, range, length && `up to ${length} characters`].filter(Boolean).join(" · ");
}

/** @type {(field: Field, title: string) => Markup | typeof nothing} */
const removal = (field, title) =>
  field.entry
    ? button("Remove", () => edit(["remove", field.path]), { name: `Remove ${title}`, className: "quiet" })
    : nothing;

/** @param {Field} field */
function select(field) {
  state.selected = field;
  state.render();
}

/** @type {(field: Field) => Markup} */
function valueRow(field) {
  const { kind, choices, path } = field;
  const isWide = kind === "set" || field.value.length > 22;
  const findings = findingsOn(field);
  const control =
    kind === "switch" ? switchControl(field)
    : kind === "choice" && choices ? choiceControl(field, choices)
    : kind === "set" && choices ? setControl(field, choices)
    : typedControl(field);
  const marks = [isWide && "wide", isChanged(field) && "changed", state.selected?.path === path && "selected"];
  return html`<div class="field is-${kind} ${marks.filter(Boolean).join(" ")}" @focusin=${() => select(field)}>
    ${kind === "set" && choices ? html`<span>${titleOf(field)}</span>` : html`<label for=${path}>${titleOf(field)}</label>`}
    <div class="control">${control}<span class="unit">${field.unit}</span>${removal(field, titleOf(field))}</div>
    <small id="${path}-hint">${hintOf(field)}</small>
    ${findings.map(({ severity, message }) => sentence(message, `finding ${severity}`))}${problemAt(path)}
  </div>`;
}

/** @type {(list: Field) => Markup} */
function addition({ path, types = [], label }) {
  /** @param {string} type */
  const add = (type) => edit(["add", `${path}=${type}`]);
  /** @param {Event} event */
  const chosen = (event) => {
    const { value } = controlOf(event);
    controlOf(event).value = "";
    if (value) run(() => add(value), path);
  };
  return types.length
    ? html`<select data-add=${path} aria-label="Add to the ${label}" @change=${chosen}>
        <option value="">Add…</option>
        ${types.map(({ type, title }) => html`<option value=${type}>${capital(title ?? type)}</option>`)}
      </select>`
    : button("Add", () => add(""), { place: path, name: `Add to the ${label}` });
}

/** @type {(entry: Field) => Markup} */
const linkTo = (entry) => html`<div class="entry-link">
  ${button(titleOf(entry), () => (state.section = entry.path), { className: "link" })}${removal(entry, titleOf(entry))}
</div>`;

/** @type {(list: Field) => Markup} */
const listPanel = (list) => html`<div class="list wide" role="group" aria-label=${titleOf(list)}>
  <div class="heading"><h3>${titleOf(list)}</h3>${addition(list)}</div>
  ${problemAt(list.path)}
  ${isSectionList(list) ? list.members?.map(linkTo) : fieldGrid(list.members ?? [])}
</div>`;

/** @type {(group: Field) => Markup} */
function groupPanel(group) {
  const members = group.members ?? [];
  const isPair = members.length <= 2 && !group.entry && members.every(({ bits }) => bits);
  const mode = timingOf(group);
  return html`<div class="group ${group.entry ? "card" : ""} ${isPair ? "pair" : "wide"}" role="group"
    aria-label=${titleOf(group)} @input=${mode ? previewing(group) : nothing}>
    <div class="heading"><h4>${titleOf(group)}</h4>${removal(group, titleOf(group))}</div>
    ${mode ? timingPanel(group, mode) : nothing}${fieldGrid(members)}
  </div>`;
}

/**
 * What frames a record comes last, folded away unless a finding is about it.
 * @type {(fields: Field[]) => Markup}
 */
function fieldGrid(fields) {
  const framing = fields.filter(({ structural, label }) => structural && label !== "hex");
  /** @type {(field: Field) => Markup} */
  const render = (field) => (field.kind === "list" ? listPanel : field.members ? groupPanel : valueRow)(field);
  return html`<div class="grid-of-fields">${fields.filter((field) => !framing.includes(field)).map(render)}</div>
    ${framing.length
      ? html`<details ?open=${framing.some((field) => findingsOn(field).length)}>
          <summary>Structure</summary>
          <div class="grid-of-fields">${framing.map(render)}</div>
        </details>`
      : nothing}`;
}

/** @type {(part: Part) => Markup} */
export const partSection = ({ title, fields, owner }) => html`
  <fieldset ?disabled=${view().isLocked} aria-label=${title}>
    <div class="heading"><h2>${title}</h2>${owner ? removal(owner, title) : nothing}</div>
    ${view().isLocked ? sentence("repair it before you change it, since an edit would hide the damage", "warning") : nothing}
    ${fieldGrid(fields)}
  </fieldset>`;

/**
 * Gives each control its field's value, but leaves what is being typed or was refused.
 * @param {ParentNode} root
 */
export function showValues(root) {
  for (const control of /** @type {NodeListOf<HTMLInputElement>} */ (root.querySelectorAll("[data-value]"))) {
    const { path, value = "", shown } = control.dataset;
    const isRefused = Boolean(path) && state.problem?.place === path;
    if (shown !== `${path} ${value}` || (control !== document.activeElement && !isRefused && !isBusy()))
      control.value = value;
    control.dataset.shown = `${path} ${value}`;
    control.setAttribute("aria-invalid", String(isRefused));
  }
}

const isBusy = () => document.body.getAttribute("aria-busy") === "true";

/**
 * Shows a field in its section.
 * @param {Field} field
 */
export function goTo(field) {
  const parts = partsOf(view().form.fields).filter(({ id }) => id === "base" || field.path.startsWith(`${id}.`));
  state.section = parts[parts.length - 1].id;
  select(field);
  const control = document.getElementById(field.path);
  control?.closest("details")?.setAttribute("open", "");
  control?.scrollIntoView({ block: "center" });
  (control?.querySelector("input") ?? control)?.focus();
}
