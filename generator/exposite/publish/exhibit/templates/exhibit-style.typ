// The look of an exhibit. `typst_writer.py` writes the calls of these functions.

#let ink = rgb("#1b1b1b")
#let soft = rgb("#555555")
#let accent = rgb("#1f3a5f")
#let tint = rgb("#e9edf3")
#let rule = 0.4pt + rgb("#b4b9c0")
#let good = rgb("#14602c")
#let bad = rgb("#a31515")

#let verdict(words, passes) = text(fill: if passes { good } else { bad }, weight: "bold", words)

// A formula that is wider than its cell shrinks, so that nothing is clipped.
#let fit(body) = layout(room => {
  let width = measure(body).width
  if width > room.width { scale(room.width / width * 100%, reflow: true, box(width: width + 1pt, body)) } else { body }
})

// A very long word may break anywhere.
#let breakable(least, body) = {
  show regex("[^\s]{" + str(least) + ",}"): word => word.text.clusters().map(box).join()
  body
}

// `glued` lists, from the top, how many rows stay on one page together. A 0 is one row that is too tall to stay whole.
// A hidden first column does that, with a cell that spans those rows.
#let data(kind, caption, size, columns, align, glued, header, ..cells) = block(above: 0.9em, below: 1.1em, {
  let count = columns.len()
  set text(size: size, hyphenate: false, number-width: "tabular")
  set par(justify: false, leading: 0.45em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")

  let hidden(..options) = table.cell(inset: 0pt, ..options, [])
  let head = ()
  if caption != "" {
    let words = text(size: 9pt, weight: "bold", caption)
    head.push(table.cell(colspan: count + 1, align: left, inset: (x: 0pt, top: 2pt, bottom: 4pt), stroke: (top: none), words))
  }
  if header != () {
    head += (hidden(), ..header.map(title => table.cell(fill: tint, {
      show regex("\([^\s()]{1,8}\)"): box // a unit stays on one line
      text(weight: "semibold", title)
    })))
  }
  let rows = cells.pos().chunks(count)
  if kind == "cover" { rows = rows.map(((label, value)) => (text(fill: soft, label), value)) }
  let (body, start) = ((), 0)
  for span in glued {
    let end = start + calc.max(span, 1)
    body.push(hidden(rowspan: end - start, breakable: span == 0))
    body += rows.slice(start, end).flatten().map(cell => if span == 0 { std.align(top, cell) } else { cell })
    start = end
  }
  breakable(if count > 5 { 15 } else { 24 }, table(
    columns: (0pt, ..columns),
    align: (x, _) => align.at(calc.max(x - 1, 0)) + if kind == "cover" { top } else { horizon },
    inset: (x, y) => if kind == "cover" { (x: 2pt, y: 4.5pt) } else if rows.len() > 50 and align.at(x - 1) == right {
      // Typst needs memory for the padding of each cell, so the figures of a long table go without it.
      if y < 2 { (left: 5pt, y: 2.8pt) } else { 0pt }
    } else {
      let follows_figures = x > 1 and align.at(x - 1) == left and align.at(x - 2) == right
      (left: if follows_figures { 7pt } else { 2.5pt }, right: 2.5pt, y: 2.8pt)
    },
    stroke: (x: none, y: rule),
    ..if head != () { (table.header(..head),) },
    ..body,
  ))
})

// Each is a title, a formula and its units.
#let formulas(..entries) = block(above: 0.8em, below: 1em, {
  set text(size: 9pt)
  set par(leading: 0.4em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  grid(
    columns: (1fr,) * if entries.pos().len() in (4, 7, 8) { 4 } else { 3 }, column-gutter: 1em, row-gutter: 0.9em,
    ..entries.pos().map(((title, formula, units)) => grid.cell(
      breakable: false, inset: (left: 5pt, y: 1pt), stroke: (left: 1.5pt + tint),
      stack(spacing: 0.5em, text(size: 8pt, weight: "semibold", title), formula, text(size: 7.5pt, fill: soft, units)),
    )),
  )
})

// Keeps a block on one page with the block that follows it.
#let stay(body) = block(sticky: true, width: 100%, body)

// With `whole`, a block of text is not divided between two pages.
#let paragraph(whole, body) = block(breakable: not whole, par(body))

#let bullets(whole, ..items) = block(breakable: not whole, list(..items))

#let clause(words) = text(weight: "regular", fill: soft)[ · #words]

#let note(whole, lead, body) = block(
  width: 100%, inset: (left: 6pt, y: 1.5pt), stroke: (left: 1.5pt + rule.paint), spacing: 0.7em, breakable: not whole,
  text(size: 9pt)[*#lead.* #body],
)

#let quoted(whole, language, words) = block(inset: (x: 1.5em), breakable: not whole,
  text(lang: language, style: "italic", words))

#let figures(..pictures) = grid(
  columns: (1fr,) * calc.min(pictures.pos().len(), 2), column-gutter: 1.5em, row-gutter: 1em,
  ..pictures.pos().map(((picture, caption)) => grid.cell(breakable: false, figure(
    picture(width: 100%, height: 58mm, fit: "contain"),
    caption: text(size: 9pt, caption),
  ))),
)

#let signatures(..lines) = block(breakable: false, above: 1.4em, grid(
  columns: (1fr,) * lines.pos().len(), column-gutter: 2em, row-gutter: (0.6em, 10mm),
  ..lines.pos().map(((role, _, _)) => text(size: 9pt, fill: soft, role)),
  ..lines.pos().map(((_, name, _)) => name),
  ..lines.pos().map(((_, _, below)) => block(width: 100%, stroke: (top: 0.5pt), inset: (top: 3pt),
    text(size: 8pt, fill: soft, below))),
))

// The closing page is never divided. It has a sheet of its own, except that it does not make a long report longer.
// The marker stays in front of the page break. `here()` would move with the break, and the layout would never settle.
#let closing-page(body) = {
  [#metadata(none)<end-of-chapters>]
  context if locate(<end-of-chapters>).page() < 6 { pagebreak() }
  block(breakable: false, width: 100%, above: 2em, body)
}

// It takes no room, so that it never starts a page.
#let last-words(words) = place(center, dy: 1.2em, text(size: 8pt, fill: soft, words))

#let cover(logo: none, applicant: "", title: "", product: "", market: "", particulars: [], draft: false, result: [],
  statement: [], signed: [], colophon: "") = {
  if logo != none or applicant != "" {
    grid(
      columns: (1fr, 1fr), align: (left + horizon, right + horizon),
      if logo != none { box(width: 60mm, height: 17mm, align(left + horizon, layout(room => {
        let tall = logo(height: room.height)
        let (width, height) = measure(tall)
        if width > room.width { logo(width: room.width) } else { tall }
      }))) },
      text(size: 12pt, weight: "bold", fill: accent, applicant),
    )
  }
  v(1fr)
  block(below: 1.1em, text(size: if title.len() > 45 { 20pt } else { 27pt }, weight: "bold", fill: accent, title))
  block(below: 0.9em, text(size: 16pt, product))
  block(below: 1.8em, text(size: 11pt, fill: soft, market))
  particulars
  block(width: 100%, inset: 9pt, above: 1.4em, breakable: false, stroke: 1pt + if draft { bad } else { good })[
    #text(size: 13pt)[Result: #result]

    #statement
  ]
  v(1fr)
  block(breakable: false, above: 1.6em, {
    signed
    v(0.8em)
    text(size: 8pt, fill: soft, colophon)
  })
  pagebreak()
}

#let exhibit(title: "", product: "", report: "", footer: "", fingerprint: (), draft: false, paper: "a4", date: none,
  body) = {
  set document(title: title, date: date)
  set text(font: "Libertinus Serif", size: 10pt, fill: ink, lang: "en")
  set par(spacing: 0.8em, leading: 0.55em)
  set list(indent: 0.5em)
  set page(
    paper: paper,
    margin: (x: 18mm, top: 22mm, bottom: if footer == "" { 19mm } else { 26mm }),
    footer-descent: 5.5mm,
    header: text(size: 8.5pt, fill: soft, block(stroke: (bottom: rule), inset: (bottom: 4pt), grid(
      columns: (1fr, auto), column-gutter: 1em, align: bottom,
      breakable(40, product),
      [#if draft { text(fill: bad, weight: "bold")[DRAFT · ] }#report],
    ))),
    footer: context text(size: 8pt, fill: soft)[
      #if footer != "" { block(below: 0.6em, footer) }
      #fingerprint.first() #text(font: "DejaVu Sans Mono", size: 6pt, fingerprint.last()) #h(1fr)
      Page #counter(page).display() of #counter(page).final().first()
    ],
    foreground: if draft { rotate(-45deg, text(size: 120pt, weight: "bold", fill: bad.transparentize(90%))[DRAFT]) },
  )
  set heading(numbering: "1.1")
  show heading: set text(fill: accent)
  show heading.where(level: 1): set text(size: 12.5pt)
  show heading.where(level: 2): set text(size: 10pt)
  show heading: set block(above: 1.3em, below: 0.7em)
  breakable(48, body)
}
