#import "style.typ": *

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
  (#tab("busetti_table1")), and the LR test does beat the LBI test away from the null.

  *The model with a cycle does not.* Of the KPSS cells in the paper's Tables 2 to 5,
  #facts.BusettiKpssAgree agree, so we simulate the paper's process. LBI/PARAM and LR/BOOT mostly differ,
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
and power of one test.

#finding[
  Such a program, which @app:busetti describes, comes close to the published curves, and agrees with #facts.BusettiRatioAsRun cells of
  LR/BOOT, at the paper's own numbers of replications and draws. Two further readings agree with
  #facts.BusettiParametricAsRun of LBI/PARAM and #facts.BusettiLbiAsRun of LBI/BOOT. Each of the three departs from the text somewhere: the first starts the draws' fits
  just above zero, the second mixes two fits, and the third estimates $rho$ otherwise than the paper implies. All are our reconstructions, found by search on other random
  numbers, and each leaves a real misfit.

  #fig("busetti_optimiser") shows a control experiment, which uses that program as one test. At
  $rho = 0.5$, $T = 25$ and the 10% level, it rejects #facts.BusettiImitatedPower of the samples with
  $c = 2.5$. But with that row's start it also rejects #facts.BusettiStuckSize of _null_ samples, and
  with the null's start only #facts.BusettiNullStartPower of those with $c = 2.5$. Under this reconstruction,
  the power near the null is a size distortion.

  *Illustrations.* For US inflation we get a likelihood ratio of #facts.InflationRatio, where the paper
  has #facts.InflationRatioPublished. The statistic is fragile: it runs from
  #facts.InflationRatioRange with the way that a quarter's price is measured, while KPSS barely moves
  (#tab("busetti_quarters")). Our 5% critical value is #facts.InflationCritical, at which the paper's
  statistic would not reject; but our prices are a later vintage, and our own statistic rejects, as the paper's does. We did not find the paper's tobacco
  series, and so do not replicate its seasonal example or its Figure 1. On our stand-ins the likelihood
  ratio is #facts.TobaccoRatio (#tab("busetti_seasonal")), where the paper has #facts.TobaccoRatioPublished. That is no test of the paper.
]

#picture("busetti_optimiser")[The control experiment, at $rho = 0.5$ and the 10% level. Near the
  null, the rejections follow the optimiser's start and not the data.]

*Extensions.* The paper's conclusion proposes tests against an integrated random walk and against
nonstationary seasonality. We take both models from @harvey1989, and #tab("busetti_extensions") gives the
tests' size and power. They use our
default bootstrap, which resamples the centred innovations of the null fit for every period.
#finding[Over all our models, that bootstrap has sizes of #facts.ModelSizes at the 5% level
  (#tab("busetti_model_sizes")).]

#let appendix = [
  == The program as it seems to have run

  #readings("busetti")

  Where a $chi^2$ stays well above the number of cells, a real misfit remains. The reading of
  LBI/BOOT agrees with #facts.BusettiLbiShortAsRun cells at $T = 25$.

  The optimiser works on $log sigma_u$, $log sigma_eta$ and $x$, where $rho = x \/ sqrt(1 + x^2)$, and
  on the diffuse log-likelihood divided by $T$. It starts from the identity matrix, takes exact
  gradients, and halves a step up to 25 times. It stops after 100 iterations, or when each gradient
  times its coordinate is at most $10^(-4)$ and each step at most $10^(-3)$ of its coordinate. The null
  is fitted in the same way, and a negative ratio is kept. These details are ours; the paper names the algorithm and its software, Ox and SsfPack, but no settings.

  == Errata and unstated conventions

  - Equations 15 and 32 print $F_t^(-1\/2)$ where $F_t^(1\/2)$ is meant: a standardised innovation is
    multiplied by its standard deviation, as in equations 16 and 33.
  - We read "integer" in equation 39 as the nearest one. We start the simulated cycle at zero, although
    the paper's model draws it from its stationary law, as our fits do. The evidence for both is
    the agreement of the KPSS columns.
  - We fix the first bootstrap observation at the smoothed level, as equation 17 says.
  - Our tables "as written" depart from the letter of sections 2 and 4 in three more points.
    + The steps of section 4 take $rho$ for the draws from the unrestricted fit, and we take it from the fit under
      the null. For LBI/BOOT, the unrestricted $rho$ is among the readings that were tried.
    + Our Harvey-Streibel statistic starts from the level that the restricted model smooths, where the
      paper's account suggests the unrestricted one.
    + The paper starts each draw's fit at the sample's estimates with $sigma_eta = 0$. We search for
      the global maximum of samples and draws alike.
  - The signal-to-noise ratios of section 5 are read as $q$, a ratio of standard deviations, although
    section 2 gives that name to $q^2$.
  - The paper does not give the number of draws in section 5. To compare critical values we assume
    1,000, as in its section 3. Their tolerances rest on estimated errors, so two close values can get different marks.
  - Most of the powers that the text quotes are not those of the paper's own tables.

  #plate("busetti_agreement")[Every rejection rate of Busetti against ours, as written.]
  #plate(nearest("busetti_figure2"))[The paper's Figure 2, with the fitted trend and cycle.]
  #plate("busetti_power_local_level")[Power in the local level model. Hollow marks are published.]
  #plate("busetti_power_trend_cycle")[Power with an AR(1) cycle. Hollow marks are published. No one
    test that ignores the level and has the nominal size can lie above the black line.]
  #plate(nearest("busetti_figure1"))[Stand-ins for the paper's Figure 1.]
]
