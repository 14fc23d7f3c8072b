// What the site builder (web/cmd/site) adds to the page's and the worker's scripts.

/** The bundled worker.js. */
declare const WORKER_SOURCE: string;

/** Go's runtime support, from wasm_exec.js. */
declare class Go {
  argv: string[];
  env: Record<string, string>;
  exit: (code: number) => void;
  exited: boolean;
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** The bundled text of offline/unpack.js. */
declare const UNPACKER_SOURCE: string;
