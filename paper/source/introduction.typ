#import "style.typ": *

#let theirs = run.claims.filter(claim => claim.origin == "paper")
#let judged(outcome) = theirs.filter(claim => claim.outcome == outcome).len()

#finding(pad(x: 1.1cm, y: 0.6em, text(size: 10pt)[
  *Abstract.* We rerun four working papers on tests of stationarity and of unit roots, and try them
  on later data and other shocks. The bootstrap likelihood ratio (LR) test has the power that is claimed for it in
  Busetti's local level model and on Morley and Sinclair's processes, though with GARCH shocks on their GDP process it rejects too often. But Busetti's powers with an
  autoregressive cycle are too high to be true: he reports #facts.BusettiNearNullPublished where
  no test of the stated size can exceed #facts.BusettiNearNullBound. Of Morley and Sinclair's four rejections of trend
  stationarity, that for US unemployment is no longer significant at 5% by 2019. Lanne and Saikkonen's correction works at
  moderate persistence and not near a unit root. At 200 observations, Breitung's variance ratio has more power than a long
  Dickey-Fuller regression, and than a short one only near a unit root. Of #facts.SimulatedInformative simulated numbers that
  test something, we reproduce #facts.SimulatedAsWritten from the texts and our conventions and #facts.SimulatedAsRun by
  reconstructing the authors' programs, and cannot explain #facts.SimulatedOpen. The few others are misprints or chance.
]))

// A paper's section may define its row as `verdict`.
#let verdict(paper) = {
  import paper + ".typ" as section
  dictionary(section).at("verdict", default: none)
}
#finding(numbered([What to believe], name: "verdicts", {
  show table: set text(size: 8.8pt)
  set par(leading: 0.5em)
  plain-table(
    columns: (0.56fr, 1.25fr, 1.25fr, 1.05fr, 1.1fr), inset: (x: 3.5pt, y: 4pt),
    ([Paper], [Believe], [Do not believe], [On later data], [Which test to use]),
    run.papers.pairs().filter(((paper, _)) => verdict(paper) != none).map(((paper, title)) => {
      let own = verdict(paper)
      (thin(), strong(title), own.believe, own.doubt, own.later, own.use)
    }),
  )
}, note: [
  Size is how often a test rejects a true null, and power how often it rejects a false one. KPSS and
  LBI (locally best invariant) are the usual tests of stationarity, and ADF and DF-GLS those of a unit root. The _bundled_ data come with our code, and the _archive_ data have to be fetched.
]))

= Introduction

Does a shock to a series fade, or does some of it last? The answer decides whether to difference or
to detrend the series, and how fast its forecast intervals widen. Most applied work asks the
Dickey-Fuller test (ADF) of #cite(<dickey1979>) and #cite(<said1984>), whose null is a unit root, and
the KPSS test of @kpss1992, whose null is stationarity. On persistent series ADF has little power.
KPSS rejects far too often there, as @caner2001 show.

Four working papers propose remedies that today's packages mostly lack. @busetti2003 and
@morleysinclair2008 bootstrap a likelihood ratio. @lannesaikkonen2000 correct a parametric test for
the error in its estimates, and @breitung1999 does without a model of the short run. We implement
their tests, repeat their studies at the original scale, and set each published number beside ours.
We then test claims that they did not simulate, change their shocks, and extend their samples.

We replicate the working papers, and not the articles that followed: @busetti2011, @morley2017,
@lanne2003, and @breitung2002 with its corrigendum by @breitung2003. These may have changed or
corrected what we discuss, and we have read only the abstracts of the first two. We have not asked
the authors for their programs, their data or their comments. Every tolerance and threshold is ours.

Every number here is from the run that `snakemake --cores 8` makes with no network, unless it is said
to be on the _archive_ edition of the data. Tables whose numbers begin with S are in the supplement,
with the errata and the numbers that we cannot explain.
#finding[
  @tab:scorecard counts the published numbers. @tab:claims judges #theirs.len() claims: #judged("holds")
  hold, #judged("too close to call") are too close to call, #judged("does not hold") do not hold, and
  #judged("cannot be tested on these data") cannot be tested on the bundled data. @tab:beyond asks whether the main
  ones go further than the papers took them.
]

#let accounts = ("as_written", "as_run", "misprint", "chance", "other_data", "open", "apart")
#let line(title, cards) = {
  let counts = accounts.map(name => cards.map(card => card.at(name)).sum(default: 0))
  (title, ..(counts.sum(), ..counts).map(count => str(count).replace(regex("\\B(\\d{3})$"), found => "," + found.text)))
}
#let panel(title, edition) = {
  let cards = run.papers.keys().map(paper => (paper, run.scorecards.at(paper).at(edition, default: (:))))
  let cards = cards.filter(((_, card)) => card.values().sum(default: 0) > 0)
  (
    thin(), table.cell(colspan: 9, emph(title)),
    cards.map(((paper, card)) => line(run.papers.at(paper), (card,))),
    line([All], cards.map(pair => pair.last())),
  )
}
#finding(numbered(
  [What became of the published numbers], name: "scorecard", placement: auto,
  plain-table(
    columns: (1fr, ..(auto,) * 8), align: (left + bottom, ..(right + bottom,) * 8),
    ([Paper], [Published], [Agree as\ written], [Agree\ as run], [Misprint], [Chance], [Other\ data], [Open], [Test\ nothing]),
    (
      panel([Simulated, which anyone can rerun], "simulated"),
      panel([Computed on data: the bundled edition], "bundled"),
      ..if has-archive { (panel([In addition, the same numbers on the archive edition], "archive"),) },
    ),
  ),
  note: [
    "As written" includes the conventions that the supplement lists where a text is silent or loose, and a few departures from Busetti's.
    Two of them matter: Busetti's KPSS columns agree in #facts.BusettiKpssAgree cells with them, and in
    #facts.BusettiKpssLiteral to the letter. "As run" is under our reconstruction of a program, which answers for a whole
    column; #facts.SimulatedEitherWay of those simulated numbers also agree as written. "Other data" needs data that the edition
    lacks. A number tests nothing if it is true by construction, is no larger than its tolerance, or is illegible in our copy.
    #if run.not_run > 0 [This run's designs leave out #run.not_run published numbers.]
  ],
))
