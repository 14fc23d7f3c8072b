// The calls between the page's scripts and app/cmd/page. Package state documents the events and effects.

type Bytes = Uint8Array<ArrayBuffer>;

type PageEvent =
  | { kind: "navigated"; fragment: string }
  | { kind: "edited"; field: string; text: string }
  | { kind: "pressed"; action: string; value: string }
  | { kind: "scrolled"; first: number; count: number }
  | { kind: "dropped"; name: string; data: Bytes }
  | { kind: "oversized"; name: string }
  | { kind: "replied"; worker: number; data: Bytes }
  | { kind: "died"; worker: number; cause: string }
  | { kind: "changed"; scalar: boolean; dark: boolean; zoom: number; offline: string; persistent: boolean }
  | { kind: "noticed"; text: string }
  | { kind: "ticked" }
  | { kind: "fetched"; id: number; failure: string; items: unknown[]; results: Stored[] };

type Patch = [id: string, slot: string, text: string];

interface Stored {
  name: string;
  from: number;
  to: number;
  rows: number;
  bytes: number;
}

interface StoreRequest {
  id: number;
  op: "summaries" | "rows" | "save" | "drop" | "forest" | "save-forest" | "drop-forest" | "list" | "delete" | "clear";
  name: string;
  from: number;
  to: number;
  rows: number;
  summary: Bytes;
  data: Bytes;
}

/** A call that returns undefined has crashed the program. */
interface Program {
  /** The size of the largest file that it opens. */
  maxFileBytes: number;
  frame(): string;
  /** Lets the examples and the definitions be drawn. */
  endStart(): void;
  link(): string;
  /** Returns the phase, as in data-state. */
  apply(seconds: number, event: PageEvent): string | undefined;
  patches(milliseconds: number): { list: Patch[]; finished: boolean } | undefined;
  picture(id: string): [optionOrSVG: string, name: string];
}

/** None of these may send an event before it returns. */
interface Host {
  cores: number;
  /** The most workers that may share a remainder forest. */
  forestCores: number;
  /** The bytes that the page may use. */
  memory: number;
  attach(program: Program): void;
  post(worker: number, message: Bytes): void;
  kill(worker: number): void;
  store(request: StoreRequest): void;
  navigate(fragment: string, push: boolean): void;
  reveal(row: number): void;
  appendDownload(data: Bytes, restart: boolean): void;
  saveDownload(name: string, mediaType: string): void;
}
