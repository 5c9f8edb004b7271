// The B-rule: lights up the entries that make the chosen one, and spells out their sum.
// A small entry also shows the objects that it counts.
(() => {
  const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
  const binomial = (n, k) => (k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k);
  const factor = (text) => (/[−/]/.test(text) ? `(${text})` : text);

  const enliven = (rule) => {
    const weights = rule.dataset.weights.replaceAll("-", "−").split(",");
    const reduced = "reduced" in rule.dataset;
    const lit = rule.querySelector(".ra-lit");
    const line = rule.querySelector(".ra-sum");
    const cell = (n, k) => lit.rows[n].cells[k];

    const explain = (chosen) => {
      const n = chosen.parentElement.rowIndex;
      const k = chosen.cellIndex;
      for (const td of rule.querySelectorAll("td")) td.classList.remove("ra-source", "ra-target");
      chosen.classList.add("ra-target");
      cell(n, k).classList.add("ra-target");
      line.classList.add("ra-spelled");
      if (k === 0) {
        line.textContent = `${cell(n, k).textContent} is term ${n} of g; the rule starts from this column.`;
        return;
      }
      cell(n - 1, k - 1).classList.add("ra-source");
      const parts = [cell(n - 1, k - 1).textContent];
      for (let j = 0; k + j <= n - 1 - j; j++) {
        if (weights[j] === "0") continue;
        const source = cell(n - 1 - j, k + j);
        source.classList.add("ra-source");
        const count = reduced ? [String(binomial(n - k, 2 * j + 1))] : [];
        parts.push([...count, weights[j], source.textContent].map(factor).join("·"));
      }
      line.textContent = `${cell(n, k).textContent} = ${parts.join(" + ")}`;
    };

    // The pictures are those of the chosen entry. They hide while the pointer is on another, and return with it.
    const counted = rule.querySelector(".ra-counted");
    const place = (td) => `${td.parentElement.rowIndex},${td.cellIndex}`;
    const figures = new Map([...rule.querySelectorAll("template")].map((figure) => [figure.dataset.entry, figure]));
    let drawn = null;
    const point = (td) => {
      explain(td);
      if (counted) counted.style.visibility = td === drawn ? "" : "hidden";
    };
    const choose = (td) => {
      drawn = td?.classList.contains("ra-drawn") ? td : null;
      counted?.replaceChildren(drawn ? figures.get(place(td)).content.cloneNode(true) : "");
      if (td) point(td);
    };

    for (const [i, matrix] of rule.querySelectorAll(".ra-pointer").entries()) {
      const cells = [...matrix.querySelectorAll("td")];
      matrix.addEventListener("mouseleave", () => drawn && point(drawn));
      for (const td of cells) {
        // A matrix is one tab stop: the entry that last had the focus.
        td.tabIndex = td === cells[0] ? 0 : -1;
        td.classList.toggle("ra-drawn", i === 0 && figures.has(place(td)));
        td.addEventListener("mouseenter", () => point(td));
        td.addEventListener("click", () => choose(td));
        td.addEventListener("focus", () => {
          for (const other of cells) other.tabIndex = other === td ? 0 : -1;
          if (td !== drawn) choose(null);
          point(td);
        });
        td.addEventListener("keydown", (event) => {
          if (event.altKey || event.ctrlKey || event.metaKey) return;
          const step = STEPS[event.key];
          if (step) {
            const row = matrix.rows[td.parentElement.rowIndex + step[0]];
            row?.cells[Math.min(td.cellIndex + step[1], row.cells.length - 1)]?.focus();
          } else if (event.key === "Enter" || event.key === " ") choose(td);
          else return;
          event.preventDefault();
        });
      }
    }
  };

  document.querySelectorAll(".ra-rule").forEach(enliven);
  document.addEventListener("ra-content", ({ detail }) => detail.querySelectorAll(".ra-rule").forEach(enliven));
})();
