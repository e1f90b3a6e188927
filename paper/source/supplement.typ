#import "style.typ": *

#show: paper.with[Supplement: the reconstructions, the errata and every table]
#in-supplement.update(true)
#set heading(numbering: "A.1", supplement: "Part")
#show figure.where(kind: image): set figure(numbering: number => "S" + str(number))
#show figure.where(kind: image): set block(above: 1.4em, below: 1.4em)
#show ref: it => if str(it.target).starts-with("app:") [this part] else { it }

#outline(title: "Contents", depth: 2)

#let tables(title, names) = if names.len() > 0 {
  heading(level: 2, title)
  for name in names { listed(name) }
}

= Reading the tables

Columns headed "ours" hold our numbers, and columns headed "_paper_" the published ones. A published
number that does not agree is marked: #marks.differs differs, #marks.impossible is impossible,
#marks.illegible is illegible in our copy, and #marks.other_data was computed on other data. Tables
with no published partner show Monte Carlo errors in parentheses. Each note names the table's file,
which holds the errors of all its cells. A list of the tables is at the end.

// Each study's part: whatever its file defines as `appendix`, and then its tables.
#for study in run.studies {
  import study.name + ".typ" as section
  pagebreak(weak: true)
  if study.in_main_text { heading(study.title) } else { include study.name + ".typ" }
  dictionary(section).at("appendix", default: none)
  place.flush()
  tables([Tables], study.tables)
  tables([Tables on the archive edition], study.archive_tables)
}

#pagebreak(weak: true)
#include "record.typ"

= List of tables
#{
  set text(size: 9pt)
  set par(justify: false)
  show outline.entry: it => if it.element.numbering != none {
    block(link(it.element.location())[#it.prefix(). #it.inner()])
  }
  outline(title: none, target: figure.where(kind: table))
}

#references
