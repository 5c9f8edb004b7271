// Search by name, by A-number, by formula and by a run of terms. The index is a script, so it also loads from disk.
(() => {
  const root = new URL("..", document.currentScript.src);
  const SHOWN = 10;
  const COMPARED = 14;
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

  // Gives null if it fails to load, and is then tried again.
  let loading = null;
  const index = () =>
    (loading ??= new Promise((resolve) => {
      const done = () => {
        if (!window.RIORDAN_INDEX) loading = null;
        resolve(window.RIORDAN_INDEX ?? null);
      };
      document.head.append(element("script", { src: new URL("assets/search-index.js", root), onload: done, onerror: done }));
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

  const asTitle = (text) => fold(text).replace(/[−–]/g, "-").replaceAll("’", "'").replace(/\s/g, "");
  // What one reader calls a matrix, another calls a triangle. So these words need not occur.
  const GENERIC = new Set(words("the of s sequence sequences number numbers matrix triangle array riordan"));

  // A link names its match by an A-number or by the first terms, and `reveal` finds that on the page.
  const anchor = (terms) => `terms=${terms.split(",", 10).join(",")}`;

  // The earlier a sequence stands on a member's page, the better a match in it.
  const inSequences = (items, test) =>
    items.flatMap((item) => {
      for (const [rank, [label, terms, numbers]] of (item.sequences ?? []).entries()) {
        const [place, penalty = 0, changes = ""] = test(`,${terms},`, numbers, label);
        if (place >= 0) {
          const shown = `,${terms}`.slice(place + 1, place + 90).replace(/,[^,]*$/, "").replaceAll(",", ", ");
          const note = `${label}${changes && ` (the entry is this ${changes})`}: ${place ? "…, " : ""}${shown}, …`;
          return [{ item, rank: 100 * penalty + rank + place / 1000, note, at: anchor(terms) }];
        }
      }
      return [];
    });

  const byWords = (items, query) => {
    const [all, title] = [words(query), asTitle(query)];
    const telling = all.filter((word) => !GENERIC.has(word));
    const needed = telling.length ? telling : all;
    const holds = (found, wanted) => wanted.every((word) => found.some((other) => other.startsWith(word)));
    return items.flatMap((item) => {
      const [inTitle, inText] = (item.words ??= [words(item.title), words(`${item.title} ${item.text}`)]);
      if (!all.length || !holds(inText, needed)) return [];
      const grade = [asTitle(item.title) === title, holds(inTitle, needed), holds(inText, all), true].indexOf(true);
      return [{ item, rank: 100 * grade + inTitle.length + (holds(inTitle, all) ? 0 : 0.5), note: item.note }];
    });
  };

  // A formula is found by its terms: best from the start of a sequence, and else from further on.
  const key = (list) => `,${list.join(",")},`;
  const bySeries = (items, { series: [terms], exponential, name }) => {
    const trimmed = (list) => key(list.slice(Math.max(list.findIndex((x) => x !== "0"), 0)));
    // In the OEIS any series is called A, but f and B mean ours.
    const fits = (label) => !["f", "B"].includes(name) || label === name;
    return items.flatMap((item) => {
      const kinds = item.exponential ? [terms.scaled, terms.plain] : [exponential ? terms.scaled : terms.plain];
      const fromStart = (text, _, label) => [fits(label) && kinds.some((x) => text.startsWith(key(x))) ? 0 : -1];
      const isShift = (text) => kinds.some((x) => trimmed(x).length > 24 && text.replace(/^(,0)+/, "").startsWith(trimmed(x)));
      const shifted = (text, _, label) => [fits(label) && isShift(text) ? 0 : -1, 1];
      return [...inSequences([item], fromStart), ...inSequences([item], shifted)].slice(0, 1);
    });
  };

  // Square brackets mean an exponential array, but not all who write them know that: the other kind comes after.
  const byPair = (items, { series, exponential }) =>
    items.flatMap((item) => {
      const has = (name, terms) =>
        item.sequences?.some(([label, text]) => label === name && `,${text},`.startsWith(key(item.exponential ? terms.scaled : terms.plain)));
      if (!has("g", series[0]) || !has("f", series[1])) return [];
      const note = `The ${item.exponential ? "exponential" : "ordinary"} array with this g and f`;
      return [{ item, rank: item.exponential === exponential ? 0 : 1, note }];
    });

  // One that cannot be expanded here is found as the atlas writes it, apart from spaces and signs of multiplication.
  const bare = (formula) => formula.replaceAll("**", "^").replace(/[\s*]/g, "");
  const byFormula = (items, query) =>
    items.flatMap((item) => {
      const rank = (item.formulas ?? []).findIndex(([equation]) => [equation, equation.split("=")[1]].map(bare).includes(bare(query)));
      if (rank < 0) return [];
      const [equation, mark] = item.formulas[rank];
      const sequence = item.sequences.find(([label]) => equation.startsWith(`${label} =`));
      return [{ item, rank, note: mark ? `(${mark}) ${equation}` : equation, at: sequence && anchor(sequence[1]) }];
    });

  // A title may hold signs too, and a name may be followed by values, as in "pascal b=2".
  const isMathematics = (items, query) => {
    const hasWord = /\p{L}{3}/u.test(query);
    const title = asTitle(query);
    if (items.some((item) => (hasWord ? asTitle(item.title).includes(title) : asTitle(item.title) === title))) return false;
    const rest = hasWord ? query.replace(/[\s,]\p{L}\s*=\s*-?\d+(\/\d+)?(?=,|\s+\p{L}|$)/gu, "") : query;
    return /[+*/^\\=√·×⁰¹²³⁴-⁹]|\S[([]|^[([]|^\p{L}_|[\d)]\s*-\s*[xzt]\b|\b[xzt]\s*-\s*\d|\d[xz]\b/u.test(rest);
  };

  // An address of the OEIS stands for its entry, or for what it searches.
  const withoutAddress = (text) => {
    const [, path, parameters] = /^(?:https?:\/\/)?(?:www\.)?oeis\.org\/([^?#\s]*)(\?[^#]*)?/i.exec(text) ?? [];
    return /^a\d+/i.exec(path ?? "")?.[0] ?? new URLSearchParams(parameters).get("q") ?? text;
  };

  // Gives null for mathematics that cannot be read here.
  const search = (items, text) => {
    const query = withoutAddress(text.trim()).replace(/[−–]/g, "-").trim();
    const number = /^(?:id:\s*|oeis:?\s*)?a0*(\d+)[.,]?$/i.exec(query);
    const run = query.replace(/[[\]{}()…]|\.{2,}|\.$/g, " ").split(/[\s,;]+/).filter(Boolean);
    if (number) {
      const at = `A${number[1].padStart(6, "0")}`;
      return inSequences(items, (_, numbers) => (at in numbers ? [0, ...numbers[at]] : [-1])).map((match) => ({ ...match, at }));
    }
    if (run.length && run.every((term) => /^[-+]?\d+(\/\d+)?$/.test(term))) {
      const wanted = `,${run.join(",").replaceAll("+", "")},`;
      return [...inSequences(items, (terms) => [terms.indexOf(wanted)]), ...(run.length === 1 ? byWords(items, query) : [])];
    }
    if (!isMathematics(items, query)) return byWords(items, query);
    const read = window.riordanRead(query, window.RIORDAN_SERIES, COMPARED);
    const byTerms = read ? (read.series.length === 2 ? byPair : bySeries)(items, read) : [];
    const found = byTerms.length ? byTerms : byFormula(items, query);
    return read || found.length ? found : null;
  };

  const nothingFound = (query, wasRead) => {
    const sorry = element("p", { textContent: wasRead ? "Nothing in the atlas matches." : "The search cannot read this formula." });
    if (!window.RIORDAN_CALCULATOR) return [sorry];
    const isPair = /^\s*[([].*[a-z].*,.*[)\]]\s*$/i.test(query);
    const key = isPair ? "array" : query.includes("=") ? "equation" : "g";
    const isFormula = !wasRead || (/[\d+*/^(]/.test(query) && !/a\d+[.,]?\s*$|oeis\.org/i.test(query));
    const href = new URL(`calculator.html${isFormula ? `#${key}=${encodeURIComponent(query.trim())}` : ""}`, root);
    return [sorry, element("a", { href, textContent: isFormula ? "Compute it in the calculator" : "Open the calculator" })];
  };

  const show = async (box, query, most) => {
    const items = await index();
    if (!items) {
      box.replaceChildren(element("p", { role: "alert", textContent: "The index of the search failed to load. Type to try again." }));
      return;
    }
    const found = search(items, query)?.sort((a, b) => a.rank - b.rank);
    if (!found?.length) {
      box.replaceChildren(...nothingFound(query, Boolean(found)));
      return;
    }
    const links = found.slice(0, most).map(({ item, note, at }) => {
      const link = element("a", { href: new URL(item.url + (at ? `#${at}` : ""), root) });
      link.append(element("strong", { textContent: item.title }), element("span", { textContent: note }));
      return link;
    });
    if (found.length > most) {
      const href = new URL(`search.html?q=${encodeURIComponent(query)}`, root);
      links.push(element("a", { href, textContent: `All ${found.length} results` }));
    }
    box.replaceChildren(...links);
  };

  // Opens the folds round the match that the address names, and marks it.
  const reveal = () => {
    const [, number, terms] = /^#(?:(A\d+)|terms=([-\d/,]+))$/.exec(location.hash) ?? [];
    if (!number && !terms) return;
    const agree = (a, b) => `${a},`.startsWith(`${b},`) || `${b},`.startsWith(`${a},`);
    const match = [...document.querySelectorAll(".ra-link .ra-oeis, .ra-sequence .ra-terms")]
      .find((x) => (number ? x.textContent === number : agree(x.dataset.terms, terms)))?.parentElement;
    if (!match) return;
    for (let fold = match; (fold = fold.parentElement.closest("details")); ) fold.open = true;
    document.querySelector(".ra-match")?.classList.remove("ra-match");
    match.classList.add("ra-match");
    match.animate({ backgroundColor: ["#fc46", "#fc46", "transparent"] }, 3000);
    match.tabIndex = -1;
    match.focus({ preventScroll: true });
    const { top, bottom } = match.getBoundingClientRect();
    if (top < innerHeight / 8 || bottom > innerHeight) match.scrollIntoView({ block: "center" });
  };
  addEventListener("load", reveal);
  addEventListener("hashchange", reveal);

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
  input.addEventListener("focus", ({ relatedTarget }) => form.contains(relatedTarget) || (index(), update()));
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
    if (event.key === "Escape") {
      input.focus();
      results.hidden = true;
    }
  });
  // A result may lie on this very page.
  results.addEventListener("click", ({ target }) => {
    const link = target.closest("a");
    if (link) results.hidden = true;
    if (link?.href === location.href) reveal();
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
