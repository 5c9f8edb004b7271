// The B-rule: lights up the entries that make the chosen one, and spells out their sum.
// A small entry also shows the objects that it counts.
(() => {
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

    const matrix = rule.querySelector(".ra-pointer");
    for (const figure of rule.querySelectorAll("template")) {
      const [n, k] = figure.dataset.entry.split(",");
      const td = matrix.rows[n].cells[k];
      const draw = () => rule.querySelector(".ra-counted").replaceChildren(figure.content.cloneNode(true));
      td.classList.add("ra-drawn");
      td.addEventListener("click", draw);
      td.addEventListener("keydown", (event) => event.key === "Enter" && draw());
    }

    for (const td of rule.querySelectorAll(".ra-pointer td")) {
      td.tabIndex = 0;
      for (const event of ["mouseenter", "focus", "click"]) td.addEventListener(event, () => explain(td));
    }
  };

  document.querySelectorAll(".ra-rule").forEach(enliven);
  document.addEventListener("ra-content", ({ detail }) => detail.querySelectorAll(".ra-rule").forEach(enliven));
})();
