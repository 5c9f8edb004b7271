// The copy buttons. A formula brings its notations along; numbers are written out here, as text.
(() => {
  const LABELS = { bibtex: "BibTeX", latex: "LaTeX", text: "Plain text", sage: "Sage", gp: "PARI/GP", mathematica: "Mathematica", maple: "Maple" };
  const tex = (number) => number.replace(/(\d+)\/(\d+)/, "\\frac{$1}{$2}");
  const list = (items, open = "[", close = "]") => open + items.join(", ") + close;

  const ofSequence = (terms) => ({
    latex: `${terms.map(tex).join(", ")}, \\dots`,
    text: terms.join(", "),
    sage: list(terms),
    gp: list(terms),
    mathematica: list(terms, "{", "}"),
    maple: list(terms),
  });

  const ofMatrix = (rows) => {
    const square = rows.map((row) => [...row, ...Array(rows.length - row.length).fill("0")]);
    const body = square.map((row) => row.map(tex).join(" & ")).join(" \\\\\n");
    const nested = list(square.map((row) => list(row)));
    return {
      latex: `\\left[\\begin{array}{*{${rows.length}}{r}}\n${body}\n\\end{array}\\right]`,
      text: rows.map((row) => row.join(", ")).join("\n"),
      sage: `matrix(QQ, ${nested})`,
      gp: `Mat([${square.map((row) => row.join(", ")).join("; ")}])`,
      mathematica: list(square.map((row) => list(row, "{", "}")), "{", "}"),
      maple: `Matrix(${nested})`,
    };
  };

  const formsOf = (button) => {
    if (button.dataset.copy === "BibTeX") return { bibtex: button.previousElementSibling.textContent };
    if (button.dataset.forms) return JSON.parse(button.dataset.forms);
    if (button.dataset.copy === "sequence") return ofSequence(button.previousElementSibling.dataset.terms.split(","));
    const rows = [...button.closest("figure").querySelector("table").rows];
    return ofMatrix(rows.map((row) => [...row.cells].map((td) => td.textContent.replace("−", "-"))));
  };

  const write = async (text) => {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A page served over plain HTTP has no clipboard object.
      const area = Object.assign(document.createElement("textarea"), { value: text });
      area.style.position = "fixed";
      document.body.append(area);
      area.select();
      document.execCommand("copy");
      area.remove();
    }
  };

  const copy = async (button, text) => {
    await write(text);
    button.classList.add("ra-done");
    button.focus();
    setTimeout(() => button.classList.remove("ra-done"), 1500);
  };

  let menu = null;
  let opener = null;
  const close = () => {
    menu?.remove();
    menu = null;
  };

  const open = (button) => {
    const forms = formsOf(button);
    opener = button;
    menu = Object.assign(document.createElement("div"), { className: "ra-menu", role: "menu" });
    for (const [key, label] of Object.entries(LABELS).filter(([key]) => key in forms)) {
      const textContent = forms.cut?.[key] ? `${label}, to O(z^${forms.cut[key]})` : label;
      const item = Object.assign(document.createElement("button"), { type: "button", role: "menuitem", textContent });
      item.addEventListener("click", () => copy(button, forms[key]));
      menu.append(item);
    }
    document.body.append(menu);
    const box = button.getBoundingClientRect();
    menu.style.left = `${scrollX + Math.min(box.left, document.documentElement.clientWidth - menu.offsetWidth - 8)}px`;
    menu.style.top = `${scrollY + box.bottom}px`;
    menu.firstChild.focus();
  };

  for (const entry of document.querySelectorAll(".ra-bibtex")) {
    const code = entry.firstChild;
    if ("page" in entry.dataset && !code.textContent.includes("url = ") && location.protocol !== "file:") {
      code.textContent = code.textContent.replace(/\n}$/, () => `,\n  url = {${location.origin}${location.pathname}}\n}`);
    }
    const button = Object.assign(document.createElement("button"), { type: "button", className: "ra-copy", ariaLabel: "Copy the BibTeX" });
    button.dataset.copy = "BibTeX";
    entry.append(button);
  }

  document.addEventListener("click", (event) => {
    document.querySelector(".ra-tapped")?.classList.remove("ra-tapped");
    event.target.closest(".ra-formula, .ra-sequence, .ra-matrix, .ra-bibtex, tr")?.classList.add("ra-tapped");
    const button = event.target.closest(".ra-copy");
    const again = menu && button === opener;
    close();
    if (button?.dataset.copy === "source") copy(button, button.previousElementSibling.textContent);
    else if (button && !again) open(button);
  });

  document.addEventListener("keydown", (event) => {
    if (!menu) return;
    const next = { ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling" }[event.key];
    if (next) {
      event.preventDefault();
      document.activeElement[next]?.focus();
    } else if (event.key === "Escape" || event.key === "Tab") {
      // Tab then goes on from the button, and not from the end of the page, where the menu is.
      close();
      opener.focus();
    }
  });
})();
