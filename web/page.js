// The page's frame: the bar, the list of sections, the chosen one, and the bytes.
import { html, nothing, render } from "lit-html";
import { answerSection, editSection, verdict } from "./answers.js";
import { byteMap } from "./bytes.js";
import { compareSection } from "./compare.js";
import { button, controlOf, find, notesOf, problemAt } from "./dom.js";
import { allFields, findingsOn, partSection, partsOf, showValues } from "./fields.js";
import { openSection, samples, takeFirst, transferTo } from "./input.js";
import { call, FORMAT, startLibrary, unpack } from "./library.js";
import { cautions, save, saveSection, shareSection } from "./save.js";
import { sheetSection } from "./sheet.js";
import { canStep, current, resume, run, state, stepBy, view, work } from "./state.js";
import { modesSection } from "./timing.js";

/** @typedef {{id: string, title: string, content: () => unknown, depth?: number, isMarked?: boolean}} Section */

/** @type {(markup: string) => Document} */
const parse = (markup) => new DOMParser().parseFromString(markup, "text/html");

/** The library escapes an EDID's text in its report. */
let report = { markup: "", nodes: /** @type {Element[]} */ ([]) };

function reportSection() {
  if (report.markup !== view().report) report = { markup: view().report, nodes: [...parse(view().report).body.children] };
  return report.nodes;
}

/** @returns {Section[]} */
function sections() {
  const opening = [
    ...(state.sheet ? [{ id: "sheet", title: "Datasheet", content: sheetSection }] : []),
    { id: "open", title: state.view ? "Open another" : "Open", content: openSection },
  ];
  if (!state.view) return opening;
  const parts = partsOf(view().form.fields).map((part) => {
    const own = allFields(part.fields).filter(({ path }) => part.owner || !path.startsWith("extensions"));
    const isMarked = own.some((field) => findingsOn(field).some(({ severity }) => severity !== "note"));
    return { ...part, isMarked, content: () => partSection(part) };
  });
  const readable = [
    { id: "edit", title: "Change it", content: editSection },
    { id: "modes", title: "Modes", content: modesSection },
    ...parts,
    { id: "report", title: "Report", content: reportSection },
    { id: "second", title: "Compare it", content: compareSection },
    { id: "save", title: "Download it", content: saveSection },
    { id: "share", title: "Make a link", content: shareSection },
  ];
  return [{ id: "answer", title: "Answer", content: answerSection }, ...(parts.length ? readable : []), ...opening];
}

/** @param {string} id */
function show(id) {
  state.section = id;
  state.render();
}

/**
 * A phone has a menu in place of the list, and the bytes as one more section.
 * @param {Section[]} all
 */
const navigation = (all) => html`
  <nav aria-label="Sections">
    ${all.map(
      ({ id, title, depth, isMarked }) =>
        html`<button class="depth-${depth ?? "none"} ${isMarked ? "marked" : ""}" data-section=${id}
          aria-current=${id === state.section} @click=${() => show(id)}>${title}</button>`,
    )}
    <select aria-label="Section" data-value=${state.section}
      @change=${(/** @type {Event} */ event) => show(controlOf(event).value)}>
      ${all.map(({ id, title, depth }) => html`<option value=${id}>${"– ".repeat(depth ?? 0)}${title}</option>`)}
      <option value="bytes" ?hidden=${!state.view}>Bytes</option>
    </select>
  </nav>`;

function bar() {
  const { tone, words } = state.view ? verdict() : { tone: "", words: "" };
  return html`<header>
    <h1>edid <small id="version">${state.version}</small></h1>
    ${state.view
      ? html`<p class="identity"><span class="dot ${tone}" role="img" aria-label=${words}></span>${view().identity}</p>
          <div class="actions">
            ${button("Undo", () => stepBy(-1), { disabled: !canStep(-1) })}
            ${button("Redo", () => stepBy(1), { disabled: !canStep(1) })}
            ${button(work().at ? "Download the changed EDID" : "Download", () => save("bin"), {
              className: current().cautions.length ? "careful" : "main",
              disabled: view().faults.length > 0,
            })}
          </div>
          <div id="cautions">${cautions()}</div>`
      : html`<p class="identity faint">Nothing leaves this device.</p>`}
  </header>`;
}

const notices = () => html`
  <div id="status" role="status">${state.status}${problemAt("status")}</div>
  ${state.kept.slice(state.section === "open" ? 0 : -1).map(
    (kept) => html`<p class="kept">
      Your edits to ${kept.title} are kept. ${button("Go back to them", () => resume(kept), { className: "quiet" })}
    </p>`,
  )}`;

let lastShown = "";

function draw() {
  const all = sections();
  if (!all.some(({ id }) => id === state.section) && state.section !== "bytes") state.section = all[0].id;
  const notes = state.view && !["open", "edit"].includes(state.section) ? current().notes : [];
  render(
    html`${bar()}
      <div class="panes ${state.view ? "" : "alone"} ${state.section === "bytes" ? "shows-bytes" : ""}">
        ${all.length > 1 ? navigation(all) : nothing}
        <main tabindex="-1">
          ${notices()}
          ${all.map(({ id, content }) => html`<section id=${id} ?hidden=${id !== state.section}>${content()}</section>`)}
          <div id="last-edit" role="status">${notesOf(notes)}</div>
        </main>
        ${state.view ? html`<aside aria-label="Bytes">${byteMap()}</aside>` : nothing}
      </div>`,
    find("#app"),
  );
  showValues(document);
  if (lastShown !== state.section) find("main").scrollTo(0, 0);
  // The keyboard must not be left on a control that has gone.
  if (lastShown && document.activeElement?.closest("[hidden]")) find("main").focus({ preventScroll: true });
  lastShown = state.section;
}

/**
 * A text that is being typed has the browser's own undo.
 * @param {KeyboardEvent} event
 */
function undoByKey(event) {
  const { value, dataset, type } = controlOf(event);
  const isTyping = ["text", "number", "textarea"].includes(type) && value !== (dataset.value ?? "");
  const step = { z: event.shiftKey ? 1 : -1, y: 1 }[event.key.toLowerCase()];
  if (!(event.ctrlKey || event.metaKey) || !step || isTyping) return;
  event.preventDefault();
  run(() => stepBy(step));
}

/** The report's own style, held to its section. */
async function adoptReportStyle() {
  const source = parse((await call("web_write", 0, FORMAT.html, "")).text("content")).querySelector("style");
  const style = document.head.appendChild(/** @type {HTMLStyleElement} */ (source?.cloneNode(true)));
  /** @param {CSSRuleList} rules */
  const confine = (rules) => {
    for (const rule of rules) {
      if (rule instanceof CSSMediaRule) confine(rule.cssRules);
      else if (rule instanceof CSSStyleRule)
        rule.selectorText = rule.selectorText.replace(/(^|,)(?![^(]*\))/g, "$1#report ").replace("#report :root", "#report");
    }
  };
  if (style.sheet) confine(style.sheet.cssRules);
}

async function openLink() {
  if (location.hash.startsWith("#hex=")) await takeFirst(new Blob([location.hash.slice("#hex=".length)]), "the link");
}

async function start() {
  await startLibrary();
  await adoptReportStyle();
  Object.assign(samples, JSON.parse(new TextDecoder().decode(await unpack("samples"))));
  state.version = (await call("web_version")).text("version");
  await openLink();
}

state.render = draw;
addEventListener("paste", transferTo(takeFirst, "status"));
addEventListener("drop", transferTo(takeFirst, "status"));
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("keydown", undoByKey);
addEventListener("hashchange", () => run(openLink));
addEventListener("beforeunload", (event) => (state.work?.at || state.kept.length) && event.preventDefault());
run(start);
