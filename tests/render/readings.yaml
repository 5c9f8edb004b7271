# Texts that the product and the search box both get. Each has its first six coefficients,
# from the OEIS or by hand, or is refused by both.
read:
  - terms: 1, 1, 2, 3, 5, 8 # A000045
    texts: ['1/(1-x-x²)', 'G.f.: 1/(1-x-x^2).', '\dfrac{1}{1-x-x^{2}}', '$\left(1-z-z^2\right)^{-1}$', '(1−t−t**2)⁻¹', 'F']
  - terms: 1, 1, 2, 5, 14, 42 # A000108
    texts: ['c(x)', '(1-√(1-4x))/(2x)', '(1-Sqrt[1-4x])/(2x)', 'A(x) = 1+x*A(x)^2', 'g = 1/(1-z*g)',
            'G.f. A(x) satisfies A(x) = 1 + x*A(x)^2.']
  - terms: 1, 2, 5, 14, 42, 132
    texts: ['c(x)^2', 'C^2(x)', 'C(x)C(x)', 'C \cdot C']
  - terms: 1, 1, 3, 12, 55, 273 # A001764
    texts: ['g = 1+z*g^3', 'T[3]', 'T_{3}']
  - terms: 1, 2, 2, 2, 2, 2
    texts: ['1/(1-z)*(1+z)', '\frac{1}{1-x}(1+x)']
  - terms: 1, 0, 1, 0, 1, 0
    texts: ['1/((1-z)(1+z))']
  - terms: 1, 1, 1/2, 1/6, 1/24, 1/120
    texts: ['e^x', 'exp(x)']
  - terms: 1, 1, 3/2, 8/3, 125/24, 54/5 # (n+1)^(n-1)/n!
    texts: ['g = exp(z*g)']
refused: ['1/(1-z)(1+z)', '1/2x', '1/(1-x)x', '(1-4x)^1/2', 'sqrt 1-4x', 'sin x^2', 'x2', '(1+x]', '1/(1-x*t)',
          '[x^2]C', '2\frac{1}{2}', 'C^{(2)}(x)', 'C(1+x)', '1/x', 'g = g']
