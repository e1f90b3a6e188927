#import "style.typ": *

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
  Of the nonparametric cells in the paper's Tables 1 to 3, #facts.BreitungNonparametricAgree agree,
  not counting those that test nothing. Of those tests, only the variance ratio keeps up with
  ADF as the root falls (#fig("breitung_power")). At a root of 0.95 the Bierens test with a high frequency
  does too.

  Our ADF and Johansen tests mostly reject less often than the paper's. Two conventions would account for that.
  If the residual sum of squares is divided by the number of observations, #facts.BreitungAdfAsRun ADF
  cells agree, against #facts.BreitungAdfAgree as written. With $T sum lambda_i$ in place of
  $-T sum log(1 - lambda_i)$, #facts.BreitungJohansenAsRun Johansen cells agree, against
  #facts.BreitungJohansenAgree. The paper gives neither formula.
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
  - The journal version has a corrigendum, which we have not seen.

  #plate("breitung_agreement")[Every rejection rate of Breitung against ours, as written.]
]
