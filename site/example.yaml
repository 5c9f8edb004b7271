# The array that the home page explains.
version: 1
families:
  - id: example
    gamma: z^2
