// Small helpers for the page. Whatever they are given becomes text, never markup.

/** @type {(selector: string) => HTMLElement} */
export const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** @type {(tag: string, properties: object, ...children: (Node | string)[]) => HTMLElement} */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * The library's messages start with a small letter.
 * @type {(text: string, className?: string) => HTMLElement}
 */
export function sentence(text, className = "") {
  return element(
    "p",
    { className },
    text.charAt(0).toUpperCase() + text.slice(1) + (/[.:]$/.test(text) ? "" : "."),
  );
}

/** @type {(headings: string[], rows: string[][]) => HTMLElement} */
export function table(headings, rows) {
  /** @type {(tag: string, cells: string[]) => HTMLElement} */
  const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  return element(
    "div",
    { className: "wide" },
    element("table", {}, row("th", headings), ...rows.map((cells) => row("td", cells))),
  );
}

/** @type {(name: string, bytes: Uint8Array) => void} */
export function download(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @type {(bytes: Uint8Array) => string[]} */
export const hexOf = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0"));

let queue = Promise.resolve();
let waiting = 0;

/**
 * Runs jobs one at a time, and shows a failure in `place`.
 * @type {(job: () => Promise<unknown>, place?: string) => void}
 */
export function run(job, place = "#status") {
  document.body.setAttribute("aria-busy", String(++waiting > 0));
  queue = queue.then(async () => {
    find("#status").replaceChildren();
    try {
      await job();
    } catch (error) {
      const message = sentence(error instanceof Error ? error.message : String(error), "error");
      if (place === "#status") find(place).replaceChildren();
      find(place).querySelector(":scope > p.error")?.remove();
      find(place).prepend(message);
    }
    document.body.setAttribute("aria-busy", String(--waiting > 0));
  });
}

/** @type {(label: string, job: () => Promise<unknown>, className?: string) => HTMLElement} */
export const button = (label, job, className = "") =>
  element("button", { className, onclick: () => run(job) }, label);

/** @type {(form: Element, place: string, job: (values: Record<string, string>) => Promise<unknown>) => void} */
export function onSubmit(form, place, job) {
  form.addEventListener("submit", (event) => {
    const data = new FormData(/** @type {HTMLFormElement} */ (form));
    event.preventDefault();
    run(
      () => job(Object.fromEntries([...data].map(([key, value]) => [key, String(value).trim()]))),
      place,
    );
  });
}
