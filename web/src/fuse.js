// Gives the engine's kernels a fused multiply-add where the browser has one. A program that names that instruction
// is refused whole by a browser without relaxed SIMD, so the program comes without it, and is changed here.

/** What web/internal/wasmkernel writes for a multiply-add: local.set 1, f64x2.mul, local.get 1, f64x2.add. */
const separate = [0x21, 0x01, 0xfd, 0xf2, 0x01, 0x20, 0x01, 0xfd, 0xf0, 0x01];

/** The instruction f64x2.relaxed_madd. */
const relaxed = [0xfd, 0x87, 0x02];

const nop = 0x01;

/** A module with one function, which takes a vector x and returns x x + x. */
const trial = new Uint8Array([
  ...[0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00], // the head
  ...[0x01, 0x06, 0x01, 0x60, 0x01, 0x7b, 0x01, 0x7b], // its type
  ...[0x03, 0x02, 0x01, 0x00], // the function
  ...[0x0a, 0x0d, 0x01, 0x0b, 0x00, 0x20, 0x00, 0x20, 0x00, 0x20, 0x00, ...relaxed, 0x0b], // its code
]);

/**
 * Changes the program in place, if the browser has relaxed SIMD, and returns whether it has.
 * @param {Uint8Array} program
 */
export function fuseMultiplyAdds(program) {
  if (!WebAssembly.validate(trial)) {
    return false;
  }
  // The search is for the rarest of the bytes.
  const key = separate.indexOf(0xf2);
  for (let at = program.indexOf(0xf2); at >= 0; at = program.indexOf(0xf2, at + 1)) {
    const start = at - key;
    if (separate.every((byte, i) => program[start + i] === byte)) {
      program.fill(nop, start, start + separate.length);
      program.set(relaxed, start);
    }
  }
  return true;
}
