// Calls words.lfpl from JavaScript. The module imports nothing, so a browser loads it in the same way.
import { readFile } from "node:fs/promises";

/**
 * @typedef {object} Words What exports.c exports.
 * @property {WebAssembly.Memory} memory
 * @property {() => number} buffer
 * @property {() => number} capacity
 * @property {(length: number) => number} vocabulary
 * @property {() => number} failure_message
 * @property {() => number} failure_length
 * @property {() => number} failure_line
 */

const { instance } = await WebAssembly.instantiate(await readFile(new URL("words.wasm", import.meta.url)));
const words = /** @type {Words} */ (instance.exports);

/**
 * @param {number} address
 * @param {number} length
 * @returns {string}
 */
function textAt(address, length) {
  return new TextDecoder().decode(new Uint8Array(words.memory.buffer, address, length));
}

/**
 * @param {string} text
 * @returns {string} its different words, in order
 */
function vocabulary(text) {
  const buffer = new Uint8Array(words.memory.buffer, words.buffer(), words.capacity());
  const { read, written } = new TextEncoder().encodeInto(text, buffer);
  if (read < text.length) {
    throw new RangeError(`the text is longer than ${buffer.length} bytes`);
  }
  const length = words.vocabulary(written);
  if (length < 0) {
    throw new Error(`words.lfpl:${words.failure_line()}: ${textAt(words.failure_message(), words.failure_length())}`);
  }
  return textAt(words.buffer(), length);
}

for (const text of ["The cat saw the dog and the dog saw a café", "  "]) {
  try {
    console.log(vocabulary(text));
  } catch (error) {
    console.log(String(error));
  }
}
