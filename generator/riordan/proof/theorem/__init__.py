"""The theorem on one array or family: g(z) g(-f) = 1 and f - z = z f B(z f), verified from the formulas.

`formulas` puts them in a form that a reader can check, with each series defined by an equation.
`verification` works both identities out, and `steps` is what it keeps. A printed proof and a certificate are
made of those.
"""
