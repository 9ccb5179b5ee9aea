// Turns a paste or a file into the EDIDs that it holds, and the page that asks for one.
import { html, nothing } from "lit-html";
import { button, controlOf, copyable, problemAt, sentence, submitting } from "./dom.js";
import { call, gunzip } from "./library.js";
import { pdfTexts } from "./pdf.js";
import { madeFrom, readSheet } from "./sheet.js";
import { open, review, run, state } from "./state.js";

/**
 * @typedef {import("./state.js").Found} Found
 * @typedef {import("./dom.js").Markup} Markup
 * @typedef {(content: Blob, name: string) => Promise<void>} Take
 */

const LARGEST_FILE = 256 << 20;
const LONGEST_DATASHEET = 4 << 20;
const MOST_CHOICES = 200;
const TOO_LARGE = "it is over the limit of 256 MiB; cut out the part with the EDID";
const COMMANDS = {
  "Windows, in the Command Prompt": "reg query HKLM\\SYSTEM\\CurrentControlSet\\Enum\\DISPLAY /v EDID /s | clip",
  "macOS, in the Terminal": "ioreg -l -w0 | grep EDID | pbcopy",
  "Linux, in a terminal": "cat /sys/class/drm/*/edid | od -An -v -tx1",
};

/** @type {Record<string, string>} */
export const samples = {};

/** @type {(content: Blob) => Promise<Blob>} */
async function unpacked(content) {
  const [first, second] = new Uint8Array(await content.slice(0, 2).arrayBuffer());
  if (content.size > LARGEST_FILE) throw new Error(TOO_LARGE);
  if (first !== 0x1f || second !== 0x8b) return content;
  const reader = gunzip(content).getReader();
  const parts = [];
  for (let size = 0; size <= LARGEST_FILE; size += parts[parts.length - 1].length) {
    const { value } = await reader.read().catch(() => Promise.reject(new Error("its gzip data is damaged")));
    if (!value) return new Blob(parts);
    parts.push(value);
  }
  throw new Error(TOO_LARGE);
}

/**
 * `failure` says why there is no EDID.
 * @type {(content: Blob, name: string) =>
 *   Promise<{all: Found[], sheet?: import("./state.js").Sheet, failure?: unknown}>}
 */
export async function readContent(packed, name) {
  state.status = `Reading ${name}…`;
  state.render();
  const content = await unpacked(packed);
  const bytes = new Uint8Array(await content.arrayBuffer());
  const head = bytes.slice(0, 2048);
  const texts = (await call("edid_is_pdf", head, head.length)).value ? await pdfTexts(bytes) : null;
  try {
    const input = (await (texts ? call("web_read_pdf", ...texts) : call("web_read", bytes, bytes.length))).value;
    const all = [];
    for (let i = 0, count = (await call("edid_input_count", input)).value; i < count; i++)
      all.push({ dump: (await call("edid_input_at", input, i)).value, input, name });
    return { all, sheet: texts ? (await readSheet(texts)).sheet : undefined };
  } catch (failure) {
    const { sheet, handle } = await readSheet(texts ?? [await content.slice(0, LONGEST_DATASHEET).text(), ""]);
    // Only of a PDF is it known that figures were to be expected.
    if (!handle) return { all: [], sheet: texts ? sheet : undefined, failure };
    return madeFrom(handle, name).then(
      (found) => ({ all: [found], sheet }),
      (second) => ({ all: [], sheet, failure: second }),
    );
  }
}

/** @type {(all: Found[], choose: (found: Found) => Promise<void>, id: string) => Promise<Markup>} */
export async function choices(all, choose, id) {
  const buttons = [];
  for (const [index, found] of all.slice(0, MOST_CHOICES).entries()) {
    const { connector, identity, isDamaged } = await review(found.dump);
    const label = [connector, identity, isDamaged && "has a fault"].filter(Boolean).join(", ");
    buttons.push(button(`${index + 1}. ${label}`, () => choose(found)));
  }
  return html`<h3>There are several EDIDs. Choose one</h3>
    <div id=${id} class="row">${buttons}</div>
    ${all.length > MOST_CHOICES ? sentence(`only the first ${MOST_CHOICES} of ${all.length} are listed`) : nothing}`;
}

/** @type {Markup | null} */
let offered = null;

/**
 * The last EDID's answer is put away first, so that it is never taken for the next one's.
 * @type {Take}
 */
export async function takeFirst(content, name) {
  state.section = "open";
  offered = null;
  const { all, sheet, failure } = await readContent(content, name);
  if (all.length > 1) offered = await choices(all, (found) => open(found, sheet), "choices");
  else if (all.length) await open(all[0], sheet);
  else if (sheet) Object.assign(state, { sheet, section: "sheet" });
  if (failure) throw failure;
}

/**
 * A long log would make a text box slow, so a paste never goes into it.
 * @type {(take: Take, place: string) => (event: Event) => void}
 */
export const transferTo = (take, place) => (event) => {
  const data = event instanceof DragEvent ? event.dataTransfer : /** @type {ClipboardEvent} */ (event).clipboardData;
  const content = data?.files[0] ?? new Blob([data?.getData("text") ?? ""]);
  if (event.target instanceof HTMLInputElement && !data?.files.length) return;
  event.preventDefault();
  event.stopPropagation();
  run(() => take(content, content instanceof File ? content.name : "the pasted text"), place);
};

let typing = 0;

/** @type {(prefix: string, label: string, take: Take, place: string) => Markup} */
export function dropZone(prefix, label, take, place) {
  /**
   * Some phones' keyboards type the clipboard in, and send no paste.
   * @param {Event} event
   */
  const typed = (event) => {
    const { value } = controlOf(event);
    clearTimeout(typing);
    typing = setTimeout(() => value.trim() && run(() => take(new Blob([value]), "the pasted text"), place), 500);
  };
  /** @param {Event} event */
  const chosen = (event) => {
    const file = controlOf(event).files?.[0];
    if (file) run(() => take(file, file.name), place);
    controlOf(event).value = "";
  };
  return html`<div class="drop" @paste=${transferTo(take, place)} @drop=${transferTo(take, place)}>
    <label for="${prefix}paste">${label}</label>
    <textarea id="${prefix}paste" rows="3" spellcheck="false" placeholder="00 ff ff ff ff ff ff 00 …"
      @input=${typed}></textarea>
    <input id="${prefix}file" type="file" aria-label="Or choose a file" @change=${chosen} />
  </div>`;
}

/** @param {Record<string, string>} values */
async function generate({ mode, diagonal, link }) {
  const year = new Date().getFullYear();
  const reply = await call("web_generate", mode, Math.round(100 * Number(diagonal)), Number(link), year);
  const cautions = ["it is made from a mode and a formula, not from the display's own figures"];
  await open({ dump: reply.value, name: "the new EDID", notes: reply.notes, cautions });
}

export const openSection = () => html`
  <h2>Check, repair or change a display's EDID</h2>
  ${dropZone("", "Paste a dump or a log, or drop a file. A datasheet's PDF works too.", takeFirst, "status")}
  ${offered ?? nothing}
  <div id="welcome">
    <h3>Get your display's EDID</h3>
    ${Object.entries(COMMANDS).map(([system, line]) => html`<h4>${system}</h4>${copyable(line)}`)}
    <p class="faint">
      The first two put it on the clipboard; paste it here. Windows lists every display that it has ever seen.
    </p>
    <h3>Or try a laptop panel</h3>
    <div id="samples" class="row">
      ${Object.entries(samples).map(([name, text]) => button(name, () => takeFirst(new Blob([text]), name)))}
    </div>
    <h3>Or make a new EDID</h3>
    <form id="generate" class="row" @submit=${submitting("generate", generate)}>
      <label>A mode or a modeline <input name="mode" placeholder="1920x1080@60" required /></label>
      <label>Diagonal, in inches <input name="diagonal" type="number" min="1" max="200" step="any" /></label>
      <label>For
        <select name="link">
          <option value="0">a laptop panel</option>
          <option value="1">DisplayPort</option>
          <option value="2">HDMI</option>
        </select>
      </label>
      <button>Make it</button>
    </form>
    ${problemAt("generate")}
  </div>`;
