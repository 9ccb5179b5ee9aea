// Runs the library away from the page's thread, so that a large file freezes nothing.

/** @type {Record<string, any>} */
let wasm;
/** @type {Record<string, Uint8Array[]>} */
let results = {};

/** @type {(name: number, start: number, length: number) => void} */
function emit(name, start, length) {
  const memory = new Uint8Array(wasm.memory.buffer);
  const key = new TextDecoder().decode(memory.subarray(name, memory.indexOf(0, name)));
  if (!results[key]) results[key] = [];
  results[key].push(memory.slice(start, start + length));
}

/** @param {BufferSource} binary */
async function start(binary) {
  // The C library asks for a clock and for files. It is told that there are none.
  const notSupported = 58;
  const system = new Proxy({}, { get: () => () => notSupported });
  const imports = { page: { emit }, wasi_snapshot_preview1: system };
  wasm = (await WebAssembly.instantiate(binary, imports)).instance.exports;
  wasm._initialize();
}

/**
 * Returns the address of a copy that has a NUL after it.
 * @param {string | Uint8Array} value
 */
function store(value) {
  const bytes = typeof value === "string" ? new TextEncoder().encode(value) : value;
  const address = wasm.malloc(bytes.length + 1) >>> 0;
  if (!address) throw new Error("it is too big for this browser's memory");
  const room = new Uint8Array(wasm.memory.buffer, address, bytes.length + 1);
  room.set(bytes);
  room[bytes.length] = 0;
  return address;
}

/** @type {(name: string, values: (number | string | Uint8Array)[]) => number} */
function call(name, values) {
  const numbers = values.map((value) => (typeof value === "number" ? value : store(value)));
  const result = wasm[name](...numbers);
  numbers.filter((_, i) => typeof values[i] !== "number").forEach((address) => wasm.free(address));
  return result;
}

onmessage = async ({ data: { name, values }, ports: [port] }) => {
  results = {};
  try {
    const value = name === "start" ? await start(values[0]) : call(name, values);
    port.postMessage({ value, results });
  } catch (error) {
    port.postMessage({ results: { error: [new TextEncoder().encode(String(error))] } });
  }
};
