// What is open, its history, and the one queue of jobs that change it.
import { call, FORMAT } from "./library.js";

/**
 * @typedef {{topic: string, text: string}} Note
 * @typedef {{severity: string, rule: string, offset: number, mask: number, message: string}} Finding
 * @typedef {{text: string, figures: any}} Sheet
 *
 * @typedef {object} Found An EDID, and how it came to be.
 * @property {number} dump
 * @property {string} name
 * @property {number} [input] Holds the other reads of it.
 * @property {number} [display] The EDID that the panel itself reports, if that is another.
 * @property {Note[]} [notes]
 * @property {string[]} [cautions] Why it may not be safe to use.
 *
 * @typedef {{dump: number, notes: Note[], cautions: string[]}} Version
 * @typedef {{found: Found, versions: Version[], at: number, title: string, sheet?: Sheet}} Work
 *
 * @typedef {object} Field A node of the library's form; see docs/library.md.
 * @property {string} kind
 * @property {string} path
 * @property {number} offset
 * @property {string} value
 * @property {string} [label]
 * @property {string} [unit]
 * @property {string} [meaning]
 * @property {number} [min]
 * @property {number} [max]
 * @property {number} [length]
 * @property {boolean} [entry]
 * @property {boolean} [structural]
 * @property {string[]} [choices]
 * @property {Record<number, number>} [bits]
 * @property {Field[]} [members]
 * @property {{type: string, title?: string}[]} [types]
 *
 * @typedef {{active: number, front_porch: number, sync: number, total: number}} Axis
 * @typedef {{name: string, resolution: string, hz: number, mhz: number, offset: number,
 *   preferred?: boolean, link?: string, link_at_10_bits?: string, dropped_by?: string,
 *   horizontal?: Axis, vertical?: Axis}} Mode
 * @typedef {{fields: Field[], modes: Mode[]}} Form
 * @typedef {{topic: string, system: string, works: string, reason: string, fixes: string[][]}} Answer
 * @typedef {{verdict: string, explanation: string, candidates: {hex: string, reason: string}[]}} Repair
 * @typedef {{field: string, from: string | null, to: string | null}} Change
 * @typedef {{findings: Finding[], faults: Finding[], isDamaged: boolean, bytes: Uint8Array, identity: string,
 *   connector: string, title: string, facts: Record<string, string>}} Review
 * @typedef {Review & {report: string, form: Form, answers: Answer[], original: Uint8Array, changes: Change[],
 *   isLocked: boolean, repair: Repair | null}} View
 */

export const state = {
  version: "",
  section: "open",
  /** @type {Work | null} */ work: null,
  /** @type {View | null} */ view: null,
  /** @type {Work[]} Those with edits that were open before. */ kept: [],
  /** @type {Found | null} The one to compare with. */ other: null,
  /** @type {Sheet | null} */ sheet: null,
  /** @type {Record<string, unknown>} What a tool has made of this version, by its place. */ results: {},
  /** @type {{place: string, text: string} | null} */ problem: null,
  /** @type {{path: string, mode: Mode} | null} A timing as it is being typed. */ preview: null,
  /** @type {Field | null} */ selected: null,
  cursor: 0,
  link: "",
  status: "",
  render: () => {},
};

/** Their warnings are of what a display may not take, so they outlast later edits. */
const RISKY_EDITS = ["add-mode", "add-rate", "prefer", "set", "add"];

let queue = Promise.resolve();
let waiting = 0;

/**
 * Runs jobs one at a time, and shows a failure at `place`.
 * @type {(job: () => unknown, place?: string) => void}
 */
export function run(job, place = "status") {
  document.body.setAttribute("aria-busy", String(++waiting > 0));
  queue = queue.then(async () => {
    state.problem = null;
    try {
      await job();
    } catch (error) {
      state.problem = { place, text: error instanceof Error ? error.message : String(error) };
    }
    state.status = "";
    state.preview = null;
    try {
      state.render();
    } finally {
      document.body.setAttribute("aria-busy", String(--waiting > 0));
    }
  });
}

export const work = () => /** @type {Work} */ (state.work);
export const view = () => /** @type {View} */ (state.view);
export const current = () => work().versions[work().at];

/** @type {(dump: number) => Promise<Review>} */
export async function review(dump) {
  const reply = await call("web_review", dump);
  /** @type {Finding[]} */
  const findings = reply.records("finding").map(([severity, rule, offset, mask, message]) => {
    return { severity, rule, offset: Number(offset), mask: Number(mask), message };
  });
  const faults = findings.filter(({ severity }) => severity === "error");
  return {
    findings,
    faults,
    isDamaged: faults.some(({ rule }) => rule !== "missing-block"),
    bytes: reply.all("bytes")[0],
    identity: reply.text("identity"),
    connector: reply.text("connector"),
    title: reply.text("title"),
    facts: Object.fromEntries(reply.records("fact")),
  };
}

/** @type {(dump: number) => Promise<Form>} */
export const formOf = async (dump) => JSON.parse((await call("web_write", dump, FORMAT.form, "")).text("content"));

/** @type {(from: number, to: number) => Promise<Change[]>} */
export const changesOf = async (from, to) => JSON.parse((await call("web_diff", from, to)).text("json")).changes;

/** @type {(dump: number, input?: number, reference?: number) => Promise<Repair>} */
export const repairOf = async (dump, input = 0, reference = 0) =>
  JSON.parse((await call("web_repair", dump, input, reference)).text("json"));

/** @type {(dump: number) => Promise<Answer[]>} */
async function answersOf(dump) {
  const reply = await call("web_explain", dump, state.link);
  return reply.records("answer").map(([topic, system, works, reason], index) => {
    const fixes = reply.records("fix").filter(([answer]) => Number(answer) === index);
    return { topic, system, works, reason, fixes: fixes.map((fix) => fix.slice(1)) };
  });
}

/** @type {(open: Work) => Promise<View>} */
async function viewOf({ found, versions, at }) {
  const { dump } = versions[at];
  const reviewed = await review(dump);
  const needsRepair = reviewed.isDamaged && !at;
  const report = await call("web_write", dump, FORMAT.html, found.name).catch(() => null);
  return {
    ...reviewed,
    report: report?.text("content") ?? "",
    form: report ? await formOf(dump) : { fields: [], modes: [] },
    answers: report ? await answersOf(dump).catch(() => []) : [],
    original: (await review(versions[0].dump)).bytes,
    changes: at ? await changesOf(versions[0].dump, dump) : [],
    // An edit makes new checksums, which would hide the damage.
    isLocked: needsRepair,
    repair: needsRepair ? await repairOf(dump, found.input, state.other?.dump) : null,
  };
}

export async function refresh() {
  state.view = await viewOf(work());
  state.results = {};
  work().title = view().identity;
}

/**
 * Puts the open EDID aside if it has edits.
 * @param {Work} next
 */
export async function resume(next) {
  const last = state.work;
  state.kept = [...state.kept.filter((kept) => kept !== next), ...(last && last.versions.length > 1 ? [last] : [])];
  Object.assign(state, { work: next, other: null, selected: null, cursor: 0, link: "", section: "answer" });
  state.sheet = next.sheet ?? null;
  await refresh();
}

/**
 * @param {Found} found
 * @param {Sheet} [sheet]
 */
export function open(found, sheet) {
  const first = { dump: found.dump, notes: [], cautions: found.cautions ?? [] };
  return resume({ found, versions: [first], at: 0, title: found.name, sheet });
}

/** @type {(dump: number, notes: Note[], isRisky: boolean) => Promise<void>} */
export async function addVersion(dump, notes, isRisky) {
  const risks = notes.filter(({ topic, text }) => {
    return topic === "danger" || topic === "damaged" || (isRisky && text.startsWith("warning"));
  });
  const cautions = [...new Set([...current().cautions, ...risks.map(({ text }) => `an edit warned: ${text.replace(/^warning: /, "")}`)])];
  work().versions.splice(++work().at, Infinity, { dump, notes, cautions });
  await refresh();
}

/**
 * Makes edits, each a name and a value, as one step.
 * @param {string[][]} edits
 */
export async function edit(...edits) {
  if (view().isLocked) throw new Error("repair it first, since an edit would hide the damage");
  let { dump } = current();
  const notes = [];
  for (const [name, value] of edits) {
    const reply = await call("web_edit", dump, name, value ?? "");
    dump = reply.value;
    notes.push(...reply.notes);
  }
  await addVersion(dump, notes, edits.some(([name]) => RISKY_EDITS.includes(name)));
}

/** @type {(step: number) => boolean} */
export const canStep = (step) => Boolean(state.work?.versions[work().at + step]) || (step < 0 && state.kept.length > 0);

/**
 * Undoes or redoes. Before an EDID's first edit comes the one that was open before it.
 * @param {number} step
 */
export async function stepBy(step) {
  if (!canStep(step)) return;
  if (!state.work?.versions[work().at + step]) return resume(state.kept[state.kept.length - 1]);
  work().at += step;
  await refresh();
}
