// Runs the cases in the WebAssembly module that the command line names.
import { readFileSync } from "node:fs";
import process from "node:process";

/** @type {Uint8Array[]} */
const output = [];

/**
 * @param {number} address
 * @param {number} count
 */
function putBytes(address, count) {
  const memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
  output.push(new Uint8Array(memory.buffer, address, count).slice());
}

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { env: { put_bytes: putBytes } });
try {
  /** @type {() => void} */ (instance.exports.start)();
} finally {
  output.forEach((bytes) => process.stdout.write(bytes));
}
