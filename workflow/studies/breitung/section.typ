#import "style.typ": *

#let verdict = (
  believe: [His variance ratio needs no lags, and at 200 observations has more power than ADF with 12 lags. His tables replicate, once we guess two conventions.],
  doubt: [That its size is safe whatever the short run. As he warns, that holds only in the limit.],
  later: [The paper has no empirical part.],
  use: [DF-GLS as a rule, and his variance ratio as a check that needs no lags, in a large sample. If changes are mostly reversed at once, ADF with many lags keeps its size far better than either.],
)

= Breitung: tests that need no lags

@breitung1999 tests the opposite null, a unit root, with statistics whose limits do not depend on
the short-run dynamics. With $u_t$ the demeaned or detrended series and $U_t$ its partial sums, the
variance ratio is
$ rho.alt = T^(-2) (sum U_t^2) / (sum u_t^2), $
and small values reject. He also studies a regression of the partial sums on the series, which he measures from its first observation and not from its mean. The other tests are a stylised version of the
test of @bierens1997 and a multivariate variance ratio $Lambda$ for the cointegration rank. The
benchmarks are ADF and the trace test of #cite(<johansen1988>) and #cite(<johansen1991>), LR($p$). The paper does
not say where their critical values come from; as run, we take Johansen's from @osterwaldlenum1992.

#finding[
  *The tables replicate.* Of the nonparametric cells in the paper's Tables 1 to 3, #facts.BreitungNonparametricAgree agree,
  not counting those that test nothing. Of those tests, only the variance ratio keeps up with
  ADF as the root falls (#fig("breitung_power")). At a root of 0.95 the Bierens test with a high frequency
  does too. The benchmark matters: at a root of 0.9 the variance ratio has a power of #facts.BreitungRatioPower, against
  #facts.BreitungTwelveLagsPower for ADF with 12 lags and #facts.BreitungFourLagsPower with 4. At 0.95 it is ahead of both.

  Our ADF and Johansen tests mostly reject less often than the paper's. Two conventions would account for that.
  If the residual sum of squares is divided by the number of observations, #facts.BreitungAdfAsRun ADF
  cells agree, against #facts.BreitungAdfAgree as written. With $T sum lambda_i$ in place of
  $-T sum log(1 - lambda_i)$, #facts.BreitungJohansenAsRun Johansen cells agree, against
  #facts.BreitungJohansenAgree. The paper gives neither formula.

  *Other short runs.* The paper shows that the variance ratio's limit is the same with a bilinear or a fractionally
  integrated short run, but simulates neither. We try one process of each kind, at 200 and 1,000 observations (#tab("breitung_short_runs")). At the 5% level its
  size is #facts.BilinearSize with the first, and #facts.FractionalSize with the second. That of ADF with 12 lags is #facts.BilinearAdfSize and
  #facts.FractionalAdfSize. The paper itself warns that a large transitory part can bias the size. When the changes are $epsilon_t - 0.8 epsilon_(t-1)$, the
  variance ratio rejects #facts.BreitungRatioReversal of the time (#facts.BreitungTrendReversal with a trend), and ADF with 12 lags #facts.BreitungTwelveLagsReversal.
]

#picture("breitung_power")[Power of the unit root tests at $T = 200$. Hollow marks are published.]

#let appendix = [
  == The program as it seems to have run

  #readings("breitung")

  == Errata and unstated conventions

  - Equation 14 prints $phi.alt$ where $phi.alt - 1$ is meant: Table 3 has $phi.alt = 1$ for a unit root. The
    text writes $psi$ for it.
  - The second panel of Table 3 is headed $r = 1$ but tests $r = 0$, as the text says.
  - The rows of Table A.2 are the number of trends $q$, not the rank. Some of its cells are lost in
    our copy.
  - Proposition 4 has a sign slip: the sum is plus half the sum of squares. The statistic is still a
    constant. In Proposition 3 the first limit has the same slip, and by its proof the second's
    denominator should be $sigma_y^2$, not $sigma_epsilon^2$.
  - We sum the Bierens statistic from $t = 2$, and read LR($p$) as a VAR($p$) in levels.

  #plate("breitung_agreement")[Every rejection rate of Breitung against ours, as written.]
]
