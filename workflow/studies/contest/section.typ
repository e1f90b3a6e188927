#import "style.typ": *

= All the tests on common ground <contest>

None of the papers compares its test with the other three's. We do, on their processes and on some
that break the parametric tests' assumptions. We add the DF-GLS test of @elliott1996 and the test of
@zivot1992, which allows for a break. We also add that of @phillips1988, with the window of
@schwert1989 and the p-values of @mackinnon1994.

Each scenario is a stationary process $u_t$. Stationarity tests see $u_t$ under their null, and $u_t$
plus a random walk under the alternative. Unit root tests see $y_t = (1 - c \/ T) y_(t-1) + u_t$, with
$c = 0$ under their null. The bound on power is here that of the best test that ignores the scale of
the series as well as its level and trend, as all the contestants do #cite(<king1985>, form: "normal").
#tab("contest_stationarity_size") and the three after it have every size and power.

#picture("contest_stationarity")[True size of the stationarity tests against the persistence of an AR(1).]

#finding[
  No test is best everywhere, so we give the results as advice. Single figures are for $T = 240$, at
  the 5% level.

  - *A persistent series.* Use a bootstrap (#fig("contest_stationarity")).
    With a root of 0.95, asymptotic KPSS rejects a true null
    #facts.ContestKpssPersistent of the time, and bootstrap KPSS #facts.ContestKpssBootstrapPersistent.
    Over all AR(1) scenarios the bootstrap LR test has sizes of #facts.ContestRatioSize.
    The price is power: on Morley and Sinclair's process for prices, bootstrap KPSS has a size of #facts.CpiKpssSize and a power of only
    #facts.CpiKpssPower, where the LR test has #facts.CpiRatioPower.
  - *Large permanent shocks, correlated with the cycle.* Use the LR test: on the GDP process its
    power is #facts.ContestRatioGdp, against at most #facts.ContestRivalsGdp for the others. It is not always the
    best. Beside an AR(1) root of 0.95 it has #facts.ContestRatioPersistentPower, against
    #facts.ContestKpssPersistentPower for KPSS.
  - *A pure random walk.* The LR test cannot tell it from a root just below one. Against a null root
    of 0.9 its size-adjusted power is #facts.ContestRatioWalk, and that of KPSS #facts.ContestKpssWalk.
    The bound is #facts.ContestBoundWalk.
  - *Moderate persistence, and no bootstrap.* Use Lanne-Saikkonen: with a root of 0.8 its size is
    #facts.ContestModifiedModerate, against #facts.ContestOriginalModerate for Leybourne-McCabe.
  - *Doubt about the lags.* Too few ruin the parametric tests: the LR test's size is then
    #facts.ContestRatioWrongLags, against #facts.ContestKpssWrongLags for bootstrap KPSS.
  - *A break.* Model it. Left out, it gives every stationarity test a size of #facts.ContestBreakSize.
  - *A unit root as the null.* Use DF-GLS. With white noise, its power of #facts.ContestDfglsPower compares with a
    bound of #facts.ContestBoundPower, with #facts.ContestAdfPower for ADF and with
    #facts.ContestBreitungPower for Breitung's test. The Bierens test has #facts.ContestBierensPower.
    With AR(2) errors DF-GLS is further from the bound, at #facts.ContestDfglsTwoLags against
    #facts.ContestBoundTwoLags. Our series start at their mean, which favours it.
  - *Changes that tend to be reversed at once.* With a moving average coefficient of −0.5, DF-GLS
    has a size of #facts.ContestDfglsReversal, and Breitung's test #facts.ContestBreitungReversal.
    At −0.8 both over-reject: #facts.ContestDfglsStrongReversal and #facts.ContestBreitungStrongReversal.
]

#let appendix = [
  The scenario "wrong lag order" is an AR(2) tested as an AR(1). Fat tails are Student's $t$, and the
  level break is at mid-sample and is not modelled. The study's `design.yaml` and the file `manifest.json` give
  the parameters.

  #plate("contest_unit_root")[True size and size-adjusted power of the unit root tests.]
]
