#import "style.typ": *

= Morley and Sinclair: correlated components

@morleysinclair2008 take a random walk with drift plus an AR(2) cycle, and let the two shocks be
correlated, as in @morley2003. The correlation is unidentified under the null of trend stationarity,
so their likelihood ratio is a supremum over it. They compare it with KPSS, whose window follows
@newey1994 and @hobijn2004, and with the LMC statistic of @leybourne1994. All three are bootstrapped
with Gaussian draws from the fitted AR(2), and in the simulations under the stopping rule of @davidson2000.

#finding[
  *The tests on US data.* For GDP we get a likelihood ratio of #facts.GdpRatio, where the paper has
  #facts.GdpRatioPublished, and a correlation of #facts.GdpCorrelation
  (#tab("morley_sinclair_table3")). For employment our maximum has a permanent standard deviation of
  #facts.EmploymentPermanent, against #facts.EmploymentPermanentPublished in the paper.

  The difference lies in the start of the trend. Ours is diffuse, and the paper's seems to have a
  prior with variance 100. With that prior, and with the quarterly means of unemployment rounded to
  one decimal, the four log-likelihoods of GDP and unemployment differ
  from the published ones by at most #facts.LoglikGapAsRun#if not has-archive [, on this edition's
  later vintage]. Employment's permanent standard deviation becomes #facts.EmploymentPermanentAsRun.

  *Standard errors.* Of those of the unobserved components model, #facts.ErrorsAsRun agree under the prior. An
  inverse Hessian cannot give less than a parameter's standard error with all the others known, and
  #facts.ErrorsBelowFloor published ones are less than half of that floor (#tab("morley_sinclair_errors")).
  They look like artefacts of a numerical Hessian, but the paper says only that it holds a correlation of −1 fixed,
  and we count them as open. None of its tests uses them.

  *Size and power.* The paper simulates the processes that it estimates for the four series
  (#tab("morley_sinclair_table2")). Of the cells that involve a fit, #facts.MorleySinclairBeforePrior agree as
  written, and #facts.MorleySinclairAsRun under the prior. But only the asymptotic LMC column fits clearly
  better, so we judge the others as written. The bootstrap LMC column fits neither way.
  The paper's main message stands: on series this persistent, the
  asymptotic KPSS and LMC tests reject a true null too often, and the bootstrap LR test has about the
  right size. That the bootstrap KPSS and LMC tests are always oversized is less clear. Their sizes as
  written are #facts.BootstrapLmSizes, and #facts.BootstrapLmBelow are below 5% (#facts.BootstrapLmBelowAsRun under the prior, which we do
  not adopt for them).
]

#result(nearest("morley_sinclair_table3"))
#result("morley_sinclair_table2")

The paper suggests running such a study for one's own series. Our `calibrate` does so with two
bootstrap draws a sample, which it pools as @giacomini2013 do, but only among samples with similar
estimated persistence.
#finding[On the paper's processes this shortcut comes within #facts.ShortcutSizeGap points of the
  full bootstrap's sizes, and within #facts.ShortcutPowerGap points of its powers
  (#tab("morley_sinclair_shortcut")).]

#let appendix = [
  == The program as it seems to have run

  #readings("morley_sinclair")

  The trend at $t = 0$ is independent of a stationary cycle. The filter predicts with the drift, the
  first term of the likelihood is dropped, and the scale is estimated directly. Our climbs start at the
  two highest maxima of the diffuse likelihood, and at the highest again with a larger trend. In the
  simulations, a bootstrap draw starts from the maxima of the draw as written that has the same shocks. A mean
  that lies halfway between two decimals is rounded up.

  == Errata and unstated conventions

  - Equations 1 and 2 omit the scaling by $T^2$ that the reported statistics have.
  - The row of Table 1 for the correlation bears the symbol of a covariance.
  - The paper adapts LMC to its alternative without giving the details; we filter with the AR
    coefficients of the correlated fit. The evidence is the agreement in Table 3.
  - Our p-values add one to the count of larger draws and to the number of draws; the paper's do not.
  - The paper names no vintage of its data. The archive edition has that of August 2007, which is our inference.
  - The paper does not say when its bootstrap first tests whether to stop. We assume after 99 draws.
  - In section 3.1, the power given "for KPSS" on unemployment is Table 2b's figure for LMC, and the
    lowest LR size is not the one in Table 2d.

  #plate("morley_sinclair_agreement")[Every rejection rate of Morley and Sinclair against ours, as written.]
  #for (name, label) in (gdp: "real GDP", unemployment: "the unemployment rate", cpi: "consumer prices", employment: "payroll employment") {
    plate(nearest("morley_sinclair_" + name))[Smoothed trend and cycle of #label#if name != "unemployment" [, as 100 times the logarithm].]
  }
]
