# Remarks on numbers that do not agree. docs/extending.md describes the keys.
- table: "2|4"
  cell: ^T=25 c=50 .* LBI/PARAM
  cause: The paper prints the same figure in this cell of Tables 2 and 4.
- table: text
  cell: ^inflation
  cause: The paper does not say how it measures a quarter's price, and the fit depends on that.
