#import "style.typ": *

#let judged(outcome) = run.claims.filter(claim => claim.outcome == outcome).len()

#finding(pad(x: 1.1cm, y: 0.8em, text(size: 10pt)[
  *Abstract.* We rerun the simulations of four working papers on tests of stationarity and of unit
  roots, and their empirical analyses on the nearest data that we found. Of their #facts.Numbers
  published numbers, #facts.Informative test something. We reproduce #facts.AccountAsWritten of those
  by the methods as written, and #facts.AccountAsRun by our reconstructions of the authors' programs;
  #facts.AccountOpen remain open, and the few others are misprints, chance or need other data. Of
  #run.claims.len() claims, by thresholds of our own, #judged("holds") hold,
  #judged("too close to call") are too close to call and #judged("does not hold") do not hold. Among the last is
  a claim of Busetti's preliminary draft, on the power of the bootstrap likelihood ratio test with an
  autoregressive cycle: #facts.BusettiImpossible of his tabulated
  powers exceed what any one test that ignores the level can attain. Our guess at his program, an optimiser started at the true
  parameters, matches #facts.BusettiRatioAsRun of that test's figures. In one design near the null it rejects
  #facts.BusettiImitatedPower of samples where he has
  #facts.BusettiNearNullPublished, but from the same start it rejects #facts.BusettiStuckSize of null
  samples. In a contest on common processes no test is best everywhere, and an unmodelled break
  defeats every stationarity test. We therefore build a diagnosis: one posterior over component
  models, with trends, seasons and breaks. At #facts.CardLength observations it is wrong for
  #facts.CardDiagnosisWrong of simulated series and undecided for #facts.CardDiagnosisUndecided,
  where ADF and KPSS with a constant are wrong for #facts.CardRuleWrong, mostly because of trends and breaks.
]))

= Introduction

Does a shock to a series fade, or does some of it last? The answer decides whether to difference or
to detrend the series, and how fast its forecast intervals widen. Most applied work asks the
Dickey-Fuller test (ADF) of #cite(<dickey1979>) and #cite(<said1984>), whose null is a unit root, and
the KPSS test of @kpss1992, whose null is stationarity. Both are unreliable for the persistent series
that economists have.

Four working papers propose remedies that today's packages mostly lack. @busetti2003 and
@morleysinclair2008 bootstrap a likelihood ratio. @lannesaikkonen2000 correct a parametric test for
the error in its estimates, and @breitung1999 does without a model of the short run. We implement
their tests, repeat their studies at the original scale, and set each published number beside ours.
#finding[@tab:scorecard counts the outcomes, and @tab:claims judges the papers' claims.]

We replicate the working papers, and not the journal articles that followed some of them, which may
have changed or corrected what we discuss. We have not asked the authors for their programs, their
data or their comments. Every tolerance and threshold is ours.

@approach says how we compare. The next four sections take one paper each. @contest then runs all
the tests on common processes, and @diagnosis measures a procedure for series whose specification is
unknown. The appendices hold the full tables, the errata and the numbers that we cannot explain.

#let accounts = ("as_written", "as_run", "misprint", "chance", "other_data", "open", "apart")
#let line(title, cards) = {
  let counts = accounts.map(name => cards.map(card => card.at(name)).sum(default: 0))
  (title, ..(counts.sum(), ..counts).map(count => str(count).replace(regex("\\B(\\d{3})$"), found => "," + found.text)))
}
#finding(numbered(
  [What became of the published numbers], name: "scorecard", placement: bottom,
  plain-table(
    columns: (1fr, ..(auto,) * 8), align: (left + bottom, ..(right + bottom,) * 8),
    ([Paper], [Published], [Agree as\ written], [Agree\ as run], [Misprint], [Chance], [Other\ data], [Open], [Test\ nothing]),
    (
      run.papers.pairs().map(((paper, title)) => line(title, (run.scorecard.at(paper),))),
      thin(), line([All], run.scorecard.values()),
    ),
  ),
  note: [
    #if has-archive [
      On the publishers' files, which `make ARGS="--config data=download"` should fetch; we ran it on
      copies. The bundled data
      alone give #facts.BundledAsWritten as written and #facts.BundledAsRun as run.
    ] else [
      On the bundled data. `make ARGS="--config data=download"` fetches data that are nearer to the
      papers', and gives the released scorecard.
    ]
    One method answers for each column of a paper. A number tests nothing if it is true by
    construction, is no larger than its tolerance, or is illegible in our copy (#facts.AccountIllegible are).
    #if run.not_run > 0 [This run's designs leave out #run.not_run published numbers.]
  ],
))

#finding(numbered(
  [The papers' claims, judged by their methods as written, up to the departures in the appendices], name: "claims", placement: top,
  {
    show table: set text(size: 8.3pt)
    set par(leading: 0.5em)
    plain-table(
      columns: (1.75fr, 0.52fr, 1fr, 1fr), inset: (x: 4pt, y: 3pt), ([Claim], [Outcome], [Ours], [The paper's]),
      run.papers.keys().map(paper => (
        thin(), table.cell(colspan: 4, strong(run.papers.at(paper))),
        run.claims.filter(c => c.paper == paper).map(c => (
          [#c.claim.trim(".", at: end)#if c.place != "" [ (#c.place)]. #emph(c.threshold)], c.outcome, c.evidence, c.published,
        )),
      )),
    )
  },
  note: [
    Claims are in our words, and in italics is the threshold by which we made one testable. We cite
    sections, as our copies have no page numbers. A claim holds if every design supports it by two
    standard errors, and does not hold if a design contradicts it by three. Otherwise it is too close
    to call. Where the threshold says so, the designs are averaged first. A gain is a difference in power. LR is the likelihood ratio, LBI
    the locally best invariant test and LMC that of Leybourne and McCabe; $c$ measures the random walk,
    and $phi$ is an autoregressive coefficient.
  ],
))
