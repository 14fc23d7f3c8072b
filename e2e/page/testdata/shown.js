// Describes what a link has opened: the settings and the numbers, but none of the page's wording.

/** @returns {Record<string, string>} */
globalThis.shown = () => {
  const visible = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility());
  const cells = (row) => [...row.children].map((cell) => cell.textContent).join(" ");
  const facts = {
    pressed: visible("button[aria-pressed=true]").map((button) => button.id).join(" "),
    rows: visible("#grid").map((grid) => grid.ariaRowCount - 1).join(),
    openRow: visible("#grid [aria-selected]").map(cells).join(),
    group: visible("#group").map((panel) => panel.dataset.group).join(),
    zerosFound: visible("#zeros-text li").map((zero) => zero.textContent.slice(0, 8)).join(" "),
  };
  const fields = "#curve, #from, #to, #method, #workers, #at, #zeros, #conductor, #factor, " +
    "#compare, #compare-group, #residues, #step";
  for (const field of document.querySelectorAll(fields)) {
    facts[field.id] = field.value;
  }
  return Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== ""));
};
