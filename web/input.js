// Turns a paste or a file into the EDIDs that it holds.
import { find, run } from "./dom.js";
import { call } from "./library.js";
import { pdfTexts } from "./pdf.js";

/**
 * An EDID, and how it came to be. `input` holds the other reads of it, or is 0. `display` is the
 * EDID that the panel itself reports, or 0 if that is this one.
 * @typedef {{dump: number, input: number, name: string, notes: string[], figures?: string, display?: number}} Found
 */

/** @typedef {(content: Blob, name: string) => Promise<void>} Take */

const LARGEST_FILE = 256 << 20;
const LONGEST_DATASHEET = 4 << 20;

/** @type {(text: string, name: string) => Promise<Found>} */
async function generateFromSheet(text, name) {
  const reply = await call("web_generate_from_sheet", text, new Date().getFullYear());
  const made =
    "the datasheet has no EDID that can be read, so this one is made from its figures. Compare them with its pages";
  return {
    dump: reply.value,
    input: 0,
    name,
    notes: [made, ...reply.texts("note")],
    figures: reply.text("figures"),
  };
}

/** @type {(content: Blob, name: string) => Promise<Found[]>} */
export async function readContent(content, name) {
  if (content.size > LARGEST_FILE)
    throw new Error("it is over the limit of 256 MiB; cut out the part with the EDID");
  find("#status").textContent = `Reading ${name}…`;
  const bytes = new Uint8Array(await content.arrayBuffer());
  const head = bytes.slice(0, 2048);
  const texts = (await call("edid_is_pdf", head, head.length)).value ? await pdfTexts(bytes) : null;
  try {
    const input = (
      await (texts ? call("web_read_pdf", ...texts) : call("web_read", bytes, bytes.length))
    ).value;
    const found = [];
    for (let i = 0, count = (await call("edid_input_count", input)).value; i < count; i++)
      found.push({ dump: (await call("edid_input_at", input, i)).value, input, name, notes: [] });
    return found;
  } catch (error) {
    const text = texts ? texts[0] : await content.slice(0, LONGEST_DATASHEET).text();
    try {
      return [await generateFromSheet(text, name)];
    } catch (second) {
      // Only of a PDF is it known that figures were to be expected.
      throw texts &&
        error instanceof Error &&
        second instanceof Error &&
        error.message !== second.message
        ? new Error(`${error.message.split(". ")[0]}, and ${second.message}`)
        : error;
    }
  } finally {
    find("#status").textContent = "";
  }
}

/**
 * Wires a text box, a file button and a place to drop on.
 * @type {(prefix: string, zone: HTMLElement, place: string, take: Take) => void}
 */
export function onContent(prefix, zone, place, take) {
  const box = /** @type {HTMLTextAreaElement} */ (find(`#${prefix}paste`));
  const chooser = /** @type {HTMLInputElement} */ (find(`#${prefix}file`));
  /** @type {(event: Event, data: DataTransfer | null) => void} */
  const transfer = (event, data) => {
    const content = data?.files[0] ?? new Blob([data?.getData("text") ?? ""]);
    event.preventDefault();
    event.stopPropagation();
    box.value = "";
    run(() => take(content, content instanceof File ? content.name : "the pasted text"), place);
  };
  // A long log would make a text box slow, so a paste never goes into it.
  zone.addEventListener(
    "paste",
    (event) => event.target instanceof HTMLInputElement || transfer(event, event.clipboardData),
  );
  zone.addEventListener("drop", (event) => transfer(event, event.dataTransfer));
  zone.addEventListener("dragover", (event) => event.preventDefault());
  // Some phones' keyboards type the clipboard in, and send no paste.
  let timer = 0;
  box.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(
      () => box.value.trim() && run(() => take(new Blob([box.value]), "the pasted text"), place),
      500,
    );
  };
  chooser.onchange = () => {
    const file = chooser.files?.[0];
    if (file) run(() => take(file, file.name), place);
    chooser.value = "";
  };
}
