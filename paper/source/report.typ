#import "style.typ": *

#show: paper.with[What to believe of four papers on stationarity tests]
#set heading(numbering: "1.1")
#show ref: it => if str(it.target).starts-with("app:") [the supplement] else { it }

#include "introduction.typ"
#include "approach.typ"

#for study in run.studies.filter(study => study.in_main_text) { include study.name + ".typ" }

#include "conclusion.typ"
#place.flush()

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

#references
