# Each makes the table busetti_<name>. docs/variants.md describes the keys.
- name: shocks
  of: busetti_table1
  title: The local level model with fat tails and with GARCH
  set: { shocks: [t5, garch], T: 100, c: [0, 10, 25], levels: [0.05] }
  replications: 5000
