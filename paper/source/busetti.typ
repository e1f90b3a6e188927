#import "style.typ": *

= Busetti: the bootstrap likelihood ratio test

== Method

@busetti2003 writes a series as a random walk plus a stationary component,
$ y_t = mu_t + psi_t, quad mu_(t+1) = mu_t + eta_t, $
and tests $sigma_eta = 0$ by the likelihood ratio (LR). Its distribution is found by resampling the
Kalman filter's innovations and rebuilding the series with no trend variance. The rivals are the
locally best invariant (LBI) test, its KPSS correction, a parametric correction by Harvey and
Streibel (LBI/PARAM), and a bootstrap of the LBI statistic. In the simulations
$sigma_eta = c \/ T$, and $psi_t$ is white noise or an AR(1) with coefficient $rho$.

Beside the tests we show the Neyman-Pearson test that knows every parameter but the level. Its power
bounds that of any test that ignores the level, as all of these do.

== The local level model

#finding[
  Of Table 1, #facts.BusettiLocalLevelAgree cells agree.
]

#result("busetti_table1")
#picture("busetti_power_local_level")[Power in the local level model. Hollow marks are published.]

== A random walk plus an AR(1) cycle

#finding[
  Of the KPSS cells in Tables 2 to 5, #facts.BusettiKpssAgree agree, so we simulate the paper's
  process. The other columns mostly do not. At $T = 25$ and $c = 2.5$, Table 2 gives the bootstrap
  LR test a power of #facts.BusettiNearNullPublished. We find #facts.BusettiNearNullPower, and the
  bound is #facts.BusettiNearNullBound. In all, #facts.BusettiImpossible published powers exceed the
  bound even when the test is granted a size, and docked a power, of three standard errors each, and
  the cycle is started in whichever way raises the bound. Of our own LR powers,
  #facts.BusettiAboveBound exceed the bound by three standard errors.
]

#picture("busetti_power_trend_cycle")[Power with an AR(1) cycle. Hollow marks are published. No test
  of the nominal size can lie above the black line.]
#for number in ("2", "3", "4", "5") { result("busetti_table" + number) }
#result("busetti_bounds")

#picture("busetti_agreement")[Every rejection rate of the paper against ours.]

== A possible cause

The paper maximises by BFGS. It notes that the results depend on the starting values, and starts
each bootstrap fit at $sigma_eta = 0$, where the gradient in $sigma_eta$ vanishes. A fit that stays
there has a likelihood ratio of zero. If all draws do, the test rejects whenever the sample's ratio
is positive. We imitated this, with "zero" taken literally or as a small number, and with the
samples' own fits started at the true values or searched globally.

#finding[
  With a literal zero and samples started at the true values, the imitation has a power of
  #facts.BusettiImitatedPower where the paper has #facts.BusettiNearNullPublished. Within its own, wider Monte Carlo error it agrees with
  #facts.BusettiRatioExplained published LR figures that ours do not. It does not explain the
  published sizes: its own are #facts.BusettiImitatedSize, against #facts.BusettiPublishedSize. An
  optimiser that leaves zero now and then would lie between our readings, as most of the published
  curves do. So this is evidence for a suspected cause, not proof. A user, who cannot start at the
  true values, would get a size of #facts.BusettiStuckSize from the same rule.

  For LBI/PARAM, the global maximum gives sizes of #facts.BusettiParametricSize in Table 2. A local
  fit from the true values is nearer the paper under the null, but agrees with only
  #facts.BusettiParametricExplained differing cells, so that column remains open. LBI/BOOT depends on
  the estimate of $rho$ behind the draws. The other estimates in the table below agree with
  #facts.BusettiLbiExplained differing cells.
]

#result("busetti_optimiser")
#picture("busetti_optimiser")[The imitation, for samples started at the true values, beside the
  published and the reproduced powers of Table 2.]

== Illustrations

#finding[
  For US inflation we get a likelihood ratio of #facts.InflationRatio, where the paper has
  #facts.InflationRatioPublished. The statistic is fragile: it runs from #facts.InflationRatioRange
  with the way that a quarter's price is measured, while KPSS barely moves.
]
We did not find the paper's tobacco series, and run its seasonal example on stand-ins.

#result(nearest("busetti_inflation"))
#result(nearest("busetti_quarters"))
#picture(nearest("busetti_figure2"))[The paper's Figure 2, with the fitted trend and cycle.]
#result(nearest("busetti_seasonal"))
#picture(nearest("busetti_figure1"))[Stand-ins for the paper's Figure 1.]

== Extensions

The paper's conclusion proposes tests against an integrated random walk and against nonstationary
seasonality. Both are in the library, whose default bootstrap resamples the centred innovations of
the null fit for every period. #finding[Over all its models, that test has sizes of
  #facts.ModelSizes at the 5% level.]

#result("busetti_extensions")
#result("busetti_model_sizes")

== Errata and unstated conventions

- Equations 15 and 32 print $F_t^(-1\/2)$ where $F_t^(1\/2)$ is meant: a standardised innovation is
  multiplied by its standard deviation, as in equations 16 and 33.
- We start the cycle at zero and read "integer" in equation 39 as the nearest one. The evidence is
  the agreement of the KPSS columns.
- We fix the first bootstrap observation at the smoothed level, as equation 17 says.
- We depart from the letter of section 4 in one point. Its steps take $rho$ for the draws from the
  unrestricted fit, and we take it from the fit under the null. At the global maximum the literal
  choice makes LBI/BOOT far more oversized than the paper reports, as the imitation's table shows.
- The paper does not give the number of draws in section 5. To compare critical values we assume
  1,000, as in its section 3.
- Most of the powers that the text quotes are not those of the paper's own tables.

#result("busetti_table1_text")
#result("busetti_table2_text")
