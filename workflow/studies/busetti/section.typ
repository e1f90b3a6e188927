#import "style.typ": *

#let verdict = (
  believe: [In the local level model, the bootstrap LR test has #facts.BusettiLocalLevelGain more power than LBI away from the null. That table replicates.],
  doubt: [Its large gain near the null with an AR(1) cycle. Those tables do not replicate, and #facts.BusettiImpossible of their powers exceed what any test can reach.],
  later: [Stationary US inflation is rejected more clearly. On his own sample the verdict depends on how prices are measured.],
  use: [The bootstrap LR test, for a random walk plus noise. With a cycle our version keeps its size and gains little near the null. In short samples it can lose much power far from it.],
)

= Busetti: the bootstrap likelihood ratio test

@busetti2003 writes a series as a random walk plus a stationary component, $y_t = mu_t + psi_t$ with
$mu_(t+1) = mu_t + eta_t$, and tests $sigma_eta = 0$ by the likelihood ratio. He finds its distribution by resampling the Kalman
filter's innovations, as @stoffer1991 do, and rebuilding the series with no trend variance (LR/BOOT).
The rivals are the locally best invariant (LBI) test of @nyblom1983, its KPSS correction with three rules $m$ for the lags, the
parametric correction LBI/PARAM of @harvey1997, and a bootstrap of the LBI statistic (LBI/BOOT). In
the simulations $sigma_eta = c \/ T$, and $psi_t$ is white noise or an AR(1) with coefficient $rho$.

We add a yardstick: the test of @neyman1933 that knows every parameter but the level. No test that
ignores the level, as all of these do, can have more power at the same size.

#finding[
  *The local level model replicates.* With white noise, #facts.BusettiLocalLevelAgree cells agree
  (#tab("busetti_table1")), and the LR test beats the LBI test by #facts.BusettiLocalLevelGain at $c >= 10$. It does so with
  fat tails and GARCH too (#tab("busetti_shocks")).

  *The model with a cycle does not.* Of the KPSS cells in the paper's Tables 2 to 5,
  #facts.BusettiKpssAgree agree once we round the number of lags and start the cycle at zero. So we seem to simulate the paper's process. LBI/PARAM and LR/BOOT mostly differ,
  and LBI/BOOT does in about half its cells (#tab("busetti_table2")). Our versions of these depart from
  the letter of the paper in the points that @app:busetti lists. At $T = 25$ and $c = 2.5$, the paper gives the bootstrap LR test a power
  of #facts.BusettiNearNullPublished. We find #facts.BusettiNearNullPower, and the bound is
  #facts.BusettiNearNullBound. In all, #facts.BusettiImpossible tabulated powers exceed the bound.
  They do so even if the true size is three standard errors higher than published, the true power three
  lower, and the cycle starts in whichever way raises the bound. Of our own LR powers, #facts.BusettiAboveBound
  exceed the bound by three standard errors.
]

#result("busetti_table2")

*What the program seems to have done.* The bound binds _one_ test, used on null and alternative data
alike. The paper maximises by BFGS, and notes that the fits of its bootstrap draws depend on their
starting values. It does not say where the samples' own fits start. A program that starts them at the true parameters is
another test in each row. So the claim that we make is this: the published figures of this model cannot be the size
and power of one test. The abstract of the later article, by @busetti2011, keeps the result for the local level model, and
makes no claim about a cycle.

#finding[
  Such a program agrees with #facts.BusettiRatioAsRun cells of LR/BOOT, and with #facts.BusettiImpossibleMatched of the impossible ones.
  It leaves a real misfit. Near the null it gives #facts.BusettiImitatedPower for the paper's #facts.BusettiNearNullPublished at $rho = 0.5$, but
  #facts.BusettiNegativeImitated for #facts.BusettiNegativePublished at $rho = -0.5$. Two further reconstructions agree with
  #facts.BusettiParametricAsRun cells of LBI/PARAM and #facts.BusettiLbiAsRun of LBI/BOOT. Each of the three departs from the text
  somewhere, and was found by search on other random numbers.

  #fig("busetti_optimiser") shows a control experiment, which uses that program as one test. At
  $rho = 0.5$, $T = 25$ and the 10% level, it rejects #facts.BusettiImitatedPower of the samples with
  $c = 2.5$. But with that row's start it also rejects #facts.BusettiStuckSize of _null_ samples, and
  with the null's start only #facts.BusettiNullStartPower of those with $c = 2.5$. Under this reconstruction,
  the power near the null is a size distortion.

  *US inflation, then and now.* For 1970 to 1990 we get a likelihood ratio of #facts.InflationRatio, where the paper
  has #facts.InflationRatioPublished, which rejects at 5% by its own critical value. The difference is open. The paper does not say how it measures a quarter's price, and
  the statistic runs from #facts.InflationRatioRange with that choice, while KPSS barely moves (#tab("busetti_quarters")). The last
  month's price rejects at 5%, and the quarter's mean does not ($p = #facts.InflationMeanP$). A rounded, unadjusted index with 2000 = 100 gives
  #facts.InflationRebased, which by our bootstrap does not reject at 5% ($p = #facts.InflationRebasedP$). But that was the best of many tries, so it shows fragility and not a cause.
  On longer samples the measure no longer matters. To 2019 and to #facts.InflationEnd, neither the last month nor the mean gives a p-value above
  #facts.InflationLaterP (#fig("busetti_by_year")). A rejection need not mean a random walk, since a fall in mean inflation would cause one too.

  We did not find the paper's tobacco series, and so do not replicate its seasonal example.
]

#picture("busetti_optimiser")[The control experiment, at $rho = 0.5$ and the 10% level. Near the
  null, the rejections follow the optimiser's start and not the data.]

#picture("busetti_by_year")[P-values for stationary US inflation from 1970, by the sample's last year and
  by how a quarter's price is measured. The last point allows for the pandemic.]

#let appendix = [
  == The program as it seems to have run

  #readings("busetti")

  Where a $chi^2$ stays well above the number of cells, a real misfit remains. The reconstruction of
  LBI/BOOT agrees with #facts.BusettiLbiShortAsRun cells at $T = 25$.

  The optimiser works on $log sigma_u$, $log sigma_eta$ and $x$, where $rho = x \/ sqrt(1 + x^2)$, and
  on the diffuse log-likelihood divided by $T$. It starts from the identity matrix, takes exact
  gradients, and halves a step up to 25 times. It stops after 100 iterations, or when each gradient
  times its coordinate is at most $10^(-4)$ and each step at most $10^(-3)$ of its coordinate. The null
  is fitted in the same way, and a negative ratio is kept. These details are ours; the paper names the algorithm and its software, Ox and SsfPack, but no settings.

  == The seasonal example and the extensions

  #finding[On our stand-in for the tobacco series the likelihood ratio is #facts.TobaccoRatio
  (#tab("busetti_seasonal")), where the paper has #facts.TobaccoRatioPublished. That is no test of the paper.]

  The paper's conclusion proposes tests against an integrated random walk and against
  nonstationary seasonality. We take both models from @harvey1989, and #tab("busetti_extensions") gives the
  tests' size and power. They use our default bootstrap, which resamples the centred innovations of the null fit for every period.
  #finding[Over all our models, that bootstrap has sizes of #facts.ModelSizes at the 5% level
    (#tab("busetti_model_sizes")).]

  == Errata and unstated conventions

  - Equations 15 and 32 print $F_t^(-1\/2)$ where $F_t^(1\/2)$ is meant: a standardised innovation is
    multiplied by its standard deviation, as in equations 16 and 33.
  - We read "integer" in equation 39 as the nearest one. We start the simulated cycle at zero, although
    the paper's model draws it from its stationary law, as our fits do. The evidence for both is
    the agreement of the KPSS columns, of which #facts.BusettiKpssLiteral agree without them.
  - We fix the first bootstrap observation at the smoothed level, as equation 17 says.
  - Our tables "as written" depart from the letter of sections 2 and 4 in three more points.
    + The steps of section 4 take $rho$ for the draws from the unrestricted fit, and we take it from the fit under
      the null. For LBI/BOOT, the unrestricted $rho$ is among the reconstructions that were tried.
    + Our Harvey-Streibel statistic starts from the level that the restricted model smooths, where the
      paper's account suggests the unrestricted one.
    + The paper starts each draw's fit at the sample's estimates with $sigma_eta = 0$. We search for
      the global maximum of samples and draws alike.
  - The signal-to-noise ratios of section 5 are read as $q$, a ratio of standard deviations, although
    section 2 gives that name to $q^2$.
  - The paper does not give the number of draws in section 5. To compare critical values we assume
    1,000, as in its section 3. Their tolerances rest on estimated errors, so two close values can get different marks.
  - The figure 54.12 stands in the same cell of Tables 2 and 4, so one may be a copy.
  - The seasonally adjusted prices of 1969 to 1990 are the same today as in the Philadelphia Fed's vintages from mid-2002 to 2003. So a
    later vintage does not explain the example of inflation.
  - Most of the powers that the text quotes are not those of the paper's own tables.

  #plate("busetti_agreement")[Every rejection rate of Busetti against ours, as written.]
  #plate("busetti_figure2")[The paper's Figure 2, with the fitted trend and cycle.]
  #plate("busetti_power_local_level")[Power in the local level model. Hollow marks are published.]
  #plate("busetti_power_trend_cycle")[Power with an AR(1) cycle. Hollow marks are published. No one
    test that ignores the level and has the nominal size can lie above the black line.]
  #plate(nearest("busetti_figure1"))[Stand-ins for the paper's Figure 1.]
  #if has-archive { plate("busetti_by_year_archive")[P-values for stationary US inflation by the sample's last year, on the archive edition.] }
]
