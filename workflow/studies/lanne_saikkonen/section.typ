#import "style.typ": *

#let verdict = (
  believe: [For an AR(1) with a root of 0.6 to 0.8, a 5% test has a size of #facts.ModerateModified with their correction, and #facts.ModerateOriginal without. Most simulated figures replicate.],
  doubt: [That consistency against a random walk is shown. Or one country's verdict without a check: a near tie between maxima can reverse it.],
  later: [Stationary US inflation is still not rejected. The bundled data cannot test other countries.#archive[ On the archive data, we reject stationarity for #in-archive("ModifiedRejectsBefore") by 2019, against #in-archive("ModifiedRejectsThen") in 1997.]],
  use: [Their modified test, if you want no bootstrap, the AR coefficients sum to at most about 0.8, and there is no trend.],
)

= Lanne and Saikkonen: correcting for estimation error

The test of #cite(<leybourne1994>) fits
$phi.alt(L)(1 - L) y_t = (1 - theta L) zeta_t$ by maximum likelihood, filters the series by the
estimated $phi.alt(L)$, and applies the LBI statistic. For persistent series it rejects too often.
@lannesaikkonen2000 trace this to the error in the estimate of $phi.alt(L)$. They model that error by
a second regression, on lagged differences and with moving average errors, and test its residuals. We
call the two tests original and modified.

#finding[
  *Size and power mostly replicate.* Of the paper's Tables 1 to 3, #facts.LanneSaikkonenAgree cells agree; most of the others
  are sizes with two lags. The modification helps at moderate persistence (#fig("lanne_saikkonen_size")). But, as the paper stresses, neither test
  holds its size near a unit root: at a root of 0.95 the modified one rejects #facts.PersistentModified of the time. With a trend, the paper
  says, the modification does not help. We find the same at 5% and 10%, but it does help at 1%.

  *A pure random walk.* Of the paper's powers against it, #facts.WalkAgree agree as written, and #facts.WalkAsRun if the fit may climb from
  $theta = 0$ into negative values (#tab("lanne_saikkonen_random_walk_as_run")). The paper sets their rise with the sample against a claim that the
  original test is inconsistent. Under that procedure the original test rejects only #facts.WalkLongest, so we cannot confirm consistency.

  *Inflation.* We lack the paper's IMF extract. The bundled prices cover its sample for the United States alone, so they cannot
  test its comparison of countries. #archive[The archive edition has all thirteen, and on it #in-archive("TableFourAgree") cells of its Table 4 agree
  (#tab("lanne_saikkonen_table4_archive")). The modified test does conflict less often with ADF-GLS, but its statistics are mostly open, and at 10% our
  verdict differs from the paper's for #in-archive("ModifiedOtherVerdictsAsWritten").] The paper warns that the global maximum is hard to find, and a near tie
  between maxima can decide the verdict. For the United States the original statistic is #facts.UsOriginal at the global maximum, and #facts.UsRival at a rival
  only #facts.UsRivalGap points lower. The paper has #facts.UsOriginalPublished.

  *Later data.* For US inflation the modified test's p-value is #facts.UsModifiedThen to 1997, #facts.UsModifiedBefore to 2019, and
  #facts.UsModifiedNow to #facts.UsModifiedEnd with the allowance (#tab("lanne_saikkonen_now")). That is not in conflict with Busetti's rejection,
  which has another sample and one lag, but it shows how much such choices matter. #archive[On the archive edition it rejects stationarity at 5% for
  #in-archive("ModifiedRejectsThen") countries to 1997, and for #in-archive("ModifiedRejectsBefore") to 2019; the original test rejects for
  #in-archive("OriginalRejectsThen") and #in-archive("OriginalRejectsBefore") (#tab("lanne_saikkonen_now_archive")).]
]

#picture("lanne_saikkonen_size")[True size of the original and the modified test on an AR(1). Hollow marks are published.]

#let appendix = [
  == The program as it seems to have run

  #readings("lanne_saikkonen")

  #finding(archive[
    On the rounded index #in-archive("TableFourRounded") cells of Table 4 agree, against #in-archive("TableFourAgree") as written. That is not clearly
    better by our rule. Rounding can decide a near tie: the original statistic becomes #in-archive("UsOriginalAsRun") for the United States and
    #in-archive("FranceOriginalAsRun") for France, where the paper has #facts.UsOriginalPublished and #facts.FranceOriginalPublished. In the modified column
    #in-archive("ModifiedAsRun") cells then agree, and the next highest maximum of either fit does not mend it.
  ])

  We do not test the paper's comparison of three kinds of starting values. It concerns the failures of
  one optimiser, GAUSS-ARIMA, which we do not have.

  == Errata and unstated conventions

  - In Table 2, one rejection rate at the 1% level exceeds the rate at 5% on the same samples. The
    original test's column for $T = 200$ is split in two in our copy. We join the pieces of five cells. In the other four the second decimal
    is in doubt, but the first is enough to show that three of them differ from ours.
  - The "two-standard-error" intervals of section 3 reach one standard error to each side.
  - In Table 4, Finland's ADF-GLS statistic of −2.81 is beyond the 1% value but is starred for 5%.
    #finding(archive[On the rounded index we get #in-archive("FinlandDfglsAsRun").]) If two digits were transposed, the star is right.
  - We start the simulated series from their stationary law, keep
    $beta(L)$ invertible, and take the one-step prediction errors as the second regression's residuals.
  - We search for the global maximum of the second regression too. The paper starts that fit from its
    program's default values, to which it found the fit not very sensitive.
  - For Table 4 we take each quarter's last monthly price, and apply the paper's BIC to an
    autoregression in levels. The evidence is the agreement of the lags and the original statistics.

  #plate("lanne_saikkonen_agreement")[Every rejection rate of Lanne and Saikkonen against ours, as written.]
  #plate(nearest("lanne_saikkonen_by_year"))[P-values on inflation, by the sample's last year. The null of ADF-GLS is a unit root, and that of
    the others is stationarity. The last point allows for the pandemic.]
]
