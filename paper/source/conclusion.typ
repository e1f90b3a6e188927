#import "style.typ": *

#finding[
  = Conclusion

  Most of what the four papers simulate can be reproduced. Of their #facts.SimulatedInformative simulated numbers
  that test something, #facts.SimulatedAsWritten follow from the texts and our conventions, and
  #facts.SimulatedAsRun agree under choices that the programs seem to have made: a prior, a divisor, the form of a
  statistic, an optimiser's start. Of the latter, #facts.BusettiAgainstText agree only under three
  reconstructions that go against what Busetti's preliminary draft says or implies.

  Only one of these choices bears on a main claim, and it is our guess. A simulation that
  starts its optimiser at the true parameters runs a different test in each row, and can report
  powers that no one test has. A power bound is a cheap check against that.

  For practice, the specification matters more than the choice of test: no stationarity test survives
  a break that is left out. For a series whose specification is unknown, the supplement describes and measures our own
  diagnosis, which allows for trends and breaks.

  Three limits remain. We cannot explain #facts.SimulatedOpen simulated numbers, nor #facts.OnDataOpen on the bundled
  data#archive[ and #in-archive("OnDataOpen") on the archive edition]. Our reconstructions are
  inferred from the published numbers, and other programs could fit them as well. And each simulation
  speaks only for its own processes.
]
