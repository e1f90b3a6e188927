#import "style.typ": *

= Morley and Sinclair: correlated components

== Method

@morleysinclair2008 take a random walk with drift plus an AR(2) cycle, and let the two shocks be
correlated. The correlation is unidentified under the null of trend stationarity, so their
likelihood ratio is a supremum over it. They bootstrap that statistic, KPSS and the Leybourne-McCabe
statistic (LMC) with Gaussian draws from the fitted AR(2), and study size and power on the processes
that they estimate for four US series.

== Estimates and tests

#finding[
  For GDP we get a likelihood ratio of #facts.GdpRatio (published: #facts.GdpRatioPublished) and a
  correlation of #facts.GdpCorrelation. For employment our maximum has a permanent standard
  deviation of #facts.EmploymentPermanent, against #facts.EmploymentPermanentPublished in the paper.
  That likelihood is flat, and its rival maxima are listed below.
]

#result(nearest("morley_sinclair_table3"))
#result(nearest("morley_sinclair_maxima"))
#result(nearest("morley_sinclair_table1"))
#for (name, label) in (gdp: "real GDP", unemployment: "the unemployment rate", cpi: "consumer prices", employment: "payroll employment") {
  picture(nearest("morley_sinclair_" + name))[Smoothed trend and cycle of #label#if name != "unemployment" [, as 100 times the logarithm].]
}

== Size and power

The processes are the paper's own estimates. #finding[Of Table 2, #facts.MorleySinclairAgree cells
  agree. Where LMC differs we suspect the search for the maximum, because LMC changes greatly between
  maxima of nearly equal height.]

#result("morley_sinclair_table2")
#picture("morley_sinclair_agreement")[Every rejection rate of the paper against ours.]

The paper advises running such a study for one's own series. The library's `calibrate` does so with
two bootstrap draws a sample, and pools the draws of samples with similar estimated persistence.
#finding[On the samples of Table 2 it comes within #facts.ShortcutSizeGap points of the nested
  bootstrap's sizes, and within #facts.ShortcutPowerGap points of its powers.]

#result("morley_sinclair_shortcut")

== Errata and unstated conventions

- Equations 1 and 2 omit the scaling by $T^2$ that the reported statistics have.
- The row of Table 1 that bears the symbol of a covariance holds a correlation.
- The paper adapts LMC to its alternative without giving the details; we filter with the AR
  coefficients of the correlated fit. In the archive edition we round the quarterly means of
  unemployment and prices to one decimal, which it does not mention. The evidence for both is the
  agreement in Tables 1 and 3.
- In section 3.1, the power given "for KPSS" on unemployment is Table 2b's figure for LMC, and the
  lowest LR size is not the one in Table 2d.
