// Search by name, by A-number, by formula and by a run of terms. The index is a script, so it also loads from disk.
(() => {
  const root = new URL("..", document.currentScript.src);
  const SHOWN = 10;
  const COMPARED = 14;
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

  let loading = null;
  const index = () =>
    (loading ??= new Promise((resolve) => {
      const onload = () => resolve(window.RIORDAN_INDEX);
      document.head.append(element("script", { src: new URL("assets/search-index.js", root), onload }));
    }));

  // Schröder, Schroeder and Schroder all become schroder.
  const fold = (text) =>
    text
      .toLowerCase()
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/[łøßđ]/g, (c) => ({ ł: "l", ø: "o", ß: "ss", đ: "d" })[c])
      .replace(/([aou])e/g, "$1")
      .replace(/ou/g, "o")
      .replace(/ll/g, "l");
  const words = (text) => fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];

  // The earlier a sequence stands on a member's page, the better a match in it.
  const inSequences = (items, test) =>
    items.flatMap((item) => {
      for (const [rank, [label, terms, numbers]] of (item.sequences ?? []).entries()) {
        const [place, penalty = 0, changes = ""] = test(`,${terms},`, numbers);
        if (place >= 0) {
          const shown = `,${terms}`.slice(place + 1, place + 90).replace(/,[^,]*$/, "").replaceAll(",", ", ");
          return [{ item, rank: 100 * penalty + rank + place / 1000, note: `${label}${changes && ` (the entry is this ${changes})`}: ${place ? "…, " : ""}${shown}, …` }];
        }
      }
      return [];
    });

  const byWords = (items, query) => {
    const wanted = words(query);
    const holds = (found) => wanted.every((word) => found.some((other) => other.startsWith(word)));
    return items.flatMap((item) => {
      item.words ??= [words(item.title), words(`${item.title} ${item.text}`)];
      if (!wanted.length || !holds(item.words[1])) return [];
      const rank = (holds(item.words[0]) ? 0 : 100) + item.words[0].length;
      return [{ item, rank, note: item.note }];
    });
  };

  // A formula is found by its terms: best from the start of a sequence, and else from further on.
  const bySeries = (items, query) => {
    const terms = window.riordanTerms(query, window.RIORDAN_SERIES, COMPARED);
    if (!terms) return [];
    const key = (list) => `,${list.join(",")},`;
    const trimmed = (list) => key(list.slice(Math.max(list.findIndex((x) => x !== "0"), 0)));
    return items.flatMap((item) => {
      const kinds = item.exponential ? [terms.scaled, terms.plain] : [terms.plain];
      const fromStart = (text) => [kinds.some((x) => text.startsWith(key(x))) ? 0 : -1];
      const shifted = (text) => [kinds.some((x) => trimmed(x).length > 24 && text.replace(/^(,0)+/, "").startsWith(trimmed(x))) ? 0 : -1, 1];
      return [...inSequences([item], fromStart), ...inSequences([item], shifted)].slice(0, 1);
    });
  };

  // One that cannot be expanded here is found as the atlas writes it, apart from spaces and signs of multiplication.
  const bare = (formula) => formula.replaceAll("**", "^").replace(/[\s*]/g, "");
  const byFormula = (items, query) =>
    items.flatMap((item) => {
      const rank = (item.formulas ?? []).findIndex(([equation]) => bare(equation.split("=")[1]) === bare(query));
      if (rank < 0) return [];
      const [equation, mark] = item.formulas[rank];
      return [{ item, rank, note: mark ? `(${mark}) ${equation}` : equation }];
    });

  const search = (items, text) => {
    const query = text.replace(/[−–]/g, "-").trim();
    const number = /^a0*(\d+)$/i.exec(query);
    const run = query.replace(/[[\]{}()…]|\.{2,}/g, " ").split(/[\s,;]+/).filter(Boolean);
    let found;
    if (number) {
      const id = `A${number[1].padStart(6, "0")}`;
      found = inSequences(items, (_, numbers) => (id in numbers ? [0, ...numbers[id]] : [-1]));
    } else if (run.length && run.every((term) => /^[-+]?\d+(\/\d+)?$/.test(term))) {
      const wanted = `,${run.join(",").replaceAll("+", "")},`;
      found = inSequences(items, (terms) => [terms.indexOf(wanted)]);
      if (run.length === 1) found.push(...byWords(items, query));
    } else if (/[+*/^(\\]/.test(query)) {
      found = [bySeries, byFormula, byWords].map((way) => way(items, query)).find((some) => some.length) ?? [];
    } else {
      found = byWords(items, query);
    }
    return found.sort((a, b) => a.rank - b.rank);
  };

  const nothingFound = (query) => {
    const sorry = element("p", { textContent: "Nothing in the atlas matches." });
    if (!window.RIORDAN_CALCULATOR) return [sorry];
    const isPair = /^\s*[([].*[a-z].*,.*[)\]]\s*$/i.test(query);
    const key = isPair ? "array" : query.includes("=") ? "equation" : "g";
    const isFormula = /[\d+*/^(]/.test(query) && !/^\s*a\d+\s*$/i.test(query);
    const href = new URL(`calculator.html${isFormula ? `#${key}=${encodeURIComponent(query.trim())}` : ""}`, root);
    return [sorry, element("a", { href, textContent: isFormula ? "Compute it in the calculator" : "Open the calculator" })];
  };

  const show = async (box, query, most) => {
    const found = search(await index(), query);
    const links = found.slice(0, most).map(({ item, note }) => {
      const link = element("a", { href: new URL(item.url, root) });
      link.append(element("strong", { textContent: item.title }), element("span", { textContent: note }));
      return link;
    });
    if (found.length > most) {
      const href = new URL(`search.html?q=${encodeURIComponent(query)}`, root);
      links.push(element("a", { href, textContent: `All ${found.length} results` }));
    }
    box.replaceChildren(...(links.length ? links : nothingFound(query)));
  };

  const form = element("form", { className: "ra-search", role: "search" });
  const input = element("input", { type: "search", name: "query", placeholder: "Search", ariaLabel: "Search", autocomplete: "off" });
  const results = element("div", { className: "ra-results", hidden: true });
  form.append(input, results);
  document.querySelector(".md-header__inner").append(form);

  const update = async () => {
    if (input.value.trim()) await show(results, input.value, SHOWN);
    results.hidden = !input.value.trim();
  };
  input.addEventListener("input", update);
  input.addEventListener("focus", () => index().then(update));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await update();
    if (!results.hidden) results.querySelector("a")?.click();
  });
  form.addEventListener("keydown", (event) => {
    const stops = [input, ...results.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      stops[stops.indexOf(document.activeElement) + step]?.focus();
    }
    if (event.key === "Escape") results.hidden = true;
  });
  document.addEventListener("click", (event) => (results.hidden ||= !form.contains(event.target)));
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && !event.target.matches("input, textarea, select")) {
      event.preventDefault();
      input.focus();
    }
  });

  const page = document.getElementById("ra-all-results");
  const asked = new URLSearchParams(location.search).get("q");
  if (page && asked) show(page, (input.value = asked), Infinity);
})();
