// Takes things out of the page: links, code and pictures.

import { correction, generate } from "lean-qr";
import { toSvg } from "lean-qr/extras/svg";
import { toPNG, toSVG } from "./charts.js";
import { byId, toast } from "./dom.js";
import { saveBlob } from "./files.js";
import { program } from "./loop.js";

const link = () => new URL("#" + program().link(), location.href).href;

const isLocal = () => location.protocol === "file:" || ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);

/**
 * @param {string} text
 * @param {string} confirmation
 */
export async function copy(text, confirmation) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // There is no clipboard object on plain HTTP, but the older way still works there.
    const fill = (/** @type {ClipboardEvent} */ event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    if (!copied) {
      confirmation = "The browser does not let the page copy. Select the text, or the address, and copy that.";
    }
  }
  toast(confirmation);
}

export function copyLink() {
  copy(link(), isLocal() ? "Link copied. It opens only on this computer." : "Link copied.");
}

export function showQR() {
  const picture = byId("qr-code");
  try {
    const svg = toSvg(generate(link(), { minCorrectionLevel: correction.L }), document, { on: "#000", off: "#fff" });
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", "QR code of the link");
    picture.replaceChildren(svg);
    const warning = "\nThis address opens only on this computer. For an audience, put the page on a web host.";
    byId("qr-link").textContent = link() + (isLocal() ? warning : "");
  } catch {
    picture.replaceChildren();
    byId("qr-link").textContent = "This link is too long for a QR code. Use Copy link instead.";
  }
  /** @type {HTMLDialogElement} */ (byId("qr")).showModal();
}

/**
 * @param {string} id of the chart
 * @param {"svg" | "png"} kind
 */
export async function savePicture(id, kind) {
  const [picture, name] = program().picture(id);
  if (!picture) {
    toast("There is no picture to save.");
    return;
  }
  const [width, height] = id === "roots" ? [640, 640] : [960, 600];
  const isSVG = picture.startsWith("<svg");
  const svg = isSVG ? new Blob([picture], { type: "image/svg+xml" }) : toSVG(picture, width, height);
  saveBlob(kind === "svg" ? svg : await toPNG(svg, 2), `${name}.${kind}`);
}
