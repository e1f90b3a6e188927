#import "style.typ": *

= How we replicate <approach>

*As written and as run.* We first follow each paper's text. Where the numbers then differ, we try a
_reconstruction_: a declared guess at what the program did. One program made each column, so a
reconstruction is judged on whole columns, and one that changes the data on whole tables. We adopt it if more cells
agree under it than as written, and if it cuts their $chi^2$ by a third. That is the sum of the squared
differences from the paper in standard errors, with no cell counting for more than 25. An adopted
reconstruction alone answers for its cells. One that fits is evidence, not proof. A difference whose
cause no experiment here shows is called _open_.

*Agreement.* A rate or a quantile agrees if it lies within three standard errors of the published
one. The error counts both simulations, any simulated critical values and the paper's rounding.
Chance alone should put about #facts.ByChance numbers outside that range. An empirical statistic
agrees within 5% or 0.01, a coefficient within 0.02, a standard error within 10%, and a
log-likelihood within 0.5; a third of that stands in for its error. It must also lead to the paper's verdict. A _misprint_ is
contradicted by its own paper, and a difference by _chance_ goes away in a run ten times as large.
In a table, a published number that does not agree is marked: #marks.differs differs,
#marks.impossible is impossible, and #marks.other_data was computed on other data.

*Computation.* Likelihoods are exact and Gaussian, by the recursion of @ansley1979. We climb from many
starts, and give a sample and its bootstrap draws the same search.
#if run.record.config.at("stop_early", default: true) [In a simulation, a sample's bootstrap stops once its
decision is all but certain, as in @gandy2009. That changes fewer than 1 decision in 2,000.]

*Data.* None of our files is one that the authors used. The _bundled_ edition comes with the code. It has
US series as they stood in 2022, and stand-ins for the others. The _archive_ edition is nearer to
the papers' data, and has to be fetched. #archive[Ours is made of copies of the publishers' files from third
parties' repositories. Some publishers have since revised theirs, so a download will not give all of its numbers.]
On later samples, our allowance for the pandemic is a dummy for each quarter of 2020 and 2021. Later samples
overlap the earlier ones, so they are no independent evidence.

#finding(claims-table(
  run.claims.filter(claim => claim.origin == "paper"), [The papers' claims], name: "claims", breakable: true,
  note: [
    Claims are in our words, and in italics is the threshold by which we made one testable. We cite
    sections, as our copies have no page numbers. A claim holds if every design supports it by two
    standard errors, and does not hold if a design contradicts it by three. Otherwise it is too close
    to call. Where the threshold says so, the designs are averaged first. A gain is a difference in power. LMC is the
    test of Leybourne and McCabe; $c$ measures the random walk, and $phi$ is an autoregressive coefficient.
    #let changed = run.archive_claims.zip(run.claims).filter(((new, old)) => new.outcome != old.outcome)
    #for (new, _) in changed [On the archive edition, this claim #if new.outcome == "too close to call" [is] #new.outcome: “#new.claim” #new.evidence ]
  ],
))

#finding(claims-table(
  run.claims.filter(claim => claim.origin == "ours"), [Beyond the papers: other shocks and later data],
  with-theirs: false, name: "beyond",
  note: [
    These statements are ours, and are judged as the claims are. The t(5) shocks have fat tails, and the GARCH(1,1) shocks have
    the coefficients 0.15 and 0.8. Each is a variant of one of the paper's tables, on a part of its design.
  ],
))
