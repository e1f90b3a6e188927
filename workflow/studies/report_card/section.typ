#import "style.typ": *

= A diagnosis for real series <diagnosis>

A test holds its size when its model is right, but a real series may trend, break, have seasons or
hold outliers. Our `diagnose` therefore replaces the test by one posterior, in the spirit of
@phillips1994 and @stock1994. Its models are the papers' own and their neighbours: autoregressions,
cycles, a random walk plus either, a wandering slope, and a root above one. It gives the probability
that the series is stationary, has one or two unit roots, or is explosive, and it makes a call when
one answer has two chances in three. Nothing in it is random.

A few families of models cannot fit every short run, and in a long sample the misfit would decide.
So each model with a unit root has a stationary twin with the same short run, and beyond 200
observations only the 100 lowest frequencies say which kind is likelier.

A drift and breaks in level or slope, sudden or gradual, are regressors with normal priors, under every kind of model
alike. One pass scores a break at every date #cite(<dejong1998>, form: "normal"), and the dates are
summed over. Seasonal patterns, outliers #cite(<chang1988>, form: "normal") and a change of variance
#cite(<inclan1994>, form: "normal") are estimated first, and then taken as known. Since no method can
tell a unit root from a root arbitrarily near one, the prior leaves a gap below one, which narrows as
the sample grows. #fig("report_card_gdp") shows a diagnosis as users see it.

#picture("report_card_gdp")[
  The diagnosis of US real GDP. The forecast averages over all the models by their probability. Its
  bands level off if shocks fade, and keep widening if they last.
]

Our _report card_ measures its verdicts on #facts.CardProcesses processes with a known truth. The
prior was set on other processes, and on real series. But the two sets hold the same kinds, and the prior was chosen with
a random walk and its near neighbours in view. Each series goes through the function that users call,
with its default settings.

#finding[
  At #facts.CardLength observations the diagnosis is right for #facts.CardDiagnosisRight of the
  series, undecided for #facts.CardDiagnosisUndecided and wrong for #facts.CardDiagnosisWrong
  (#tab("report_card_overview")). The usual rule, which makes a call where ADF and KPSS concur, is
  right for #facts.CardRuleRight and wrong for #facts.CardRuleWrong.

  Most of that gap comes from trends, breaks and explosions, for which that rule is not meant. On the #facts.CardPlainProcesses
  processes without them, the diagnosis is wrong for #facts.CardPlainDiagnosisWrong and the rule for #facts.CardPlainRuleWrong. Told whether there is a trend, which a user would not
  know, the rule is right for #facts.CardInformedRight and wrong for #facts.CardInformedWrong.
  pmdarima's `ndiffs`, which is never undecided, is wrong for #facts.CardPmdarimaWrong
  (#tab("report_card_peers")). These means depend on the mix of processes, so @app:report_card gives
  each. The diagnosis is wrong most often on these: #facts.CardWorst.

  It states more than 90% for #facts.CardSureShare of the series, and that answer is then true for
  #facts.CardSureTrue of them. #fig("report_card_calibration") sets all its probabilities against
  their frequencies.

  Its 90% intervals hold the largest root in #facts.CardRootCoverage of Gaussian series. They hold the
  standard deviation of the permanent shock in #facts.CardPermanentCoverageWalks of those with a unit
  root; a stationary series' zero is covered almost by construction.
]

#result("report_card_overview")

#picture("report_card_calibration")[
  The diagnosis's stated probabilities, and how often they came true, with 95% Monte Carlo intervals.
]

#let appendix = [
  These tables give the diagnosis's verdicts process by process, at three lengths and with a yearly
  pattern. They also give its peers, its probabilities, and the coverage of its intervals. The study's `design.yaml` gives the parameters.
]
