// The page's way to the library and to the files that are packed into it.

/** enum edid_format. */
export const FORMAT = {
  bin: 0,
  hex: 1,
  json: 2,
  c: 3,
  ihex: 4,
  dat: 5,
  base64: 6,
  modeline: 7,
  dtsi: 8,
  csv: 10,
  txt: 12,
  html: 13,
  form: 17,
};

/** @type {Worker} */
let worker;

/** @param {string} name */
export async function unpack(name) {
  const packed = JSON.parse(document.getElementById("assets")?.textContent ?? "")[name];
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Uint8Array(await new Response(gunzip(new Blob([bytes]))).arrayBuffer());
}

/** @type {(packed: Blob) => ReadableStream<Uint8Array>} */
// @ts-expect-error: this version of TypeScript does not know the class.
export const gunzip = (packed) => packed.stream().pipeThrough(new DecompressionStream("gzip"));

/** @param {string} name */
export async function scriptAddress(name) {
  return URL.createObjectURL(new Blob([await unpack(name)], { type: "text/javascript" }));
}

/** What a call returned, and the runs of bytes that it gave by name. */
export class Reply {
  /** @param {{value: number, results: Record<string, Uint8Array[]>}} reply */
  constructor({ value, results }) {
    this.value = value;
    this.results = results;
  }

  /** @param {string} name */
  all(name) {
    return this.results[name] ?? [];
  }

  /** @param {string} name */
  texts(name) {
    return this.all(name).map((bytes) => new TextDecoder().decode(bytes));
  }

  /** @param {string} name */
  text(name) {
    return this.texts(name)[0] ?? "";
  }

  /** @param {string} name */
  records(name) {
    return this.texts(name).map((record) => record.split("\t"));
  }

  get notes() {
    return this.records("note").map(([topic, text]) => ({ topic, text }));
  }
}

/**
 * Calls a function of bridge.h, and throws its error.
 * @type {(name: string, ...values: (number | string | Uint8Array)[]) => Promise<Reply>}
 */
export async function call(name, ...values) {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ name, values }, [port2]);
  const reply = new Reply(
    await new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data))),
  );
  port1.close();
  if (reply.all("error").length) throw new Error(reply.text("error"));
  return reply;
}

export async function startLibrary() {
  worker = new Worker(await scriptAddress("worker"));
  await call("start", await unpack("wasm"));
}

/** @param {Uint8Array} bytes */
export async function dumpOf(bytes) {
  return (await call("edid_dump_new", bytes, bytes.length)).value;
}
