// Places the definitions and menus, which are popovers, and supplies the Popover API where it is missing.

import { apply, isSupported } from "@oddbird/popover-polyfill/fn";
import { byId } from "./dom.js";

/** Pixels between a popover and the edge of the window. */
const gap = 8;

/** Call this after adding any listener that must see a popover still open when Escape is pressed. */
export function attachPopovers() {
  // The listener captures, so that it runs before the polyfill opens the popover.
  document.addEventListener("click", click, { capture: true });
  // From iOS 17 to 18.2, a tap outside a popover closes it only if something listens for the tap.
  // This is WebKit's bug 267688.
  document.body.addEventListener("pointerdown", () => {});
  if (!isSupported()) {
    apply();
  }
}

/** @param {MouseEvent} event */
function click({ target }) {
  const opener = target instanceof Element && target.closest("[popovertarget]");
  if (!opener) {
    return;
  }
  const popover = byId(opener.getAttribute("popovertarget") ?? "");
  const scrolled = { left: scrollX, top: scrollY };
  // The popover opens after this event, and has a size only then.
  requestAnimationFrame(() => {
    // It took the focus before it was placed, which may have scrolled the page.
    scrollTo(scrolled);
    place(popover, opener);
  });
}

/**
 * Puts a popover under the button that opened it, or over it where there is no room.
 * @param {HTMLElement} popover
 * @param {Element} opener
 */
function place(popover, opener) {
  // A native popover is placed from the page's corner, and a polyfilled one from that of an ancestor.
  popover.style.left = "0";
  popover.style.top = "0";
  const corner = popover.getBoundingClientRect();
  const button = opener.getBoundingClientRect();

  const furthestLeft = document.documentElement.clientWidth - corner.width - gap;
  const left = Math.max(Math.min(button.left - gap, furthestLeft), gap);
  const fitsBelow = button.bottom + gap + corner.height <= innerHeight;
  const top = fitsBelow ? button.bottom + gap / 2 : Math.max(button.top - gap / 2 - corner.height, gap);
  popover.style.left = `${left - corner.left}px`;
  popover.style.top = `${top - corner.top}px`;
}
