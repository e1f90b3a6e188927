# Remarks on numbers that do not agree. docs/extending.md describes the keys.
- table: "1"
  cell: UC \S+ se$
  cause: The numerical Hessian does not give it under either likelihood.
- table: "2"
  cell: Employment .* power LMC bootstrap
  cause: The paper prints the same figure in the cell above it.
- table: "2"
  cell: (KPSS|LMC) bootstrap
  cause: The column is near ours under the prior at a level of 7.3%, for no reason that we know.
