// The source of report.pdf, the invented lab report that the manual's tutorial imports.
#set document(title: "Sample test report", date: none)
#set page(paper: "a4", numbering: "1")
#set text(size: 10pt)

= Test report: Heron Logger

This is a sample for the Exposite manual. The product and all of its figures are invented.

The product is a wall-mounted data logger with two radios, which can transmit at the same time.

#pagebreak()

== Transmitter data

#table(
  columns: 5,
  [Mode], [Frequency (MHz)], [Target power (dBm)], [Tolerance (dB)], [Antenna gain (dBi)],
  [Bluetooth LE], [2402-2480], [5.0], [±1.0], [1.5],
  [802.11b], [2412-2462], [17.0], [±1.0], [2.5],
  [802.11g], [2412-2462], [15.5], [±1.0], [2.5],
)
