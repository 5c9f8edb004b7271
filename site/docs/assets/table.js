// Sorting the tables of members, and filtering the table of all arrays.
(() => {
  const numbers = (text) =>
    /^\(?[−-]?\d/.test(text)
      ? [...text.replaceAll("−", "-").matchAll(/(-?\d+)(?:\/(\d+))?/g)].map(([, p, q]) => p / (q ?? 1))
      : null;

  const compare = (a, b) => {
    const [x, y] = [numbers(a), numbers(b)];
    if (x && y) return x.map((value, i) => value - (y[i] ?? value)).find((gap) => gap !== 0) ?? 0;
    return !a - !b || !x - !y || a.localeCompare(b, "en", { numeric: true });
  };

  // MathML letters are italic code points; NFKC makes them plain.
  const key = (row, column) => row.cells[column].textContent.normalize("NFKC").trim().replace(/^–$/, "");

  for (const heading of document.querySelectorAll(".ra-table th[data-sort]")) {
    const button = Object.assign(document.createElement("button"), { type: "button" });
    button.append(...heading.childNodes);
    heading.append(button);
    heading.addEventListener("click", () => {
      const body = heading.closest("table").tBodies[0];
      const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
      const column = heading.cellIndex;
      body.append(...[...body.rows].sort((a, b) => direction * compare(key(a, column), key(b, column))));
    });
  }

  const form = document.querySelector(".ra-filters");
  if (!form) return;
  const rows = [...document.querySelectorAll(".ra-filtered tbody tr")].map((row) => [row, JSON.parse(row.dataset.facets)]);
  const selects = [...form.querySelectorAll("select")];
  for (const select of selects) {
    const values = new Set(rows.flatMap(([, facets]) => facets[select.name]));
    select.append(...[...values].sort(compare).map((value) => new Option(value, value)));
    const asked = new URLSearchParams(location.search).get(select.name);
    select.value = values.has(asked) ? asked : "";
  }
  const filter = () => {
    for (const [row, facets] of rows) row.hidden = selects.some(({ name, value }) => value && !facets[name].includes(value));
    form.querySelector("output").textContent = `${rows.filter(([row]) => !row.hidden).length} of ${rows.length} arrays`;
  };
  // The address holds the choices, so that Back and a reload find them. A browser may also restore them late.
  form.addEventListener("change", () => {
    const address = new URL(location);
    address.search = new URLSearchParams(selects.filter(({ value }) => value).map(({ name, value }) => [name, value]));
    history.replaceState(history.state, "", address);
    filter();
  });
  addEventListener("pageshow", filter);
  filter();
})();
