#import "style.typ": *

#let title = "Does a time series have a permanent component?"
#set document(title: title, author: "The stationarity developers", date: none)
#set page(
  paper: "a4", margin: (x: 2.2cm, y: 2.2cm), numbering: "1",
  header: if run.quick {
    align(center, text(fill: rgb("#D55E00"), weight: "bold")[QUICK SCALE: a test of the workflow. It draws no conclusions.])
  },
)
#set text(font: (run.typeface, "Libertinus Serif"), size: 10.5pt)
#set par(justify: true)
#set heading(numbering: "1.1")
#set cite(form: "prose")
#show heading: set block(above: 1.4em, below: 0.8em)
#show heading.where(level: 1): set text(size: 12.5pt)
#show heading.where(level: 2): set text(size: 10.5pt)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.caption: it => block(sticky: true, text(size: 9.5pt)[*#it.supplement #context it.counter.display().* #it.body])
#show raw: set text(size: 0.95em)

#align(center)[
  #text(size: 17pt, weight: "bold", title) \
  #v(2pt)
  #text(size: 12pt)[A replication of four papers, a contest between their tests, and a diagnosis] \
  #v(2pt)
  The stationarity developers \
  #text(size: 9pt)[Version #run.version, seed #run.record.config.seed]
]

#include "introduction.typ"
#include "approach.typ"

#for study in run.studies { include study.name + ".typ" }

#for series in run.series [
  = Your series: #series.name
  #finding(for paragraph in series.text { par(paragraph) })
  #for name in series.tables { listed(name) }
  #picture("series_" + series.name, placement: none)[
    #if series.tables.first().ends-with("_screen") [Each series' probabilities.] else [
      The series, with its trend and cycle if a model was fitted.
    ]
  ]
]

#if run.own.len() > 0 [
  = Your variants and studies
  These tables come from the config. They are no part of the replication.
  #for name in run.own { listed(name) }
]

#include "conclusion.typ"
#place.flush()

#{
  set text(size: 9pt)
  set par(spacing: 0.75em, leading: 0.5em)
  bibliography("references.bib", title: "References", style: "chicago-author-date")
}

#counter(heading).update(0)
#show figure.where(kind: image): set block(above: 1.4em, below: 1.4em)
#set heading(numbering: "A.1", supplement: "Appendix")
#show heading.where(level: 1): it => block[Appendix #counter(heading).display("A"). #it.body]

// Each study's appendix: whatever its file defines as `appendix`, and then its remaining tables.
#for study in run.studies {
  import study.name + ".typ" as section
  [#heading(study.title)#label("app:" + study.name)]
  dictionary(section).at("appendix", default: none)
  context {
    let shown = query(<shown>).map(mark => mark.value)
    let rest = study.tables.filter(name => name not in shown)
    if rest.len() > 0 and study.name in run.papers { heading(level: 2)[Tables] }
    for name in rest { listed(name) }
  }
}

#include "record.typ"
