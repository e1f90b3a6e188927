# Each makes the table breitung_<name>. docs/variants.md describes the keys.
- name: shocks
  of: breitung_table1
  title: Unit root tests with fat tails and with GARCH
  set: { shocks: [t5, garch], phi: [0.9], beta: [0], frequencies: [16] }
  tests: &own_pvalues [{ test: breitung, name: "Variance ratio ρ, Gaussian p-value" }]
  replications: 5000

- name: short_runs # sections 2 and 8
  of: breitung_table1
  title: Unit root tests with a bilinear and with a fractional short run
  note: >-
    The bilinear shocks are w(t) = 0.6 (e(t−1) w(t−1) − 1) + e(t). The fractional ones are the
    differences of a random walk plus a process of memory d = 0.7, whose shocks have the same variance.
  set: { short_run: [bilinear, fractional], T: [200, 1000], phi: [0.9], beta: [0], frequencies: [16] }
  tests: *own_pvalues
  replications: 4000
