# Remarks on numbers that do not agree. docs/extending.md describes the keys.
- table: "1"
  cell: UC \S+ se$
  cause: The numerical Hessian does not give it under either likelihood.
