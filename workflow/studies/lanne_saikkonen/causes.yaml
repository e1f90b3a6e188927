# Remarks on numbers that do not agree. docs/extending.md describes the keys.
- table: "4"
  cell: Finland ADF-GLS
  misprint: true
  cause: It is beyond the paper's own 1% value, but is starred for 5%.
- table: "4"
  cell: Modified
  cause: The next highest maximum of either fit does not reproduce this column.
