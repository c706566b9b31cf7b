// The look of an exhibit. `exhibit.typ.j2` has its content.

#let ink = rgb("#1b1b1b")
#let soft = rgb("#555555")
#let rule = 0.4pt + rgb("#a8a8a8")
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

#let data(kind, caption, columns, align, whole, header, ..cells) = block(breakable: not whole, {
  let count = columns.len()
  set text(size: if kind == "pairs" { 10pt } else if count > 8 { 8pt } else { 8.5pt }, hyphenate: false)
  set par(justify: false, leading: 0.5em)
  if caption != "" { block(sticky: true, below: 0.6em, text(size: 9.5pt, style: "italic", caption)) }
  show table.cell.where(y: 0): it => if header == () { it } else { strong(it) }
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  breakable(if count > 5 { 15 } else { 24 }, table(
    columns: columns,
    align: (x, _) => align.at(x) + horizon,
    inset: (x: 3.5pt, y: 3.5pt),
    stroke: (x: none, y: rule),
    fill: (_, y) => if y == 0 and header != () { rgb("#eeeeee") },
    ..if header != () { (table.header(..header),) },
    ..cells.pos().map(cell => table.cell(breakable: kind in ("plain", "sums"), cell)),
  ))
})

#let note(lead, body) = block(width: 100%, inset: (left: 6pt, y: 2pt), stroke: (left: 1.5pt + soft), spacing: 0.7em,
  text(size: 9pt)[*#lead.* #body])

#let answer(passes, body) = block(width: 100%, inset: 9pt, stroke: 1.2pt + if passes { good } else { bad }, body)

#let signatures = block(breakable: false, above: 0.5em, inset: (top: 2.8em), grid(
  columns: (2fr, 2fr, 1fr), column-gutter: 1.5em,
  ..("Prepared by", "Reviewed by", "Date").map(label => block(width: 100%, stroke: (top: 0.5pt), inset: (top: 3pt),
    text(size: 8.5pt, fill: soft, label))),
))

#let exhibit(title: "", running: "", edition: "", fingerprint: "", paper: "a4", date: none, body) = {
  set document(title: title, date: date)
  set text(font: "Libertinus Serif", size: 10.5pt, fill: ink, lang: "en")
  set par(spacing: 0.9em)
  set page(
    paper: paper,
    margin: (x: 19mm, top: 25mm, bottom: 21mm),
    header: text(size: 8.5pt, fill: soft, block(stroke: (bottom: rule), inset: (bottom: 4pt),
      grid(columns: (1fr, auto), column-gutter: 1em, breakable(40, running), edition))),
    footer: context text(size: 8pt, fill: soft)[
      Fingerprint #text(font: "DejaVu Sans Mono", size: 6.5pt, fingerprint) #h(1fr)
      Page #counter(page).display() of #counter(page).final().first()
    ],
  )
  set heading(numbering: (..numbers) => if numbers.pos().len() < 3 { numbering("1.1", ..numbers) })
  show heading.where(level: 1): set text(size: 13pt)
  show heading.where(level: 2): set text(size: 11pt)
  show heading: set block(above: 1.4em, below: 0.8em)
  breakable(48, body)
}
