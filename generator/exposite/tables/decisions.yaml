# What becomes of a column, by its header, its cells and its neighbours. `columns.py` gives the order of the steps.
# In each step, the first decision that fits a column counts. A column that --column names is taken as the user says,
# unless the decision has `even if chosen`.
#
# Everything under `if` and `and` must hold:
#   role, rank, unit   the column has one of these; `named` is the role that its header alone gives
#   says, only         its header has one of these terms of vocabulary.yaml, or no other than these
#   header             its header matches this regular expression; with `shows` a cell does, and with `all` every cell
#   is, not            it has all, or none, of these traits of traits.py
#   beside, rival      another column fits this; a rival has the same role. Messages call it {other}
#   powers             every conducted power fits this, or else every radiated one
#   either, unless     one, or none, of these fits
# Then the column `becomes` something else or is `left out`, and the import may `warn` or `stop`.
# The file is loaded through the schema in decision_schema.py, which refuses any word that it does not know.

cells:
  # An empty column of tune-up values is a table that is not filled in yet, and its rows say so.
  - if: {is: [empty], role: [power, eirp, erp, field_strength, tolerance], unless: [rank: [measured]]}
  - if: {is: [empty]}
    left out: empty
  - if: {role: &powers [power, eirp, erp, field_strength], all: '±.*'}
    becomes: {role: tolerance}
  - if: {role: *powers, rank: [plain, nominal], all: '.*±.*'}
    becomes: {rank: tune-up}
  # "Min/Typ/Max" with all three in each cell, of which the greatest is read.
  - if: {role: *powers, says: [maximum], rank: [nominal], all: '[-+\d. ]+(?:/[-+\d. ]+){1,2}'}
    becomes: {rank: maximum}
  - if: {role: [power], unit: [dB], rank: [tune-up], unless: [says: [power]]}
    becomes: {role: unnamed power}
  # What an exposure report compares with its threshold in watts may have the gain or the distance in it.
  - if: {role: [power], unit: [W, mW], says: [result], header: 'calc|evaluat|assess|mpe', unless: [says: [power, conducted, tune-up]]}
    becomes: {role: result}
  # Words under a header such as "Power type".
  - if:
      role: [power, eirp, erp, field_strength, unnamed power, gain]
      unit: ['']
      either: [unless: [shows: '\d|^tb|\?'], {says: [type, source, name], unless: [shows: 'db|w']}]
    becomes: {role: ''}
  - if: {role: [frequency], unless: [shows: '^\W*(?![2-5]g [a-z])(?:\d|[ut][lx]|up|[dr][lx]|ch|tb|f ?(?:min|low))|\d{3} ?[-~]']}
    becomes: {role: name}
  # Under "Condition", a data sheet names the mode, where a lab names the temperature and the voltage.
  - if: {role: [condition], shows: '802\.11|\b11[abgn]|\bble\b|lte|[a-z]sk\b|ant'}
    becomes: {role: name}
  - if: {role: ['', name, setting], is: [regions]}
    becomes: {role: region}
  - if: {role: ['', name], is: [test conditions]}
    becomes: {role: condition}
  # Each cell says which radiated power it is, and that replaces the column's role row by row.
  - if: {role: [unnamed power], all: '.*(?<![a-z])e\.?i?\.?r\.?p.*|.*[va]/m.*'}
    becomes: {role: eirp}
  # So does a column of types. A row without one is taken as the ERP, which is the stricter reading.
  - if: {role: [unnamed power], says: [radiated], beside: {not: [empty], all: 'e\.?i?\.?r\.?p\.?'}}
    becomes: {role: erp}
  - if: {role: [unnamed power], is: [of one antenna], only: [antenna]}
    becomes: {role: power}
  - if: {role: [unnamed power], says: [total, mimo], only: [total, mimo], beside: {is: [of one antenna], says: [power unit]}}
    and: {unless: [beside: {role: [eirp, erp], is: [of one antenna]}]}
    becomes: {role: power}
  - if: &bound {role: [''], says: [minimum, typical, maximum], only: [minimum, typical, maximum], all: '.*\d ?(?:dbm|m?w)'}
    and: {beside: *bound}
    becomes: {role: power}
  # Frequencies under another header. "2.4 GHz" alone names a band.
  - if:
      role: ['', name, channel, setting]
      says: [downlink, receive]
      all: &frequency '\d{3}[-~/\d., ]*mhz|\d+\.\d\d+ ?mhz|[\d.,]+ ?[-~] ?[\d.,]+ ?ghz'
    becomes: {role: downlink}
  - if: {role: ['', name, channel, region], all: *frequency, unless: [says: [width], beside: {role: [frequency]}]}
    becomes: {role: frequency}
  - if: {role: [''], all: '(?:class \w+ ?\()?[-+<≤ ]*\d[-+±~.,\d ]*(?:dbm|m?w)\b.{0,20}', unless: [says: [remark]]}
    becomes: {role: unnamed power}

# Figures that may bear on a power or a frequency in a way that we do not know.
understanding:
  - if: {role: [gain], unit: [dBi, dBd], says: [numeric], not: [given a unit]}
    even if chosen: true
    stop: '{column} names both a linear gain and one in {column.unit}; find out which the figures are, and give
      --unit gain=UNIT, where UNIT is numeric or {column.unit}'
  - if: {role: [gain, result], unit: [dBi, dBd], either: [{role: [result], says: [numeric]}, header: '\bratio|factor|times|线性|数值']}
    even if chosen: true
    stop: '{column} names both a linear gain and one in {column.unit}; keep only the right unit in the header'
  - if: {role: [gain], either: [{unit: [numeric], shows: 'db[id]'}, {unit: [dBi, dBd], shows: 'numeric|linear'}]}
    even if chosen: true
    stop: '{column} has figures in another unit than its header names; keep only the right unit'
  - if: {role: [gain], says: [numeric], header: '\bdb\b', not: [given a unit]}
    even if chosen: true
    stop: '{column} names both a linear gain and one in dB; keep only the right unit in the header'
  - if: {role: [power, eirp, erp], unit: [dBm, dBW], says: [numeric]}
    even if chosen: true
    stop: '{column} names both a linear power and one in {column.unit}; keep only the right unit in the header'
  - if: {role: [gain], unit: [dBi, dBd], header: '\([a-z .]+\) ?\(db[id]\)|\(db[id]\) ?\([a-z .]+\)', not: [known, antenna kind, given a unit]}
    stop: '{column} has an unknown word beside its unit, and so may be a linear gain; if the figures are in
      {column.unit}, give --column gain={column.label}, and otherwise correct the header'
  - if: &lesser_gain {role: [gain], says: [average, minimum], unless: [says: [peak, maximum]]}
    and: {rival: {unless: [says: [average, minimum], is: [of one antenna]]}}
    left out: another column gives the peak gain
  - if: {role: [gain], says: [typical], rival: {says: [peak, maximum]}, unless: [says: [peak, maximum], is: [of one antenna]]}
    left out: another column gives the peak gain
  - if: *lesser_gain
    stop: '{column} may be less than the peak gain, which the assessment needs; give {column.ignore} and the peak gain
      with --set gain=..., or --column gain={column.label} if these figures are the peak gain'
  - if: {role: [duty], header: '[(\[](?:[uµn]?s|sec\w*|minutes)[)\]]'}
    even if chosen: true
    stop: '{column} is a time, not a duty factor; {leave_it_out}'
  - if: {role: [spectral density], either: [is: [chosen], unless: [beside: {role: *powers}]]}
    even if chosen: true
    stop: '{column} is a spectral density, not a power; add the power over the whole bandwidth'
  - if: {role: [channel], all: '-?\d\d?[.,]\d+', shows: '[.,]0*[1-9]'}
    stop: '{column} has figures that are no channel numbers; if they are powers, write that and the unit in the header'
  - if: {role: [''], shows: '^\W*dbm ?/ ?[\d ]*[km]?hz'}
    stop: '{column} marks a spectral density; give the total power of those rows'
  - if: {role: [amplifier], is: [figures]}
    stop: '{column} comes on top of the others, and may raise the power; add it to the power or the gain in the table,
      and delete the column'
  - if: {role: [frequency], is: [strangely worded]}
    stop: '{column} has {column.strange_words}, and so may be another frequency; give --column frequency={column.label}
      if the device transmits there, or {column.ignore}'
  - if: {role: [downlink], unless: [beside: {role: [frequency]}]}
    stop: '{column} is a downlink; give {column.ignore}, or --column frequency={column.label} for a base station'
  - if:
      role: [result, setting]
      is: [positive]
      either: [says: [power unit], &decibels {either: [unit: [dB], shows: '^\W*[\d.,]+ ?db$|^±']}]
      unless: [says: [limit, allowed, supply, receive]]
    warn: '{column} is left out; check that it does not raise the power'
  - if: {role: ['', name], is: [figures], shows: '^±', unless: [says: [width]]}
    stop: '{column} may change the power, as a tolerance does; give --column tolerance={column.label}, or name in the
      header what else it is the tolerance of'
  # The step from a burst power to its average over a frame. Without it, the power is greater.
  - if: {role: [''], says: [factor], unit: [dB], not: [positive], beside: {says: [time-averaged]}}
    left out: it lowers a power to its average
  - if: {role: ['', name], is: [figures], either: [*decibels, says: [correction]], unless: [says: [width]]}
    stop: '{column} may change the power, but does not say how; give --column tolerance={column.label} if it adds to it,
      or {column.ignore}'
  # Row numbers, small calculated results and the numbers of footnotes are harmless.
  - if:
      role: ['']
      is: [figures]
      unless: [{is: [first], all: '\d{1,3}|\d\d?\.'}, all: '0[.,]\d{3,}|[\d.,]+e-\d+', says: [remark]]
    stop: '{column} has figures, but its header does not name them; give {column.ignore} if they change no power, or
      else say what they are with --column'
  - if: {role: [duty, loss], is: [hidden]}
    stop: '{column} is hidden; {leave_it_out}'

# Duty and loss lower the power, so they count only where the table leaves no doubt that they are the device's.
duty and loss:
  - if: &correction
      named: [duty]
      not: [negative]
      either: &factor [unit: [dB], shows: db, {says: [factor, correction], unit: [''], unless: [shows: '[%/:]']}]
    and: {role: [duty], either: [unit: [dB], shows: db, not: [positive], beside: &cycle {role: [duty], unless: *factor}]}
    left out: it is taken for a correction in dB that is added to a measurement
    warn: '{column} does not lower the power: it is taken for a correction in dB that is added to a measurement'
  - if: {role: [duty], either: *factor, beside: *cycle}
    left out: another column gives the duty
  - if: {role: [duty], is: [always on]}
  - if: {<<: *correction, role: [duty]}
    stop: '{column} may be a fraction, or a correction in dB that is added to a measurement; {leave_it_out}'
  - if: {role: [duty], either: [beside: *correction, says: [test, measured]]}
    stop: '{column} may be that of the test signal, not the most that the device can do; {leave_it_out}'
  - if: {role: [duty], powers: {says: [average], unless: [says: [burst]]}}
    stop: '{column} may be in the average power already; {leave_it_out}'
  - if: {role: [loss], not: [positive, negative]}
  - if: {role: [loss], beside: {role: [gain], is: [net]}}
    left out: the gain has it already
    warn: '{column} does not lower the power: {other} is taken to have it already'
  - if: {role: [loss], powers: {either: [says: [at antenna], is: [after loss]]}}
    left out: the power has it already
    warn: '{column} does not lower the power, which has it already'
  - if: {role: [loss], either: [says: [test, measured], beside: {says: [reading]}]}
    stop: '{column} may be the test bench''s, which the power must include; {leave_it_out}'

lower tolerances:
  - if:
      role: [tolerance]
      either: [says: [minimum], header: 'minus|\bneg|down|unter|inf[eé]r|下|(?<![\w)])-(?! ?\w)|(?:^|[(\[])-|\w-(?!\w)']
      unless: [says: [maximum], header: '[+±]']
    becomes: {role: lower tolerance}

# Only where neither a column nor --set gives the upper tolerance, and no power has it already.
missing tolerance:
  - if: {role: [lower tolerance]}
    stop: '{column} is a downward tolerance; give the upward tolerance, as in --set tolerance="1 dB"'
  - if: {role: *powers, says: [figure]}
    even if chosen: true
    stop: '{column} has a tolerance in its header; give the upward tolerance with --set tolerance=...'

# A minimum says nothing of the maximum, and a typical power only with a tolerance.
lesser powers:
  - if: {role: *powers, says: [minimum], unless: [says: [maximum], beside: {role: *powers}]}
    left out: a minimum
    stop: '{column} is the least power; add a column with the tune-up maximum'
  - if: {role: *powers, says: [minimum], unless: [says: [maximum]]}
    left out: a minimum
  - if: {role: *powers, unit: [''], is: [repeat]}
    left out: it has no unit, and repeats another
  - if:
      role: *powers
      either: [says: [typical], {says: [nominal], rival: {says: [minimum]}}]
      rival: {says: [maximum], is: [highest of its kind], unless: [rank: [measured]]}
      unless: [says: [maximum], shows: '±', beside: {role: [tolerance]}]
    left out: another column gives the maximum

powers:
  - if: {role: *powers, is: [twin]}
    stop: '{column} has the same header as another, apart from any number; put the tables below each other, or write
      Ant 1 and Ant 2 over the powers of antennas'
  - if: {role: [unnamed power], says: [radiated]}
    stop: '{column} is a radiated power, but does not say which; give {as_erp}, or the key eirp if it is isotropic'
  - if: {role: [unnamed power], says: [amplifier], header: input}
    stop: '{column} is the power before an amplifier; put the power after it in its place'
  - if: {role: [unnamed power], unit: [dB], beside: &higher {role: *powers, is: [highest]}}
    stop: '{column} looks like a power, but does not say which; give {column.ignore} if it adds nothing to the power, or
      --column tolerance={column.label}'
  - if: {role: [unnamed power], beside: *higher}
    stop: '{column} looks like a power, but does not say which; give {column.ignore} if it adds nothing to the power, or
      else name it in the header'
  - if: {role: [unnamed power]}
    stop: '{column} looks like a power, but does not say which; give {as_power} if it is the conducted maximum, or else
      name it in the header'
  - if: {role: [tolerance], is: [too large a tolerance], unless: [shows: '±']}
    stop: '{column} is too large for a tolerance; give {as_power} for the maximum, or --column tolerance={column.label}'
  - if:
      role: [power]
      rank: [plain]
      says: [peak]
      rival: &declared {rank: [maximum, tune-up, nominal]}
      unless: [rival: {<<: *declared, says: [peak]}]
    left out: a peak power
    warn: '{column} is left out, since exposure is averaged and {other} gives the maximum'
  # Beside a declared power, a conducted one that is not declared counts as measured.
  - if: {role: [power], rank: [plain, measured], rival: *declared}
    becomes: {role: measured_power}
  - if:
      role: [power]
      rank: [measured]
      either:
        - rival: {rank: [plain]}
        - {beside: {role: [eirp, erp], rank: [maximum, tune-up]}, unless: [beside: {role: [tolerance]}]}
    becomes: {role: measured_power}

# A device file needs the power of all MIMO chains together.
several chains:
  # With a power for each antenna, each row is checked against its number of chains.
  - if: {powers: {is: [of one chain]}}
    even if chosen: true
  - if: &chains
      role: [count, name, '']
      either:
        - {either: [role: [count], {says: [count], is: [figures]}], shows: '^(?:[2-9]|1\d|y|true|mimo)'}
        - {role: [''], shows: '^[2-8] ?(?:[x×*] ?[1-8]|t ?[1-8]r|tx)$'}
        - {is: [mimo], powers: {is: [of one antenna]}}
    and: {beside: {role: [power, eirp, erp], either: [is: [chosen], says: [total]]}}
    even if chosen: true
    warn: '{column} shows several chains, so power and gain must be those of all together'
  - if: *chains
    even if chosen: true
    stop: '{column} shows several chains, and the power may be that of one; {give_the_total}'

# For the power that a row takes.
taken:
  - if: {is: [strangely worded]}
    stop: '{column} has {column.strange_words}, which may change what it means; write in the header whether it is the
      conducted power of all chains, the EIRP or the ERP, and its unit'
  - if: {rank: [measured]}
    even if chosen: true
    warn: '{column} is a measured power, and is taken for the tune-up power'
  - if: {rank: [maximum], beside: {role: [tolerance]}, unless: [shows: '±', is: [of one chain]]}
    even if chosen: true
    warn: 'the tolerance is not added to {column}, which has it already'

# Words in or around the table are decided as a column of one cell. Its role is `name`, `remark` or `result` in a row,
# and `note` outside the table. `powers` is the power that it may speak of, of rank `maximum` once it has its tolerance.
words:
  - if:
      role: [name, remark, note]
      says: [downlink, receive]
      only: [downlink, receive, technology, band, neutral]
      beside: {role: [frequency], not: [chosen]}
      unless: [shows: sensitiv]
    stop: '{column} marks rows that may only receive; delete those rows, or give --column frequency={other.label} if the
      device transmits in every row'
  - if: {powers: {is: [chosen]}}
  - if:
      shows: '(?:toll?eran|tune|power|accura).*?± ?\d|(?:toll?eran|tune).*?\d ?db\b|toll?eran\D*\d[\d.,]*$'
      unless: [&has_tolerance {powers: {rank: [maximum]}}, says: [setting]]
    stop: '{column} states a tolerance; give that figure with --set tolerance=...'
  - if:
      says: [per chain]
      unless: [&of_the_gain {says: [gain, gain unit], unless: [says: [power]]}, powers: {says: [total]}]
    stop: '{column} says that figures are those of one chain; {give_the_total}'
  - if: {role: [name, remark], says: [spectral], is: [known]}
    stop: '{column} marks a spectral density; give the total power of the row'
  - if:
      role: [name, remark]
      says: [nominal, typical, minimum, measured, tolerance excluded]
      only: [nominal, typical, minimum, measured, tolerance excluded, power, neutral, exposure, test]
      unless: [shows: low, *has_tolerance]
    stop: &changes '{column} may change the power; put the tune-up maximum in the power''s column, and delete these words'
  - if:
      role: [name, remark]
      shows: '(?:\+|add\w*|plus) ?[\d.,]+ ?%|\d ?db\b|± ?\d|^[x×] ?\d$'
      unless: [says: [width, loss]]
    stop: *changes
  - if: {role: [remark], says: [amplifier]}
    stop: *changes
  # A note may speak of anything, so it must say more than a remark.
  - if: {role: [note], says: [typical, nominal], shows: 'power|value|figure', unless: [says: [gain], *has_tolerance]}
    stop: *changes
  - if:
      role: [note]
      shows: '\b(?:add\w*|plus|increas\w*|rais\w*)\b[^=]{0,30}\d ?db\b|\d ?db (?:higher|more|(?:\w+ ){0,2}added)'
      unless: [*of_the_gain, says: [tolerance, tune-up, loss, duty]]
    stop: *changes
  - if:
      role: [note, remark]
      shows: '\ben-?dc\b|(?=.*(?:simultan|same time|concurrent))(?:(?=.*lte)(?=.*\b(?:nr|5g)\b)|(?=.*\b(?:bt|edr)\b)(?=.*\bble\b))'
      unless: [shows: 'not\b|n.t\b|\bno\b|never']
    warn: '{column} may say that modes of one radio transmit together; if so, give each its own `radio`'

# Only for words with more power or gain in them than the table has.
more than the table:
  - if: {says: [limit, allowed]}
  - if:
      either:
        - role: [name, result]
        - {role: [note], either: [shows: '[=<≤|]', says: [eirp, erp, exposure, outcome]]}
    warn: '{column} holds more power or gain than the table, and that is not used'
  - if: {}
    stop: '{column} holds more power or gain than the table; put the maximum in its column, and delete these words'
