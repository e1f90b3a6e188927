#import "style.typ": *

#finding[
  = Open differences <open>

  These #run.open.len() published numbers do not agree under the method that answers for their
  column: as run where that is given, and otherwise as written. #archive[Those on data are from the archive edition.] Each paper's
  part lists the reconstructions that were tried and not adopted. The file `comparison.csv` has a row for
  every published number, with a note wherever it does not agree.

  #let place(row) = run.papers.at(row.paper) + if row.table == "text" { ", in the text" } else { ", Table " + row.table }
  #numbered([The published numbers that we cannot explain], breakable: true, plain-table(
    columns: (1fr, auto, auto, auto), align: (left, right, right, right), inset: (x: 4pt, y: 2.2pt),
    ([Cell], emph[Paper], [Ours, as written], [Ours, as run]),
    run.open.map(place).dedup().map(title => (
      table.header(level: 2, table.cell(colspan: 4, emph(title))),
      run.open.filter(row => place(row) == title).map(row => (pad(left: 0.6em, row.cells.first()), ..row.cells.slice(1))),
    )),
  ))
]

= Data and computing <provenance>

The bundled data come with the code, and include the data sets of @coakley2006 and @franses1998. The
archive edition adds the real-time vintages of @croushore2001 and the prices of @culver1997. The US series
are the work of the Bureau of Economic Analysis (BEA) and the Bureau of Labor Statistics (BLS). The file
`manifest.json` holds this record in full, with each source file's checksum and every design.

#for (edition, rows) in run.record.data [
  #let sources = rows.map(row => (row.source, row.rights)).dedup()
  #set par(leading: 0.45em)
  #numbered([The #edition edition of the data], breakable: true, plain-table(
    columns: (1.7fr, 1.2fr, 1fr), inset: 4pt, ([Series], [Source and vintage], [Rights]),
    sources.map(((source, rights)) => {
      let own = rows.filter(row => row.source == source)
      let names = own.map(row => row.series.trim("cpi/", at: start)).join(", ")
      (
        if own.len() > 2 [Consumer prices, standing in for Lanne and Saikkonen's IMF extract: #names.]
        else { own.map(row => [#row.description #row.first to #row.last.]).join(" ") },
        [#source\; vintage: #own.map(row => row.vintage).dedup().join("; ").],
        rights,
      )
    }),
  ))
]

Likelihoods come from the banded recursion of @ansley1979 or, where data are missing, from the diffuse
Kalman filter of @dejong1991\; components are smoothed as in @durbin2012. We climb with the trust-region step
of @more1983, and a maximum that a table shows is climbed to the limit of rounding. Unless a paper says otherwise, lags are
chosen by the criterion of @schwarz1978, and residuals are checked as in @ljung1978. The limit of the
stationarity tests is the Cramér-von Mises law of @anderson1952.

#let (machine, times) = (run.record.machine, run.record.run_times)
The workflow runs under Snakemake #cite(<molder2021>, form: "normal"), and its kernels are compiled
by Numba #cite(<lam2015>, form: "normal"). This run used #machine.system on #machine.cores cores
(#machine.processor), with #run.record.versions.pairs().map(pair => pair.join(" ")).join(", "). Its
simulations and analyses took #calc.round(times.values().map(cost => cost.cpu_seconds).sum() / 60, digits: 1)
CPU-minutes. Each cell's random numbers derive from the seed and the cell's own description, so no
result depends on the cores or the order of jobs.
