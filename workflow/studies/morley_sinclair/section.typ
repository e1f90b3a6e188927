#import "style.typ": *

#let verdict = (
  believe: [On persistent series asymptotic KPSS rejects far too often. Their bootstrap LR test has about the right size, and far more power on three of their four processes. Most simulated figures replicate.],
  doubt: [That US unemployment is shown to have a permanent component, as that depends on the sample. Or that Gaussian draws are always safe: with our GARCH shocks on the GDP process, the size is #facts.GarchSize.],
  later: [GDP, prices and employment still reject trend stationarity. Unemployment does not at 5% by 2019 ($p = #facts.UnemploymentBefore$).],
  use: [Their LR test, for large permanent shocks beside a cycle, as in GDP. Give it enough lags, and wild draws if the variance changes. Against a pure random walk, use bootstrap KPSS.],
)

= Morley and Sinclair: correlated components

@morleysinclair2008 take a random walk with drift plus an AR(2) cycle, and let the two shocks be
correlated, as in @morley2003. The correlation is unidentified under the null of trend stationarity,
so their likelihood ratio is a supremum over it. They compare it with KPSS, whose window follows
@newey1994 and @hobijn2004, and with the LMC statistic of @leybourne1994. All three are bootstrapped
with Gaussian draws from the fitted AR(2), and in the simulations under the stopping rule of @davidson2000.

#finding[
  *Size and power mostly replicate.* The paper simulates the processes that it
  estimates for four US series, and #facts.MorleySinclairAgree cells agree as written (#tab("morley_sinclair_table2")). @tab:scorecard
  counts fewer, as it judges the asymptotic LMC column as run.
  The asymptotic KPSS and LMC tests reject a true null #facts.AsymptoticSizes of the time. The
  bootstrap LR test has sizes of #facts.RatioSizes, and powers of #facts.RatioPowers. The published bootstrap KPSS and LMC
  tests mostly reject more often than ours, as if they ran at a level near 7%. We do not know why. So it is not clear that they are always
  oversized: our sizes are #facts.BootstrapLmSizes.

  *Allowing for correlation helps.* On the GDP process the LR test's size-adjusted power is
  #facts.CorrelatedPower, and falls to #facts.UncorrelatedTestPower if the test wrongly assumes uncorrelated shocks
  (#tab("morley_sinclair_correlation")). From its four processes it also appears to the authors that a more negative correlation gives more power, above all at −1.
  We try one other value on one process, and do not see that. When we set the correlation to zero and keep the rest, including the null process, the power is #facts.UncorrelatedPower. On the
  unemployment process LR and LMC tie, even with 10,000 replications (#tab("morley_sinclair_close_race")).

  *GARCH can spoil the size.* With it, on the GDP process, the LR test with the paper's Gaussian draws rejects #facts.GarchSize of null samples at the 5% level
  (#tab("morley_sinclair_shocks")). With wild draws, which keep the size of each period's shock, it rejects #facts.GarchWildSize. The p-values
  below use Gaussian draws, as the paper's do, unless we say otherwise.

  *The tests on US data.* On the paper's samples, and our later vintage, the LR test rejects trend stationarity at 5% for all
  four series (#tab("morley_sinclair_table3")\; #tab("morley_sinclair_more_draws") has GDP with more draws). For GDP its statistic is #facts.GdpRatio, where the paper has
  #facts.GdpRatioPublished#archive[; on the archive's vintage of 2007 it is #in-archive("GdpRatio")]. Other differences seem to come from the vintage, from
  rounded data, and from a trend that starts from a prior with variance 100, where ours is diffuse. For employment our permanent standard deviation is
  #facts.EmploymentPermanent, against #facts.EmploymentPermanentPublished in the paper and #facts.EmploymentPermanentAsRun under that prior.
  The standard errors of the correlated model mostly remain open. No test uses them.

  *One of the four rejections does not last* (#fig("morley_sinclair_by_year")). For unemployment the p-value is #facts.UnemploymentThen to 2006,
  #facts.UnemploymentBefore to 2019 (with more draws, in #tab("morley_sinclair_later_draws")), and #facts.UnemploymentNow to #facts.UnemploymentEnd with the allowance for the pandemic#archive[; on the archive
  edition it is #in-archive("UnemploymentNow") to #in-archive("UnemploymentEnd")]. That does not show it to be stationary, as the test has modest power on this
  process. To 2019 the p-values for GDP, prices and employment are #facts.GdpBefore, #facts.CpiBefore and #facts.EmploymentBefore, and with the allowance they end at
  #facts.GdpNow, #facts.CpiNow and #facts.EmploymentNow. The allowance matters: without it, unemployment ends at #facts.UnemploymentPlain and employment at
  #facts.EmploymentPlain (#tab("morley_sinclair_now")). The abstract of the later article, by @morley2017, names only GDP.

  With wild draws, the p-values for GDP, unemployment, prices and employment are #facts.GdpWildThen, #facts.UnemploymentWildThen, #facts.CpiWildThen and
  #facts.EmploymentWildThen on the paper's samples. So the first two rejections are then borderline, given errors of about 0.01. To 2019 they are #facts.GdpWildBefore, #facts.UnemploymentWildBefore, #facts.CpiWildBefore and #facts.EmploymentWildBefore.
]

#result("morley_sinclair_table2")
#result("morley_sinclair_table3")
#picture("morley_sinclair_by_year")[Bootstrap p-values for trend stationarity, by the sample's last year.
  The last point allows for the pandemic.]

#let appendix = [
  == The program as it seems to have run

  #readings("morley_sinclair")

  The trend at $t = 0$ is independent of a stationary cycle. The filter predicts with the drift, the
  first term of the likelihood is dropped, and the scale is estimated directly. Our climbs start at the
  two highest maxima of the diffuse likelihood, and at the highest again with a larger trend. In the
  simulations, a bootstrap draw starts from the maxima of the draw as written that has the same shocks. A mean
  that lies halfway between two decimals is rounded up.

  #finding[
    With the prior, and with the quarterly means of unemployment rounded to one decimal, the four log-likelihoods of GDP and
    unemployment differ from the published ones by at most #in-archive("LoglikGapAsRun")#if has-archive [ on the archive edition] else [, on our later vintage].
    Of the cells of Table 2 that involve a fit, #facts.MorleySinclairBeforePrior agree as written, and #facts.MorleySinclairAsRun under the prior. But only the
    asymptotic LMC column fits clearly better, so we judge the others as written.

    The bootstrap KPSS and LMC columns come near the published ones if the tests run under the prior at a level of 7.3%. That level was found by
    search, and we know of no step in the paper's procedure that would give it, so we do not adopt it. The manual's page on variants has that experiment.

    Of the standard errors of the unobserved components model, #in-archive("ErrorsAsRun") agree under the prior. An
    inverse Hessian cannot give less than a parameter's standard error with all the others known, and
    #in-archive("ErrorsBelowFloor") published ones are less than half of that floor (#tab(nearest("morley_sinclair_errors"))).
    They look like artefacts of a numerical Hessian, but the paper says only that it holds a correlation of −1 fixed,
    and we count them as open.
  ]

  == A study of one's own series

  The paper suggests running its simulations for one's own series. Our `calibrate` does so with two
  bootstrap draws a sample, which it pools as @giacomini2013 do, but only among samples with similar
  estimated persistence.
  #finding[On the paper's processes this shortcut comes within #facts.ShortcutSizeGap points of the
    full bootstrap's sizes, and within #facts.ShortcutPowerGap points of its powers
    (#tab("morley_sinclair_shortcut")).]

  == Errata and unstated conventions

  - Equations 1 and 2 omit the scaling by $T^2$ that the reported statistics have.
  - The row of Table 1 for the correlation bears the symbol of a covariance.
  - The paper adapts LMC to its alternative without giving the details; we filter with the AR
    coefficients of the correlated fit. The evidence is the agreement in Table 3.
  - Our p-values add one to the count of larger draws and to the number of draws; the paper's do not.
  - The paper names no vintage of its data. The archive edition has that of August 2007, which is our inference.
  - The paper does not say when its bootstrap first tests whether to stop. We assume after 99 draws.
  - In Table 2d, the bootstrap power of LMC repeats that of KPSS above it.
  - In section 3.1, the power given "for KPSS" on unemployment is Table 2b's figure for LMC, and the
    lowest LR size is not the one in Table 2d.

  #plate("morley_sinclair_agreement")[Every rejection rate of Morley and Sinclair against ours, as written.]
  #for (name, label) in (gdp: "real GDP", unemployment: "the unemployment rate", cpi: "consumer prices", employment: "payroll employment") {
    plate(nearest("morley_sinclair_" + name))[Smoothed trend and cycle of #label#if name != "unemployment" [, as 100 times the logarithm].]
  }
  #if has-archive { plate("morley_sinclair_by_year_archive")[P-values for trend stationarity by the sample's last year, on the archive edition.] }
]
