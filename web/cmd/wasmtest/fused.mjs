// Loaded before Go's own script for Node. It fuses the multiply-adds of the program, as the page does.

import process from "node:process";
import v8 from "node:v8";

import { fuseMultiplyAdds } from "../../src/fuse.js";

// Node has relaxed SIMD without a flag from version 21 on.
if (parseInt(process.versions.node) < 21) {
  v8.setFlagsFromString("--experimental-wasm-relaxed-simd");
}

const instantiate = WebAssembly.instantiate;

Reflect.set(WebAssembly, "instantiate", (/** @type {Uint8Array<ArrayBuffer>} */ program, /** @type {WebAssembly.Imports} */ imports) => {
  if (!fuseMultiplyAdds(program)) {
    throw new Error("this Node has no relaxed SIMD");
  }
  return instantiate(program, imports);
});
