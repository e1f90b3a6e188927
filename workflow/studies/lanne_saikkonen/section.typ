#import "style.typ": *

= Lanne and Saikkonen: correcting for estimation error

The test of #cite(<leybourne1994>) fits
$phi.alt(L)(1 - L) y_t = (1 - theta L) zeta_t$ by maximum likelihood, filters the series by the
estimated $phi.alt(L)$, and applies the LBI statistic. For persistent series it rejects too often.
@lannesaikkonen2000 trace this to the error in the estimate of $phi.alt(L)$. They model that error by
a second regression, on lagged differences and with moving average errors, and test its residuals. We
call the two tests original and modified.

#finding[
  *Size and power.* Of the paper's Tables 1 to 3, #facts.LanneSaikkonenAgree cells agree. The
  modification helps at moderate persistence, but, as the paper stresses, neither test holds its size near a unit root
  (#fig("lanne_saikkonen_size")). The paper describes negative roots and the case with a linear trend
  without tabulating them; @app:lanne_saikkonen gives both. With a trend, the paper says, the modification does not help. We find
  the same at 5% and 10%, but it does help at 1%. Against a pure random walk the paper's rejections
  keep rising with the sample, in a like pattern for both tests. It sets that against a claim that the original is inconsistent. Ours rise too, but so slowly that we
  cannot confirm consistency
  (#tab("lanne_saikkonen_random_walk")).

  *Inflation.* We lack the paper's IMF extract and use stand-in prices, which may explain some of what
  follows. The paper warns that the global maximum is hard to find. A near tie between maxima can decide the verdict, and rounding the data can decide the
  tie. For the United States, on our unrounded index, the original statistic is #facts.UsOriginal at
  the global maximum, and #facts.UsRival at a rival maximum only #facts.UsRivalGap points lower. On an
  index rounded to one decimal, the global maximum gives #facts.UsOriginalAsRun, and the paper has
  #facts.UsOriginalPublished. For France it then gives #facts.FranceOriginalAsRun, against
  #facts.FranceOriginalPublished. Our library warns when such a rival reverses the verdict.

  Rounding, with a plain divisor for ADF, clearly improves only the two ADF columns, so we adopt it for those alone. The modified
  column is open (#tab("lanne_saikkonen_table4_as_run")). On the rounded index, #facts.ModifiedAsRun
  cells agree, and the next highest maximum of either fit does not mend it. At 10%, our verdict differs
  from the paper's as written for #facts.ModifiedOtherVerdictsAsWritten, and on the rounded index for
  #facts.ModifiedOtherVerdicts.
]

#picture("lanne_saikkonen_size")[True size of the original and the modified test on an AR(1). Hollow marks are published.]

#let appendix = [
  == The program as it seems to have run

  #readings("lanne_saikkonen")

  == Errata and unstated conventions

  - In Table 2, one rejection rate at the 1% level exceeds the rate at 5% on the same samples. The
    original test's column for $T = 200$ is garbled in our copy, beyond its first decimal. That is enough
    to show that its first three cells differ from ours.
  - The "two-standard-error" intervals of section 3 reach one standard error to each side.
  - In Table 4, Finland's ADF-GLS statistic of −2.81 is beyond the 1% value but is starred for 5%.
    #finding[As run we get #facts.FinlandDfglsAsRun.] If two digits were transposed, the star is right.
  - We start the simulated series from their stationary law, keep
    $beta(L)$ invertible, and take the one-step prediction errors as the second regression's residuals.
  - We search for the global maximum of the second regression too. The paper starts that fit from its
    program's default values, to which it found the fit not very sensitive.
  - For Table 4 we take each quarter's last monthly price, and apply the paper's BIC to an
    autoregression in levels. The evidence is the agreement of the lags and the original statistics.

  #plate("lanne_saikkonen_agreement")[Every rejection rate of Lanne and Saikkonen against ours, as written.]
]
