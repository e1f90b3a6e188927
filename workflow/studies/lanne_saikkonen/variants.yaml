# Each makes the table lanne_saikkonen_<name>. docs/variants.md describes the keys.
- name: shocks
  of: lanne_saikkonen_table1
  title: Size of the original and modified tests with fat tails and with GARCH
  set: { shocks: [t5, garch], phi: [0.8, 0.7, 0.6], levels: [0.05] }

- name: first_value # section 4, on the Netherlands
  of: lanne_saikkonen_random_walk
  title: Power with and without an outlier in the first observation
  note: The series is a random walk plus noise, and the outlier is in standard deviations of the noise.
  set: { outlier: [0, 5], trend: c, T: 162, variance: 0.01, noise: 1, levels: [0.05] }
  replications: 3000
