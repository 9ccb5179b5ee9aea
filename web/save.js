// Downloads, overrides and links.
import { html, nothing } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { button, copyable, download, hex, notesOf, problemAt, sentence, submitting } from "./dom.js";
import { call, dumpOf, FORMAT } from "./library.js";
import { current, repairOf, review, state, view, work } from "./state.js";

/** @type {Partial<Record<keyof FORMAT, string>>} */
const DOWNLOADS = {
  bin: "Binary (.bin)", hex: "Hex", json: "JSON", c: "C array", ihex: "Intel HEX", dat: "Phoenix .dat",
  base64: "Base64", modeline: "Modelines", dtsi: "Device tree", csv: "Table", txt: "Text report", html: "Report",
};
/** Each value is of enum edid_system, and then a distribution. */
const SYSTEMS = {
  Windows: "1", macOS: "2", "Debian or Ubuntu": "0 debian", Fedora: "0 fedora", "Arch or SteamOS": "0 arch",
  "Bazzite or Silverblue": "0 ostree", NixOS: "0 nixos", "Raspberry Pi OS": "0 raspberrypi", "Another Linux": "0",
};

export const fileName = () => view().title.replace(/[^\w.]+/g, "-").replace(/^[-.]+|[-.]+$/g, "") || "edid";

/** @param {string} ending */
export async function save(ending) {
  const format = /** @type {Record<string, number>} */ (FORMAT)[ending];
  const reply = await call("web_write", current().dump, format, work().found.name);
  download(`${fileName()}${work().at ? "-edited" : ""}.${ending}`, reply.all("content")[0]);
}

/** @param {Record<string, string>} values */
async function makeOverride({ system, place }) {
  const [code, distribution = ""] = system.split(" ");
  const { display, dump } = work().found;
  state.results.steps = nothing;
  const reply = await call("web_override", current().dump, Number(code), place, distribution, display ?? dump);
  const paths = reply.texts("path");
  const names = paths.map((path) => path.slice(path.lastIndexOf("/") + 1));
  // A download cannot make a folder, so the steps take each file from the present one.
  const steps = paths.reduce((text, path, i) => text.replace(path, `./${names[i]}`), reply.text("steps"));
  const files = names.map((name, i) =>
    button(`Download ${name}`, () => download(name, reply.all("content")[i]), { className: "main" }),
  );
  state.results.steps = html`${notesOf(reply.notes)}${cautions()}
    <div class="row">${files}</div>
    <pre tabindex="0">${steps}</pre>`;
}

export const cautions = () => current().cautions.map((text) => sentence(text, "caution"));

/**
 * What a recipient would be told.
 * @type {(dump: number) => Promise<string>}
 */
async function diagnosisOf(dump) {
  const { findings, isDamaged } = await review(dump);
  const repair = isDamaged ? await repairOf(dump) : null;
  const rules = findings.filter(({ severity }) => severity !== "note").map(({ rule }) => rule);
  return JSON.stringify([rules, repair?.verdict, repair?.candidates[0]?.reason.split(":")[0]]);
}

/** @param {Record<string, string>} values */
async function makeLink({ blank }) {
  await call("web_write", current().dump, FORMAT.bin, ""); // It fails if a byte is unknown.
  const bytes = blank ? (await call("web_blank_serial", current().dump)).all("bytes")[0] : view().bytes;
  const isFromDisk = location.protocol === "file:";
  const page = isFromDisk ? "edid.html" : location.href.split("#")[0];
  const differs = (await diagnosisOf(await dumpOf(bytes))) !== (await diagnosisOf(await dumpOf(view().bytes)));
  const remarks = [
    differs && "blanking the serial number changes the diagnosis, so the link does not show what you see",
    current().cautions.length && "a link holds only the bytes, so pass on the cautions with it",
  ];
  state.results.link = html`${copyable(`${page}#hex=${Array.from(bytes, hex).join("")}`, "address")}
    ${remarks.map((text) => (text ? sentence(text, "warning") : nothing))}
    ${isFromDisk
      ? sentence("this page is a file on your disk. A recipient opens their own edid.html, and pastes the link into it")
      : nothing}`;
}

const overrideForm = () => html`
  <form id="override" class="row" @submit=${submitting("steps", makeOverride)}>
    <label>System
      <select name="system">
        ${Object.entries(SYSTEMS).map(([name, value]) => html`<option value=${value}>${name}</option>`)}
      </select>
    </label>
    <label>Linux's connector, or Windows' instance path <input name="place" placeholder="optional" /></label>
    <button>Make the files</button>
  </form>`;

export const saveSection = () => html`
  <h2>Download it, or make a system use it</h2>
  ${view().faults.length ? sentence("it has a fault, so it cannot be downloaded. Repair it, or undo the change", "error") : nothing}
  <div ?hidden=${view().faults.length > 0}>
    ${cautions()}
    <div id="formats" class="row">
      ${Object.entries(DOWNLOADS).map(([ending, label]) => button(label, () => save(ending), { place: "steps" }))}
    </div>
    <h3>Make a system use it</h3>
    <p class="faint">An override changes nothing in the display. A pasted “reg query” gives Windows' path by itself.</p>
    ${keyed(work(), overrideForm())}
    <div id="steps" aria-live="polite">${problemAt("steps")}${state.results.steps}</div>
    <h3>Write it into a panel</h3>
    <p>
      Try an override first. Then write the binary with <code>edid flash</code> on Linux, which makes a backup, or
      with an EEPROM programmer.
    </p>
  </div>`;

export const shareSection = () => html`
  <h2>Make a link for a bug report</h2>
  <form id="link" class="row" @submit=${submitting("link", makeLink)}>
    <label class="inline"><input type="checkbox" name="blank" checked /> Blank the serial number</label>
    <button>Make the link</button>
  </form>
  ${problemAt("link")}${state.results.link}`;
