// A Web Worker that unpacks the program while the main thread prepares the charts and the fonts.
// It takes the packed bytes, and posts the program's bytes or a string that says why it has failed.

import { decompress } from "fzstd";
import { fuseMultiplyAdds } from "../fuse.js";

onmessage = ({ data }) => {
  try {
    const program = decompress(new Uint8Array(data));
    fuseMultiplyAdds(program);
    postMessage(program, [program.buffer]);
  } catch (error) {
    postMessage(String(error));
  }
};
