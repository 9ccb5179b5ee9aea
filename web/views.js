// The parts of the page that only show what the library said.
import { button, download, element, find, hexOf, sentence, table } from "./dom.js";
import { call, dumpOf, FORMAT } from "./library.js";

/** @typedef {import("./input.js").Found} Found */
/** @typedef {import("./library.js").Reply} Reply */

/**
 * The library escapes an EDID's text in its report.
 * @type {(dump: number, source: string) => Promise<Document>}
 */
export async function reportOf(dump, source) {
  return new DOMParser().parseFromString(
    (await call("web_write", dump, FORMAT.html, source)).text("content"),
    "text/html",
  );
}

/** @type {(review: Reply, found: Found) => void} */
export function showAnswer(review, found) {
  const [faults, warnings] = [review.texts("fault"), review.texts("warning")];
  const [className, verdict] = faults.length
    ? ["error", "This EDID has a fault"]
    : warnings.length
      ? ["warning", "This EDID is usable, but has something odd"]
      : ["good", "This EDID is healthy"];
  const problems = faults.length ? faults : warnings;
  const harmless =
    !problems.length && review.all("harmless").length
      ? ["the notes in the report below are harmless"]
      : [];
  const meaning = faults.length
    ? ["a computer may reject it, and the screen may stay black. Do not write it to a panel"]
    : [];
  const lines = [...meaning, ...problems.slice(0, 3), ...found.notes, ...harmless];
  const figures = found.figures
    ? [
        element(
          "details",
          {},
          element("summary", {}, "The datasheet's figures"),
          element("pre", {}, found.figures),
        ),
      ]
    : [];
  Object.assign(find("#answer"), { className, hidden: false }).replaceChildren(
    element("h2", {}, verdict),
    element("p", {}, element("b", {}, review.text("identity"))),
    ...lines.map((line) => sentence(line.trim())),
    ...figures,
  );
}

/** @type {(from: number, to: number, headings: string[]) => Promise<HTMLElement>} */
export async function diffTable(from, to, headings) {
  /** @type {{field: string, from: string | null, to: string | null}[]} */
  const changes = JSON.parse((await call("web_diff", from, to)).text("json")).changes;
  const rows = changes.map((change) => [
    change.field,
    change.from ?? "(absent)",
    change.to ?? "(absent)",
  ]);
  return rows.length ? table(["Field", ...headings], rows) : sentence("there is no difference");
}

/** @type {(bytes: Uint8Array, before: Uint8Array) => HTMLElement} */
function markedBytes(bytes, before) {
  const cells = hexOf(bytes).flatMap((cell, at) => [
    bytes[at] === before[at] ? cell : element("mark", {}, cell),
    at % 16 === 15 ? "\n" : " ",
  ]);
  return element("div", { className: "hex" }, element("code", {}, ...cells));
}

/** @type {Record<string, string>} */
const ADVICE = {
  repaired: "It can be repaired",
  ambiguous: "It cannot be repaired with certainty",
  reread: "Read it again",
  unrecoverable: "It cannot be repaired from this dump alone",
};

/**
 * @param {Found} found
 * @param {Uint8Array} before
 * @param {number} reference
 * @param {(found: Found) => Promise<void>} open
 */
export async function showRepair(found, before, reference, open) {
  /** @type {{verdict: string, explanation: string, candidates: {hex: string, reason: string}[]}} */
  const repair = JSON.parse(
    (await call("web_repair", found.dump, found.input, reference)).text("json"),
  );
  const isSure = repair.verdict === "repaired";
  const candidates = repair.candidates
    .slice(0, isSure ? 1 : undefined)
    .map(({ hex, reason }, index) => {
      const bytes = Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
      const name = isSure ? "repaired" : `candidate-${index + 1}`;
      const notes = [
        isSure ? "this is the repaired EDID" : "this is a guess. Do not write it to a panel",
      ];
      return element(
        "details",
        { open: !index },
        element("summary", {}, reason),
        markedBytes(bytes, before),
        element(
          "div",
          { className: "row" },
          button(
            `Download ${name}.bin`,
            async () => download(`${name}.bin`, bytes),
            isSure ? "main" : "",
          ),
          button("Open it here", async () =>
            open({ dump: await dumpOf(bytes), input: 0, name, notes, display: found.dump }),
          ),
        ),
      );
    });
  const twin = isSure
    ? []
    : [
        sentence(
          "if you have a backup, or a dump of the same model, give it under “Compare it with another”",
        ),
      ];
  find("#repair").replaceChildren(
    element("h2", {}, ADVICE[repair.verdict] ?? "Nothing needs repair"),
    sentence(repair.explanation),
    ...twin,
    ...candidates,
  );
}

/** @type {(old: number, other: number, swap: () => Promise<void>) => Promise<HTMLElement[]>} */
export async function comparison(old, other, swap) {
  const reply = await call("web_compare", old, other);
  const cells = reply.texts("cell");
  const rows = [];
  while (cells.length) {
    const [name, before, after, fit, reason] = cells.splice(0, 5);
    rows.push([name, before, after, reason ? `${fit}: ${reason}` : fit]);
  }
  return [
    element(
      "h3",
      { className: reply.value ? "good" : "error" },
      reply.value
        ? "As far as this can tell, the other panel can replace this one"
        : "The other panel cannot replace this one",
    ),
    table(["", "This one", "The other", ""], rows),
    sentence(
      "also compare the connector and its pins, the voltage, the backlight and the mounting, in the datasheets",
    ),
    reply.value
      ? button("Make the EDID for the new panel", swap, "main")
      : button("Make the EDID anyway", swap),
  ];
}

/** @param {Reply} review */
export function offerModes(review) {
  const modes = review.all("mode").map((bytes) => new Uint32Array(bytes.buffer));
  const largestFirst = modes.sort((a, b) => b[0] * b[1] - a[0] * a[1] || b[3] - a[3]);
  const names = largestFirst.map(([width, height, interlaced, millihertz]) => {
    return `${width}x${height}${interlaced ? "i" : ""}@${Math.round(millihertz / 10) / 100}`;
  });
  for (const list of document.querySelectorAll("select.modes"))
    list.replaceChildren(...[...new Set(names)].map((name) => element("option", {}, name)));
}
