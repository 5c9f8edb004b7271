# The array on which the theory shows the B-rule.
version: 1
families:
  - id: example
    gamma: z^2
