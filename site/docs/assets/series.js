// For the search box: the first terms of a formula, so that it is found however it is written.
// The terms are only a key into the index; no page shows them.
window.riordanTerms = (() => {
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
    e.low === 0 && e.terms.slice(1).every(([p]) => p === 0n) ? power(x, e.terms[0]) : exp(multiply(e, log(x)));

  const evaluate = (text, named) => {
    const names = [...Object.keys(FUNCTIONS), ...Object.keys(named)].sort((a, b) => b.length - a.length);
    const plain = text.replaceAll("**", "^").replace(/T\[(\d)\]/g, "T_$1").replace(/\\left|\\right|[\\$]/g, "").replace(/[·×]|cdot/g, "*");
    const tokens = plain.replace(/^.*[=:]/, "").replace(/[[{]/g, "(").replace(/[\]}]/g, ")").replace(/Sqrt|Exp|Log|√/g, (x) => (x === "√" ? "sqrt" : x.toLowerCase()))
      .match(new RegExp(`frac|${names.join("|")}|\\d+|\\S`, "g")) ?? [];
    const take = (...wanted) => wanted.includes(tokens[0]) && tokens.shift();
    const atom = () => {
      const token = tokens.shift();
      if (token === "(") {
        const inside = expression();
        if (!take(")")) throw new SyntaxError();
        return inside;
      }
      if (/^\d/.test(token)) return constant(whole(token));
      if (/^[xzt]$/.test(token)) return constant(ONE, 1);
      if (token === "frac") return divide(atom(), atom());
      if (token === "e" && take("^")) return exp(factor());
      if (Object.hasOwn(FUNCTIONS, token)) return FUNCTIONS[token](atom());
      if (!Object.hasOwn(named, token)) throw new SyntaxError();
      const terms = named[token].map((x) => fraction(...x.split("/").map(BigInt)));
      return tokens[0] === "(" ? compose(terms, atom()) : series(terms);
    };
    const factor = () => {
      if (take("-")) return negate(factor());
      const base = atom();
      return take("^") ? raise(base, factor()) : base;
    };
    const product = () => {
      let value = factor();
      while (tokens.length && !"+-)".includes(tokens[0])) value = take("/") ? divide(value, factor()) : (take("*"), multiply(value, factor()));
      return value;
    };
    const expression = () => {
      let value = product();
      for (let sign; (sign = take("+", "-")); ) value = add(value, sign === "-" ? negate(product()) : product());
      return value;
    };
    const value = expression();
    if (tokens.length || value.low < 0) throw new SyntaxError();
    return value;
  };

  // The coefficients, and n! times them, as the index writes terms; null if the text is no such formula.
  return (text, named, count) => {
    try {
      const value = evaluate(text, named);
      const written = (scale) => built(count, (n) => times(term(value, n), [scale(n), 1n])).map(([p, q]) => (q === 1n ? `${p}` : `${p}/${q}`));
      return end(value) < count ? null : { plain: written(() => 1n), scaled: written(factorial) };
    } catch {
      return null;
    }
  };
})();
