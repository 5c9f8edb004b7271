// For the search box: the first terms of a formula, so that it is found however it is written.
// The terms are only a key into the index; no page shows them. This reads a part of what the product reads,
// and tests/render/readings.yaml holds the two together.
window.riordanRead = (() => {
  const KNOWN = 24;
  const gcd = (a, b) => (b ? gcd(b, a % b) : a < 0n ? -a : a);
  const fraction = (p, q = 1n) => {
    const common = gcd(p, q) * (q < 0n ? -1n : 1n);
    if (q === 0n || p.toString(16).length > 2000) throw new RangeError();
    return [p / common, q / common];
  };
  const [ZERO, ONE] = [fraction(0n), fraction(1n)];
  const whole = (n) => fraction(BigInt(n));
  const plus = ([a, b], [c, d]) => fraction(a * d + c * b, b * d);
  const times = ([a, b], [c, d]) => fraction(a * c, b * d);
  const over = (x, [c, d]) => times(x, [d, c]);
  const sum = (count, term) => Array.from({ length: count }, (_, i) => term(i)).reduce(plus, ZERO);
  const root = (n, q) => {
    const found = BigInt(Math.round(Math.sign(Number(n)) * Math.abs(Number(n)) ** (1 / Number(q))));
    if (found ** q !== n) throw new RangeError();
    return found;
  };

  // A series is z^low times a list of terms, which is as long as they are known.
  const series = (terms, low = 0) => {
    const zeros = terms.findIndex(([p]) => p !== 0n);
    return zeros < 0 ? { low: low + terms.length, terms: [] } : { low: low + zeros, terms: terms.slice(zeros) };
  };
  const constant = (c, low = 0) => series([c, ...Array(KNOWN - 1).fill(ZERO)], low);
  const end = (x) => x.low + x.terms.length;
  const term = (x, n) => x.terms[n - x.low] ?? ZERO;
  const built = (count, next) => {
    const terms = [];
    while (terms.length < count) terms.push(next(terms.length, terms));
    return terms;
  };
  const add = (x, y) => {
    const low = Math.min(x.low, y.low);
    return series(built(Math.min(end(x), end(y)) - low, (n) => plus(term(x, low + n), term(y, low + n))), low);
  };
  const multiply = (x, y) =>
    series(built(Math.min(x.terms.length, y.terms.length), (n) => sum(n + 1, (i) => times(x.terms[i], y.terms[n - i]))), x.low + y.low);
  const negate = (x) => multiply(constant(whole(-1)), x);
  const power = ({ low, terms }, [p, q]) => {
    if (!terms.length && q === 1n && p > 0n && p <= 999n) return series([], low * Number(p));
    if (!terms.length || BigInt(low) % q || p > 999n || p < -999n || q > 99n) throw new RangeError();
    const [top, bottom] = terms[0].map((n) => root(n, q) ** (p < 0n ? -p : p));
    const weight = (n, i) => times(plus(times([p, q], whole(i)), whole(i - n)), terms[i]);
    const next = (n, y) => over(sum(n, (i) => times(weight(n, i + 1), y[n - 1 - i])), times(whole(n), terms[0]));
    const first = p < 0n ? fraction(bottom, top) : fraction(top, bottom);
    return series(built(terms.length, (n, y) => (n ? next(n, y) : first)), (low * Number(p)) / Number(q));
  };
  const divide = (x, y) => multiply(x, power(y, whole(-1)));
  const compose = (outer, x) => {
    if (x.low < 1) throw new RangeError();
    return outer.reduceRight((total, c) => add(c[0] ? constant(c) : series([], KNOWN), multiply(total, x)), series([]));
  };
  const factorial = (n) => (n ? BigInt(n) * factorial(n - 1) : 1n);
  const taylor = (signs) => (x) => compose(built(KNOWN, (n) => fraction(BigInt(signs[n % 4]), factorial(n))), x);
  const [exp, sin, cos, sinh, cosh] = [[1, 1, 1, 1], [0, 1, 0, -1], [1, 0, -1, 0], [0, 1, 0, 1], [1, 0, 1, 0]].map(taylor);
  const log = (x) => compose(built(KNOWN, (n) => (n ? fraction(n % 2 ? 1n : -1n, BigInt(n)) : ZERO)), add(x, constant(whole(-1))));
  const FUNCTIONS = {
    sqrt: (x) => power(x, fraction(1n, 2n)), exp, log, ln: log, sinh, cosh, sin, cos,
    tanh: (x) => divide(sinh(x), cosh(x)), tan: (x) => divide(sin(x), cos(x)), sec: (x) => power(cos(x), whole(-1)),
  };
  const raise = (x, e) =>
    e.low === 0 && e.terms.length === KNOWN && e.terms.slice(1).every(([p]) => p === 0n) ? power(x, e.terms[0]) : exp(multiply(e, log(x)));

  const CLOSING = { "(": ")", "[": "]", "{": "}" };
  const refuse = () => {
    throw new SyntaxError();
  };

  // The spellings of LaTeX, of the OEIS and of computer algebra become one.
  const respelled = (text) =>
    text
      .replace(/[⁻⁺]?[⁰¹²³⁴-⁹]+/g, (raised) => `^{${raised}}`)
      .normalize("NFKC")
      .replace(/[−–]/g, "-")
      .replace(/\\(left|right|displaystyle|[bB]igg?[lr]?)\b|\\[,;! ()[\]]|\$/g, " ")
      .replace(/\\[dt]frac/g, "frac")
      .replace(/[·⋅×]|\\cdot|\\times/g, "*")
      .replaceAll("\\", " ")
      .replaceAll("**", "^")
      .replace(/T(?:\[(\d)\]|_\{(\d)\})/g, "T_$1$2")
      .replace(/Sqrt|Exp|Log|√/g, (x) => (x === "√" ? "sqrt" : x.toLowerCase()))
      .replace(/[.;]\s*$/, "")
      .trim();

  // `named` has the series that may stand by name. Whatever reads two ways is refused.
  const evaluate = (text, named) => {
    const names = [...Object.keys(FUNCTIONS), ...Object.keys(named)].sort((a, b) => b.length - a.length);
    const tokens = text.match(new RegExp(`frac|${names.join("|")}|\\d+|\\S`, "g")) ?? [];
    const ahead = (pattern) => pattern.test(tokens.join(" "));
    const take = (...wanted) => wanted.includes(tokens[0]) && tokens.shift();
    const factorFollows = () => tokens.length && !"+-*/)]}".includes(tokens[0]);
    let variable;
    const bracket = (...opening) => {
      const opened = take(...opening) || refuse();
      const inside = expression();
      if (!take(CLOSING[opened])) refuse();
      // As in [z^2]C, and in a root with an index.
      return opened === "[" && factorFollows() && tokens[0] !== "^" ? refuse() : inside;
    };
    const argument = () => (ahead(/^[xzt]($| [-+)\]}])/) ? atom() : bracket("(", "[", "{"));
    const applied = (outer) => compose(built(end(outer), (n) => term(outer, n)), bracket("("));
    const atom = () => {
      if (Object.hasOwn(CLOSING, tokens[0])) return bracket(tokens[0]);
      if (ahead(/^\d+ frac \{ \d+ \} \{ \d+ \}/)) refuse();
      const token = tokens.shift();
      if (/^\d/.test(token)) return constant(whole(token));
      if (/^[xzt]$/.test(token)) return (variable ??= token) === token ? constant(ONE, 1) : refuse();
      if (token === "frac") return divide(bracket("{"), bracket("{"));
      if (token === "e" && take("^")) return exp(exponent());
      if (Object.hasOwn(FUNCTIONS, token)) return FUNCTIONS[token](argument());
      if (!Object.hasOwn(named, token)) refuse();
      if (ahead(/^\^ (\d+|\{ \d+ \}) \(/) && take("^")) {
        const e = atom();
        return raise(applied(named[token]), e);
      }
      if (ahead(/^\^ (- \d+|[({] [^)}]*(\) )?[)}]) \(/)) refuse();
      return tokens[0] === "(" ? applied(named[token]) : named[token];
    };
    const exponent = () => (ahead(/^(- )?1 \/ \d/) ? refuse() : factor());
    const factor = () => {
      if (take("-")) return negate(factor());
      const base = atom();
      return take("^") ? raise(base, exponent()) : base;
    };
    const product = () => {
      let value = factor();
      for (;;) {
        if (take("/")) {
          value = divide(value, factor());
          if (factorFollows()) refuse();
        } else if (take("*") || (factorFollows() && !ahead(/^\d/))) value = multiply(value, factor());
        else return value;
      }
    };
    const expression = () => {
      let value = product();
      for (let sign; (sign = take("+", "-")); ) value = add(value, sign === "-" ? negate(product()) : product());
      return value;
    };
    const value = expression();
    return tokens.length || value.low < 0 ? refuse() : value;
  };

  // From no known term, each round of name = right must give more. Then no other power series solves it.
  const solve = (name, right, named, count) => {
    let value = series([]);
    while (end(value) < count) {
      const next = evaluate(right, { ...named, [name]: value });
      value = end(next) > end(value) ? next : refuse();
    }
    return value;
  };

  // The coefficients, and n! times them, as the index writes terms.
  const listed = (value, count) => {
    const written = (scale) => built(count, (n) => times(term(value, n), [scale(n), 1n])).map(([p, q]) => (q === 1n ? `${p}` : `${p}/${q}`));
    return end(value) < count ? refuse() : { plain: written(() => 1n), scaled: written(factorial) };
  };

  // Gives the terms of one series, with the `name` that the text has for it, or of the two of a pair; else null.
  return (text, standard, count) => {
    const named = {};
    for (const [name, terms] of Object.entries({ c: standard.C, ...standard })) {
      named[name] = series(terms.map((x) => fraction(...x.split("/").map(BigInt))));
    }
    const [, kind, body] = /^(?:([eo]?)\.?g\.f\.\s*:?\s*)?(?:\w\(\w\) satisfies:?\s*)?(.*)$/is.exec(respelled(text));
    const attempt = (parts, exponential, name) => {
      try {
        const values = parts.map((part) => (name ? solve(name, part, named, count) : evaluate(part, named)));
        return { series: values.map((value) => listed(value, count)), exponential, name };
      } catch {
        return null;
      }
    };
    const pair = /^\((.*),(.*)\)$/s.exec(body) ?? /^\[(.*),(.*)\]$/s.exec(body);
    const bare = /^(.*),(.*)$/s.exec(body);
    if (bare) return (pair && attempt(pair.slice(1), body[0] === "[")) ?? attempt(bare.slice(1), false);
    const [, name, right] = /^(?:([A-Za-su-wy])\s*(?:\([xzt]\))?\s*:?=)?(.*)$/s.exec(body);
    return attempt([right], /e/i.test(kind ?? ""), name);
  };
})();
