#import "style.typ": *

= How we replicate <approach>

The four papers are working papers, and one is marked as a preliminary draft. We have neither their
programs nor their data files, and have not compared the journal versions or Breitung's corrigendum.
A difference whose cause no experiment here shows is called _open_.

*As written and as run.* We first follow each paper's text; each paper's appendix lists what we had
to assume, and where we depart from it. Where the numbers then differ, we try a
_reading_: a declared guess at what the program did. One program made each column, so a reading is judged on
whole columns. We adopt it for a column if more cells agree under it than as written, and if it cuts their $chi^2$
by a third. That is the sum of the squared differences from the paper in standard errors, with no cell
counting for more than 25; for an empirical number, a third of the tolerance stands in for the error.
A true reading gives about the number of cells, though cells that share their samples are not
independent. An adopted reading alone answers for its cells, even those that agree as written, and it
is run with the paper's numbers of replications and of draws. A reading that fits is evidence, not proof.

*Agreement.* A rate or a quantile agrees if it lies within three standard errors of the published
one. The error counts both simulations, any simulated critical values and the paper's rounding.
Chance alone should put about #facts.ByChance numbers outside that range. An empirical statistic
agrees within 5% or 0.01, a coefficient within 0.02, a standard error within 10%, and a
log-likelihood within 0.5. A statistic, p-value or critical value does not agree if it leads to another
verdict, at any level that the paper reports. A _misprint_ is contradicted by its own paper, and a difference by
_chance_ goes away in a run ten times as large.

*Tables.* Columns headed "ours" hold our numbers, and columns headed "_paper_" the published ones. A
published number that does not agree is marked: #marks.differs differs, #marks.impossible is
impossible, #marks.illegible is illegible in our copy, and #marks.other_data was computed on other
data. Tables with no published partner show Monte Carlo errors in parentheses. Each note names the
table's file, which holds the errors of all its cells. A table that is mentioned inside a title or a
note is the original paper's.

*Computation.* Likelihoods are exact and Gaussian. They come from the banded recursion of
@ansley1979 or, where data are missing, from the diffuse Kalman filter of @dejong1991\; components
are smoothed as in @durbin2012. We climb from many starts with the trust-region step of @more1983,
and give a sample and its bootstrap draws the same search. A maximum that a table shows is then
climbed to the limit of rounding. #if run.record.config.at("stop_early", default: true) [In a simulation, a
sample's bootstrap stops once its decision is all but certain, as in @gandy2009. That changes fewer
than 1 decision in 2,000.] Unless a paper says otherwise, lags are
chosen by the criterion of @schwarz1978, and residuals are checked as in @ljung1978. The limit of the
stationarity tests is the Cramér-von Mises law of @anderson1952.

*Data.* #if has-archive [Empirical tables use the _archive_ edition, the nearest that we have to the
papers' data.] else [This run has the _bundled_ edition only: later vintages and stand-ins. The
archive edition is nearer to the papers' data.] @provenance lists the sources.
