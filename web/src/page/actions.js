// Turns clicks, keys and dropped files into events.

import { noticesURL, singleFileURL } from "../offline/assets.js";
import { applyUpdate } from "../offline/status.js";
import { toggleTheme } from "./device.js";
import { byId } from "./dom.js";
import { readFile } from "./files.js";
import { afterDrawing, press, send } from "./loop.js";
import { requestPersistence } from "./persistence.js";
import { attachPopovers } from "./popovers.js";
import { attachReplay } from "./replay.js";
import { copy, copyLink, savePicture, showQR } from "./share.js";
import { attachTeaching, present } from "./teaching.js";

/** @param {string} id */
const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * The actions that need the browser, by the value of a button's data-action. Any other goes straight to the program,
 * where state/actions.go handles it.
 * @type {Record<string, (value: string, button: Element) => void>}
 */
const actions = {
  "choose-file": () => byId("file").click(),
  "close-dialog": (_, button) => button.closest("dialog")?.close(),
  "copy-link": copyLink,
  "keep-stored": keepStored,
  "save-png": (id) => savePicture(id, "png"),
  "save-svg": (id) => savePicture(id, "svg"),
  "show-qr": showQR,
  "show-examples": showExamples,
  "show-storage": () => {
    press("list-stored");
    /** @type {HTMLDialogElement} */ (byId("storage")).showModal();
  },
  "open-stored": (index, button) => {
    button.closest("dialog")?.close();
    press("open-stored", index);
  },
  close: closeRow,
  copy: (id) => copy(byId(id).textContent ?? "", "Code copied."),
  example: (index) => {
    press("example", index);
    scrollTo({ top: 0 });
  },
  "example-list": () => {
    press("example-list");
    scrollTo({ top: 0 });
  },
  "group-example": (name) => {
    press("group-example", name);
    scrollTo({ top: 0 });
  },
  member: (curve) => {
    press("member", curve);
    scrollTo({ top: 0 });
  },
  licences: async () => open(await noticesURL()),
  open: (index) => {
    detailWanted = true;
    press("open", index);
  },
  present,
  theme: toggleTheme,
  update: applyUpdate,
};

/** A row was clicked, and on a narrow screen its details are out of sight. */
let detailWanted = false;

function showDetail() {
  if (detailWanted && !byId("detail").hidden) {
    detailWanted = false;
    byId("detail-text").scrollIntoView({ block: "nearest" });
  }
}

/** @param {string} id of the gallery, or of a heading in it */
function showExamples(id) {
  const examples = byId("examples");
  byId(id).focus({ preventScroll: true });
  if (examples.scrollHeight > examples.clientHeight) {
    examples.scrollTop = byId(id).offsetTop;
  } else {
    byId(id).scrollIntoView();
  }
}

async function keepStored() {
  if (!(await requestPersistence())) {
    press("persistence-refused");
  }
}

function closeRow() {
  if (byId("detail").contains(document.activeElement)) {
    byId("grid").focus();
  }
  press("close");
}

/** @param {MouseEvent} event */
function click({ target }) {
  const button = target instanceof Element && target.closest("[data-action]");
  if (!button) {
    return;
  }
  /** @type {HTMLElement | null} */ (button.closest("[popover]"))?.hidePopover();
  const action = button.getAttribute("data-action") ?? "";
  const value = button.getAttribute("data-value") ?? "";
  if (Object.hasOwn(actions, action)) {
    actions[action](value, button);
  } else {
    press(action, value);
  }
}

/** @param {KeyboardEvent} event */
function key(event) {
  if (event.key === "Enter" && event.target === byId("curve") && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    press("compute");
  } else if (event.key === "Escape" && document.documentElement.dataset.present && !overlayIsOpen()) {
    present("");
  } else if (event.key === "Escape" && !byId("detail").hidden && !overlayIsOpen()) {
    closeRow();
  }
}

function overlayIsOpen() {
  return document.querySelector("dialog[open], :popover-open") !== null;
}

/** @param {HTMLInputElement} changed */
function edited(changed) {
  if (changed.dataset.field) {
    send({ kind: "edited", field: changed.dataset.field, text: changed.value });
  }
}

/**
 * Text that is pasted outside every field is a curve.
 * @param {ClipboardEvent} event
 */
function paste(event) {
  const text = event.clipboardData?.getData("text/plain");
  if (text && !document.activeElement?.matches("input, textarea") && !document.querySelector("dialog[open]")) {
    event.preventDefault();
    field("curve").focus();
    field("curve").value = text;
    edited(field("curve"));
  }
}

/** @param {DragEvent} event */
function drag(event) {
  if (!event.dataTransfer?.types.includes("Files")) {
    return;
  }
  event.preventDefault();
  document.body.classList.toggle("dropping", event.type === "dragover");
  if (event.type === "drop") {
    readFile(event.dataTransfer.files[0]);
  }
}

/** The single file is not among those stored for use offline, so its link needs the network. */
function offerSingleFile() {
  byId("single-file").hidden = !singleFileURL || !navigator.onLine;
}

/** Call this once the frame is in the document. */
export function listen() {
  document.addEventListener("click", click);
  document.addEventListener("keydown", key);
  document.addEventListener("paste", paste);
  attachPopovers();
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, drag);
  }
  afterDrawing(showDetail);
  attachReplay();
  attachTeaching();
  for (const id of ["form", "distribution", "means", "points"]) {
    byId(id).addEventListener("input", ({ target }) => edited(/** @type {HTMLInputElement} */ (target)));
  }
  byId("lfunction").addEventListener("change", ({ target }) => edited(/** @type {HTMLInputElement} */ (target)));
  document.addEventListener("submit", (event) => {
    event.preventDefault();
    if (event.target === byId("form")) {
      press("compute");
    } else {
      press("jump", field("jump").value);
    }
  });
  byId("file").addEventListener("change", async () => {
    await readFile(field("file").files?.[0]);
    field("file").value = ""; // so that the same file can be opened again
  });
  byId("single-file").setAttribute("href", singleFileURL ?? "");
  addEventListener("online", offerSingleFile);
  addEventListener("offline", offerSingleFile);
  offerSingleFile();
}
