// How the report shows the run's numbers. All of them come from contents.json.
#let run = json("contents.json")
#let facts = run.facts

// A few replications support no conclusion, so a quick run leaves these passages out.
#let finding(body) = if not run.quick { body }

// The archive edition of an empirical table or figure, where the run has it.
#let has-archive = "archive" in run.record.data
#let nearest(name) = if has-archive { name + "_archive" } else { name }

// The prose quotes the bundled data. These two give what the archive edition adds.
#let archive(body) = if has-archive { body }
#let in-archive(name) = facts.at("Archive" + name, default: facts.at(name))

#let in-supplement = state("in-supplement", false)

// The supplement has every table, in this order.
#let all-tables = run.studies.map(study => study.tables + study.archive_tables).flatten()
#let supplement-number(name) = "S" + str(all-tables.position(own => own == name) + 1)

// References to a table or a figure of the run, by its name.
#let tab(name) = context {
  let own = label("tab:" + name)
  if not in-supplement.get() and query(own).len() > 0 { ref(own) } else [Table~#supplement-number(name)]
}
#let fig(name) = ref(label("fig:" + name))

#let title = "Does a time series have a permanent component?"

// The page, the type and the title, for the main text and the supplement alike.
#let paper(subtitle, body) = {
  set document(title: title, author: "The stationarity developers", date: none)
  set page(
    paper: "a4", margin: (x: 2.2cm, y: 2.2cm), numbering: "1",
    header: if run.quick {
      align(center, text(fill: rgb("#D55E00"), weight: "bold")[QUICK SCALE: a test of the workflow. It draws no conclusions.])
    },
  )
  set text(font: (run.typeface, "Libertinus Serif"), size: 10.5pt)
  set par(justify: true)
  set cite(form: "prose")
  show heading: set block(above: 1.4em, below: 0.8em)
  show heading.where(level: 1): set text(size: 12.5pt)
  show heading.where(level: 2): set text(size: 10.5pt)
  show figure.where(kind: table): set figure.caption(position: top)
  show figure.caption: it => block(sticky: true, text(size: 9.5pt, {
    if it.numbering == none { strong(it.body) } else [*#it.supplement #context it.counter.display(it.numbering).* #it.body]
  }))
  show raw: set text(size: 0.95em)
  align(center)[
    #text(size: 17pt, weight: "bold", title) \
    #v(2pt)
    #text(size: 12pt, subtitle) \
    #v(2pt)
    The stationarity developers \
    #text(size: 9pt)[Version #run.version, seed #run.record.config.seed]
  ]
  body
}

#let references = {
  set text(size: 9pt)
  set par(spacing: 0.75em, leading: 0.5em)
  bibliography("references.bib", title: "References", style: "chicago-author-date")
}

#let marks = (differs: "†", impossible: "‡", illegible: "?", other_data: "°")
#let fills = (differs: rgb("#fbe9d5"), impossible: rgb("#e8b9a0"))
#let rule = table.hline(stroke: 0.7pt)
#let thin(..place) = table.hline(stroke: 0.35pt, ..place)

#let numbered(title, body, note: none, breakable: false, placement: none, name: none) = context {
  show figure: set block(breakable: breakable, above: 1.6em, below: 1.6em)
  set par(justify: false, first-line-indent: 0pt)
  let noted = body + if note != none { block(width: 100%, above: 0.6em, align(left, text(size: 8pt, note))) }
  let numbering = if not in-supplement.get() { "1" } else if name in all-tables { _ => supplement-number(name) }
  [#figure(noted, kind: table, caption: title, placement: placement, numbering: numbering)#if name != none { label("tab:" + name) }]
}

#let plain-table(columns: 2, align: left, inset: (x: 4pt, y: 2.7pt), header, rows) = {
  set text(size: 9pt)
  table(
    columns: columns, align: align, stroke: none, inset: inset,
    table.header(rule, ..header, thin()), ..rows.flatten(), rule,
  )
}

#let grid-of(spec) = {
  let cells = spec.panels.map(panel => panel.at(1).map(line => line.at(1))).sum(default: ())
  let paired = range(spec.columns.len()).map(j => cells.any(row => row.at(j).at(3) not in ("", "heading")))
  let widths = paired.map(pair => if pair { 2 } else { 1 })
  let has-pairs = paired.any(pair => pair)
  let stubs = spec.stubs.len()
  let total = stubs + widths.sum()
  let (left-half, right-half) = ((left: 0.7em, right: 0.25em), (left: 0.25em, right: 0.1em))
  let number(cell, pair) = {
    let (value, error, published, verdict) = cell
    if verdict == "heading" {
      return (table.cell(colspan: if pair { 2 } else { 1 }, align: center, value),)
    }
    if not pair {
      return (value + if error != "" and not has-pairs { text(size: 0.8em, " (" + error + ")") },)
    }
    let fill = fills.at(verdict, default: none)
    let mark = box(width: 0.6em, align(left, marks.at(verdict, default: "")))
    (
      table.cell(fill: fill, inset: left-half, value),
      table.cell(fill: fill, inset: right-half, emph(published) + mark),
    )
  }
  let whose(pair) = if not pair { (text(size: 0.85em)[ours],) } else {
    (
      table.cell(inset: left-half, text(size: 0.85em)[ours]),
      table.cell(inset: right-half, text(size: 0.85em, emph[paper]) + h(0.4em)),
    )
  }
  let groups = ()
  let first = 0
  for (label, count) in spec.groups {
    let span = widths.slice(first, first + count).sum()
    let border = if label != "" { (bottom: 0.35pt) }
    groups.push(table.cell(colspan: span, align: center, stroke: border, label))
    first += count
  }
  let labels = spec.columns.zip(widths).map(((label, span)) => {
    table.cell(colspan: span, align: if span > 1 { center } else { right }, label)
  })
  let blank = table.cell(colspan: stubs)[]
  table(
    columns: total, stroke: none, inset: (x: 0.48em, y: 0.3em),
    align: (x, _) => if x < stubs { left } else { right },
    table.header(
      rule,
      ..if groups.len() > 0 { (blank, ..groups) },
      ..if not has-pairs { (..spec.stubs, ..labels) } else {
        (..if spec.columns.any(label => label != "") { (blank, ..labels) }, ..spec.stubs, ..paired.map(whose).flatten())
      },
      thin(),
    ),
    ..for (panel, rows) in spec.panels {
      (thin(),)
      if panel != "" { (table.header(level: 2, table.cell(colspan: total, emph(panel))),) }
      for (labels, row) in rows { labels + row.zip(paired).map(pair => number(..pair)).flatten() }
    },
    rule,
  )
}

// A reconstruction's name, which is its key in comparison.csv, as words.
#let words(name) = {
  let spaced = name.replace("_", " ").replace(regex("\\b(bfgs|ols)\\b"), found => upper(found.text))
  upper(spaced.first()) + spaced.slice(1)
}
#let reading-names = regex(run.declared.values().map(own => own.keys()).flatten().join("|"))

#let text-width = 16.6cm

// A table of the run, in type that fits the page. A long one may run on to the next.
#let listed(name, placement: none) = context {
  let spec = run.tables.at(name)
  let note = spec.note.replace(reading-names, found => "“" + words(found.text) + "”")
  let size = measure(text(size: 9pt, grid-of(spec)))
  let factor = calc.min(1, 0.99 * text-width / size.width)
  numbered(
    spec.title, text(size: 9pt * factor, grid-of(spec)), note: [#note File: #raw(name).],
    breakable: placement == none and size.height * factor > 14cm, placement: placement, name: name,
  )
}

// A table in the main text. The supplement has it in its own place.
#let result(name) = context if not in-supplement.get() { listed(name, placement: auto) }

// In the body a figure floats. In the supplement it stays put, so as not to land inside a table.
#let picture(name, caption, placement: auto) = [
  #figure(image(name + ".pdf", width: 100%), caption: caption, placement: placement)#label("fig:" + name)
]
#let plate = picture.with(placement: none)

// A paper's reconstructions: what each is, and its fit over all the cells that it covers.
#let readings(paper) = {
  [In the lists of this part, the numbers of equations, sections and tables are the paper's.]
  terms(..run.declared.at(paper).pairs().map(((name, text)) => terms.item(words(name) + ".", text)))
  let whole(number) = str(calc.round(number))
  let rows = run.readings.filter(row => row.paper == paper).sorted(key: row => int(not row.adopted))
  finding(numbered([How well each reconstruction of #run.papers.at(paper) fits], plain-table(
    columns: (1fr, ..(auto,) * 7), align: (left + bottom, ..(right + bottom,) * 7),
    ([Reconstruction], [Cells], [Agree as\ written], [Agree\ under it], [Broken\ by it], [$chi^2$ as\ written], [$chi^2$\ under it], [Clearly\ better]),
    rows.map(row => (
      (if not row.adopted [Not adopted: ]) + (if row.reading in run.declared.at(paper) { words(row.reading) } else { row.reading })
        + if row.scope != "" [ (#row.scope)],
      ..(row.cells, row.agree_as_written, row.agree, row.broken, row.chi_square_as_written, row.chi_square).map(whole),
      if row.clearly_better [yes] else [no],
    )),
  )))
}

#let claims-table(claims, title, with-theirs: true, ..options) = {
  show table: set text(size: 8.3pt)
  set par(leading: 0.5em)
  let theirs(value) = if with-theirs { (value,) } else { () }
  let rows = run.papers.keys().map(paper => (paper, claims.filter(claim => claim.paper == paper)))
  numbered(title, ..options, plain-table(
    columns: (1.75fr, 0.52fr, 1.1fr, ..theirs(0.9fr)), inset: (x: 4pt, y: 3pt),
    ([Claim], [Outcome], [Ours], ..theirs[The paper's]),
    rows.filter(row => row.last().len() > 0).map(((paper, own)) => (
      table.header(level: 2, thin(), table.cell(colspan: if with-theirs { 4 } else { 3 }, strong(run.papers.at(paper)))),
      own.map(c => (
        [#c.claim.trim(".", at: end)#if c.place != "" [ (#c.place)]. #emph(c.threshold)], c.outcome, c.evidence, ..theirs(c.published),
      ).map(cell => table.cell(breakable: false, cell))),
    )),
  ))
}
