#import "style.typ": *

#finding[
  = Conclusion

  Of the published numbers, #facts.AccountAsWritten follow from the papers' texts and the
  conventions that our appendices list, and
  #facts.AccountAsRun from choices that the programs seem to have made. About half of those are choices that
  the texts do not spell out: a prior, a divisor, a rounded index, the form of a statistic. The other #facts.BusettiAgainstText come
  from three readings that go against what Busetti's preliminary draft says or implies.
  Only one of these choices bears on a paper's main claim, and it is our guess. A simulation that
  starts its optimiser at the true parameters runs a different test in each row, and can report
  powers that no one test has. A power bound is a cheap check against that.

  For practice, the specification matters more than the choice of test. A bootstrap mends the size of
  the stationarity tests on persistent series, but none of them survives an unmodelled break. The
  diagnosis allows for trends and breaks, and so makes fewer wrong calls than the usual rule.

  Three limits remain. We cannot explain #facts.AccountOpen numbers (@open). Our readings are
  inferred from the published numbers, and other programs could fit them as well. And the contest and
  the report card speak only for the processes that we simulated.
]
