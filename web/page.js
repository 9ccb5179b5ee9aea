// The page's state, and what each control does to it.
import { button, download, element, find, hexOf, onSubmit, run, sentence } from "./dom.js";
import { onContent, readContent } from "./input.js";
import { call, FORMAT, startLibrary, unpack } from "./library.js";
import { comparison, diffTable, offerModes, reportOf, showAnswer, showRepair } from "./views.js";

/** @typedef {import("./input.js").Found} Found */

const MOST_CHOICES = 200;
const DOWNLOADS = {
  bin: "Binary (.bin)",
  hex: "Hex",
  json: "JSON",
  c: "C array",
  ihex: "Intel HEX",
  dat: "Phoenix .dat",
  base64: "Base64",
  modeline: "Modelines",
  dtsi: "Device tree",
  csv: "Table",
  txt: "Text report",
  html: "Report",
};

/**
 * The EDID as it was opened, and then after each edit.
 * @type {Found[]}
 */
let versions = [];
/** @type {Found | null} */
let other = null;

const current = () => versions[versions.length - 1];

/** @type {(dump: number) => Promise<boolean>} */
const hasFault = async (dump) => (await call("web_review", dump)).all("fault").length > 0;

async function showEdits() {
  const notes = versions.slice(1).flatMap((version) => version.notes);
  const lines = notes.map((note) => sentence(note, note.startsWith("warning") ? "warning" : ""));
  const isEdited = versions.length > 1;
  const isSafe = isEdited && !(await hasFault(current().dump));
  find("#changes").replaceChildren(
    ...lines,
    ...(isEdited ? [await diffTable(versions[0].dump, current().dump, ["Before", "Now"])] : []),
    ...(isSafe
      ? [
          element(
            "p",
            {},
            button("Download the changed EDID", () => save("bin"), "main"),
          ),
        ]
      : []),
    ...(isEdited && !isSafe
      ? [sentence("the EDID now has a fault, which is named above. Undo the change", "error")]
      : []),
  );
  find("#undo").toggleAttribute("disabled", !isEdited);
}

async function swap() {
  const panel = /** @type {Found} */ (other);
  const reply = await call("web_swap", current().dump, panel.dump);
  const notes = [
    "this is the new panel's EDID, under the old one's identity",
    ...reply.texts("note"),
  ];
  await open({ dump: reply.value, input: 0, name: "swapped", notes, display: panel.dump });
  find("#second").toggleAttribute("open", false);
  find("#save").toggleAttribute("open", true);
}

/** @param {boolean} isDamaged */
async function showOther(isDamaged) {
  if (!other) return find("#comparison").replaceChildren();
  const review = await call("web_review", other.dump);
  const fault = review.text("fault");
  const parts = [
    element("p", {}, element("b", {}, review.text("identity"))),
    ...other.notes.map((note) => sentence(note)),
  ];
  if (fault) parts.push(sentence(`the other EDID has a fault: ${fault}`, "error"));
  if (!fault && !isDamaged) parts.push(...(await comparison(current().dump, other.dump, swap)));
  parts.push(
    element(
      "details",
      {},
      element("summary", {}, "Every difference"),
      await diffTable(current().dump, other.dump, ["This one", "The other"]),
    ),
  );
  find("#comparison").replaceChildren(...parts);
}

async function show() {
  const found = current();
  const review = await call("web_review", found.dump);
  const isDamaged = review.all("fault").length > 0;
  const needsRepair = isDamaged && versions.length === 1;
  const report = await reportOf(found.dump, found.name).catch(() => null);
  showAnswer(
    review,
    versions.length > 1 ? { ...found, notes: ["it has your changes"], figures: "" } : found,
  );
  if (needsRepair) await showRepair(found, review.all("bytes")[0], other?.dump ?? 0, open);
  offerModes(review);
  await showEdits();
  await showOther(isDamaged);
  // An edit makes new checksums, which would hide the damage.
  const shown = {
    welcome: false,
    repair: needsRepair,
    edit:
      !isDamaged ||
      versions.length > 1 ||
      (review.all("fault").length === 1 && review.all("missing-block").length > 0),
    second: true,
    save: !isDamaged,
    share: Boolean(report),
  };
  for (const [id, isShown] of Object.entries(shown)) find(`#${id}`).hidden = !isShown;
  find("#steps").replaceChildren();
  find("#share .line").hidden = true;
  find("#report").replaceChildren(...(report?.body.children ?? []));
}

/** @param {Found} found */
async function open(found) {
  versions = [found];
  other = null;
  await show();
  find("#answer").focus();
}

/** @type {(all: Found[], choose: (found: Found) => Promise<void>) => Promise<HTMLElement[]>} */
async function choices(all, choose) {
  const buttons = [];
  for (const [index, found] of all.slice(0, MOST_CHOICES).entries()) {
    const review = await call("web_review", found.dump);
    const label = [
      review.text("connector"),
      review.text("identity"),
      review.text("fault") && "has a fault",
    ]
      .filter(Boolean)
      .join(", ");
    const made = button(`${index + 1}. ${label}`, () => {
      for (const sibling of made.parentElement?.children ?? [])
        sibling.setAttribute("aria-pressed", String(sibling === made));
      return choose(found);
    });
    buttons.push(made);
  }
  return all.length > MOST_CHOICES
    ? [...buttons, sentence(`only the first ${MOST_CHOICES} of ${all.length} are listed`)]
    : buttons;
}

/** The last EDID goes first, so that its verdict is never taken for the next one's. */
function clear() {
  for (const id of ["choice", "answer", "repair", "edit", "second", "save", "share"])
    find(`#${id}`).hidden = true;
  find("#report").replaceChildren();
  find("#welcome").hidden = false;
}

/** @type {(content: Blob, name: string) => Promise<void>} */
async function takeFirst(content, name) {
  clear();
  const all = await readContent(content, name);
  if (all.length === 1) return open(all[0]);
  find("#choices").replaceChildren(...(await choices(all, open)));
  find("#choice").hidden = false;
  find("#welcome").hidden = true;
}

/** @type {(content: Blob, name: string) => Promise<void>} */
async function takeOther(content, name) {
  /** @param {Found} found */
  const choose = (found) => {
    other = found;
    return show();
  };
  find("#comparison").replaceChildren();
  const all = await readContent(content, name);
  if (all.length === 1) return choose(all[0]);
  find("#comparison").replaceChildren(
    sentence("there are several EDIDs. Choose one"),
    element("div", { className: "row" }, ...(await choices(all, choose))),
  );
}

/** @param {string} ending */
async function save(ending) {
  const format = /** @type {Record<string, number>} */ (FORMAT)[ending];
  download(
    `edid.${ending}`,
    (await call("web_write", current().dump, format, current().name)).all("content")[0],
  );
}

/** @param {Record<string, string>} values */
async function makeOverride({ system, place }) {
  find("#steps").replaceChildren();
  const display = versions[0].display ?? versions[0].dump;
  const reply = await call("web_override", current().dump, Number(system), place, display);
  const files = reply.texts("path").map((path, index) => {
    const name = path.slice(path.lastIndexOf("/") + 1);
    return button(
      `Download ${name}`,
      async () => download(name, reply.all("content")[index]),
      "main",
    );
  });
  // A download cannot make a folder, so the steps take each file from the present one.
  const steps = reply
    .texts("path")
    .reduce((text, path) => text.replace(path, `./${path.split("/").pop()}`), reply.text("steps"));
  find("#steps").replaceChildren(
    ...reply.texts("note").map((note) => sentence(note)),
    element("div", { className: "row" }, ...files),
    element("pre", { tabIndex: 0 }, steps),
  );
}

/** @param {Record<string, string>} values */
async function makeLink({ blank }) {
  await call("web_write", current().dump, FORMAT.bin, ""); // It fails if a byte is unknown.
  const bytes = (await call(blank ? "web_blank_serial" : "web_review", current().dump)).all(
    "bytes",
  )[0];
  const page = location.protocol === "file:" ? "edid.html" : location.href.split("#")[0];
  find("#address").textContent = `${page}#hex=${hexOf(bytes).join("")}`;
  find("#share .line").hidden = false;
}

/** @param {Record<string, string>} values */
async function generate({ mode, diagonal, link }) {
  find("#refusal").replaceChildren();
  const reply = await call(
    "web_generate",
    mode,
    Math.round(100 * Number(diagonal)),
    Number(link),
    new Date().getFullYear(),
  );
  clear();
  await open({ dump: reply.value, input: 0, name: "the new EDID", notes: reply.texts("note") });
  find("#new").toggleAttribute("open", false);
  find("#save").toggleAttribute("open", true);
}

/** @type {(name: string, value: string) => Promise<void>} */
async function edit(name, value) {
  const reply = await call("web_edit", current().dump, name, value);
  versions.push({ ...current(), dump: reply.value, notes: reply.texts("note") });
  await show();
}

async function openLink() {
  if (location.hash.startsWith("#hex="))
    await takeFirst(new Blob([location.hash.slice("#hex=".length)]), "the link");
}

/** @param {Element} line */
async function copyLine(line) {
  getSelection()?.selectAllChildren(/** @type {Element} */ (line.firstElementChild));
  await navigator.clipboard.writeText(line.firstElementChild?.textContent ?? "");
}

async function start() {
  await startLibrary();
  document.head.prepend(...(await reportOf(0, "")).head.querySelectorAll("style"));
  const samples = Object.entries(JSON.parse(new TextDecoder().decode(await unpack("samples"))));
  find("#samples").append(
    ...samples.map(([name, text]) => button(name, () => takeFirst(new Blob([text]), name))),
  );
  find("#formats").append(
    ...Object.entries(DOWNLOADS).map(([ending, label]) =>
      element("button", { onclick: () => run(() => save(ending), "#steps") }, label),
    ),
  );
  await openLink();
}

onContent("", document.documentElement, "#status", takeFirst);
onContent("second-", find("#second"), "#comparison", takeOther);
for (const form of document.querySelectorAll("[data-edit]"))
  onSubmit(form, "#changes", ({ value }) =>
    edit(form.getAttribute("data-edit") ?? "", value ?? ""),
  );
onSubmit(find("#override"), "#steps", makeOverride);
onSubmit(find("#link"), "#status", makeLink);
onSubmit(find("#generate"), "#refusal", generate);
for (const line of document.querySelectorAll(".line"))
  line.lastElementChild?.addEventListener("click", () => run(() => copyLine(line)));
find("#undo").onclick = () => run(async () => versions.length > 1 && versions.pop() && show());
addEventListener("hashchange", () => run(openLink));
run(start);
