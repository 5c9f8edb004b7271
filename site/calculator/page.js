// The calculator's form. The address holds the question, and a worker answers it.
(() => {
  const workerAddress = new URL("worker.mjs", document.currentScript.src);
  const form = document.getElementById("ra-calculator");
  const [status, bar, reading, mistake, result] = ["status", "progress", "reading", "error", "answer"].map((id) => document.getElementById(`ra-${id}`));
  const { kind, formula, family, second, values, symbols, exponential, terms, rows, notation, stop } = form.elements;
  const plainFields = { values, symbols, terms, rows, notation };
  const kinds = [...kind.options].map((option) => option.value);
  const HEADINGS = { limit: "This is too large for the calculator, and may be right all the same:", internal: "The calculator has made a mistake:" };

  if (location.protocol === "file:") {
    document.getElementById("ra-from-disk").hidden = false;
    form.hidden = true;
    return;
  }

  // An address that was typed by hand has plain plus signs; one that a program made may have them for spaces.
  const decoded = (text) => {
    const spaced = /%2B/i.test(location.hash) ? text.replaceAll("+", " ") : text;
    try {
      return decodeURIComponent(spaced);
    } catch {
      return spaced;
    }
  };
  const fromAddress = () =>
    Object.fromEntries(
      location.hash.slice(1).split("&").filter(Boolean).map((part) => {
        const [key, ...rest] = part.split("=");
        return [decoded(key).replace("exp_", "exp-").replace(/^B$/, "b"), decoded(rest.join("="))];
      }),
    );
  const asAddress = (fields) => Object.entries(fields).map(([key, text]) => `${key}=${encodeURIComponent(text)}`).join("&");

  const choice = () => kind.selectedOptions[0].dataset;
  // Only a textarea keeps the lines of a paste, and only an input suggests names.
  const box = () => (kind.value === "family" ? family : formula);
  const fitBox = () => (formula.rows = Math.min(formula.value.split("\n").length, 10));
  const arrange = () => {
    for (const input of [formula, family]) input.hidden = input.disabled = input !== box();
    fitBox();
    box().placeholder = choice().example;
    form.querySelector("[data-label=formula]").textContent = choice().label;
    form.querySelector("[data-label=second]").textContent = choice().secondLabel ?? "";
    second.closest("label").hidden = !choice().second;
    exponential.closest("label").hidden = "fixedKind" in choice();
  };

  const fromForm = () => {
    const fields = { [kind.value]: box().value };
    if (choice().second) fields[choice().second] = second.value;
    for (const [key, input] of Object.entries(plainFields)) fields[key] = input.value;
    if (exponential.checked && !("fixedKind" in choice())) fields.exponential = "1";
    return Object.fromEntries(Object.entries(fields).filter(([, text]) => text.trim()));
  };

  const toForm = (fields) => {
    // Beside another definition than g, b is a parameter.
    const givesB = "b" in fields && !kinds.some((key) => key in fields && !["g", "b"].includes(key));
    kind.value = givesB ? "b" : (kinds.find((key) => key !== "b" && key in fields) ?? kind.value);
    formula.value = family.value = fields[kind.value] ?? "";
    second.value = fields[choice().second] ?? "";
    for (const [key, input] of Object.entries(plainFields)) input.value = fields[key] ?? "";
    const known = [...kinds.filter((key) => givesB || key !== "b"), ...Object.keys(plainFields), "f", "exponential"];
    const parameters = Object.entries(fields).filter(([key]) => !known.includes(key));
    values.value = [values.value, ...parameters.map((pair) => pair.join("="))].join(" ").trim();
    exponential.checked = !/^(0|false|no)$/i.test(fields.exponential ?? "0");
    arrange();
  };

  let worker = null;
  let isReady = false;
  let isBusy = false;
  let answered = null;
  let asked = null;

  const say = (words, step) => {
    status.textContent = words;
    bar.hidden = !words || step === undefined;
    if (step) bar.value = step;
    else bar.removeAttribute("value");
  };
  const setBusy = (busy) => {
    isBusy = busy;
    if (!busy && document.activeElement === stop) box().focus();
    stop.hidden = !busy;
    result.ariaBusy = busy;
  };
  const discard = () => {
    worker?.terminate();
    worker = null;
    isReady = false;
    setBusy(false);
  };

  const element = (tag, textContent, className = "") => Object.assign(document.createElement(tag), { textContent, className });

  // A fault of ours marks no field. The pointer is a part of a formula, and a place in it.
  const showMistake = ({ error, outcome, field, pointer, notes = [] }) => {
    const quoted = pointer ? [pointer.shown, `${" ".repeat(pointer.offset)}^`] : [];
    mistake.replaceChildren(
      ...(outcome in HEADINGS ? [element("span", HEADINGS[outcome])] : []),
      ...error.split("\n").map((line) => element("span", line)),
      ...quoted.map((line) => element("span", `    ${line}`, "ra-quoted")),
      ...notes.map((note) => element("span", `Note: ${note}`)),
    );
    mistake.dataset.outcome = outcome ?? "";
    mistake.hidden = false;
    if (outcome !== "input" && !(outcome === "limit" && field)) return;
    const input = field && field === choice().second ? second : (plainFields[field] ?? box());
    input.ariaInvalid = true;
    if (pointer && input.value.includes(pointer.shown)) {
      const place = input.value.indexOf(pointer.shown) + pointer.offset;
      input.focus();
      input.setSelectionRange(place, place + 1);
    }
  };

  const showAnswer = ({ html, record, notes }) => {
    // The engine's templates escape all that came from the reader.
    result.innerHTML = html;
    result.querySelector("#ra-notes").replaceChildren(...notes.map((note) => element("p", `Note: ${note}`, "ra-note")));
    result.querySelector("#ra-json code").textContent = record;
    document.dispatchEvent(new CustomEvent("ra-content", { detail: result }));
  };

  const showReading = ({ reading: words, offers }) => {
    const links = offers.map((offer) => Object.assign(element("a", offer.words), { href: `#${asAddress(offer.address)}` }));
    reading.replaceChildren(words, ...links.flatMap((link) => [" ", link]));
    reading.hidden = !words && !links.length;
  };

  const showFile = ({ file, text, error }) => {
    const fold = result.querySelector(`[data-file=${file}]`);
    if (!fold) return;
    fold.querySelector("code").textContent = text ?? error;
    if (text) Object.assign(fold.querySelector("a[download]"), { href: URL.createObjectURL(new Blob([text])), hidden: false });
  };

  // On a phone the form fills the screen.
  const bringIntoView = () => {
    if (!mistake.hidden) mistake.scrollIntoView({ block: "nearest" });
    else if (result.getBoundingClientRect().top > 0.7 * innerHeight) (reading.hidden ? result : reading).scrollIntoView();
  };

  const fail = (failure, whileLoading) => {
    discard();
    say("");
    const cause = /memory|alloc|abort|exit|call stack|out of bounds/i.test(failure)
      ? "The engine ran out of memory. Ask for fewer terms or rows, or for a smaller formula."
      : "The engine failed on this input.";
    showMistake({ error: `${whileLoading ? "The engine could not be loaded." : cause}\n${failure.trim().split("\n").at(-1)}` });
    bringIntoView();
  };

  const receive = ({ data }) => {
    if (data.step) say(`${data.words}…`, data.step);
    if (data.ready) {
      isReady = true;
      if (isBusy) say("Computing…", 0);
      else say("Ready.");
    }
    if (data.failure) fail(data.failure, data.loading);
    if (data.answer) {
      setBusy(false);
      say(data.answer.error ? "" : "Done.");
      if (data.answer.file) return showFile(data.answer);
      showReading(data.answer);
      if (data.answer.error) showMistake(data.answer);
      else showAnswer(data.answer);
      bringIntoView();
    }
  };

  const begin = () => {
    worker = new Worker(workerAddress, { type: "module" });
    worker.onmessage = receive;
    worker.onerror = (event) => fail(event.message ?? "A file of the calculator is missing.", !isReady);
    say("Loading…", 0);
  };

  const send = (request) => {
    if (!worker) begin();
    setBusy(true);
    if (isReady) say("Computing…", 0);
    worker.postMessage(request);
  };

  const clear = () => {
    if (isBusy) discard();
    mistake.hidden = reading.hidden = true;
    for (const input of form.elements) input.ariaInvalid = null;
    result.replaceChildren();
  };

  const ask = (fields) => {
    clear();
    answered = location.hash;
    send((asked = fields));
  };

  // Other fragments are places in the page.
  const follow = () => {
    const fields = fromAddress();
    if (!location.hash && asked) {
      clear();
      form.reset();
      arrange();
      say("");
      answered = asked = null;
    }
    if (location.hash === answered || !kinds.some((key) => fields[key])) return;
    toForm(fields);
    ask(fields);
  };

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const fields = fromForm();
    if (location.hash !== `#${asAddress(fields)}`) history.pushState(null, "", `#${asAddress(fields)}`);
    if (!isBusy || location.hash !== answered) ask(fields);
  });
  stop.addEventListener("click", () => {
    discard();
    answered = null;
    say("Stopped.");
  });
  kind.addEventListener("change", arrange);
  for (const input of [formula, family]) {
    input.addEventListener("input", () => {
      (input === formula ? family : formula).value = input.value;
      fitBox();
    });
  }
  formula.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    form.requestSubmit();
  });
  result.addEventListener(
    "toggle",
    ({ target }) => {
      if (target.open && target.dataset.file && !target.querySelector("code").textContent) send({ ...asked, _file: target.dataset.file });
    },
    true,
  );
  // A link to a place in the page must not take the question out of the address.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    const place = link?.pathname === location.pathname && document.getElementById(decoded(link.hash.slice(1)));
    if (!place || answered === null) return;
    event.preventDefault();
    place.closest("details")?.setAttribute("open", "");
    if (!place.hasAttribute("tabindex")) place.tabIndex = -1;
    place.focus({ preventScroll: true });
    place.scrollIntoView();
  });
  addEventListener("hashchange", follow);
  addEventListener("popstate", follow);
  arrange();
  follow();
  if (!worker) begin();
})();
