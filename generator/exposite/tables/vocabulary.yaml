# What the words of a header or a remark mean. Each word belongs to one term, and the longest phrase wins.
# A space in a phrase is optional, * stands for any letters, and accents and full stops do not count.
words:
  power: power, powers, pwr, pout, p, po, pt, ptx, pmax, output, leistung, sendeleistung, ausgangsleistung, nennleistung,
    puissance, potencia, potenza, vermogen, zendvermogen, 功率, 出力, 電力, мощность
  conducted: conducted, conduct, conduction, cond, pcond, leitungsgebunden*, conduite, conducida, 传导
  eirp: eirp, pire, isotrop*, effective isotropic* radiated, equivalent isotropic* radiated, power plus gain, p g, p x g, эиим, 全向辐射
  erp: erp, effective radiated, equivalent radiated, apparente rayonnee, radiada aparente, puissance par, potencia pra
  radiated: radiated, radiad*, irradia*, strahlungsleistung, abgestrahlt*, rayonn*, trp, ota, излуч*, 辐射, 輻射, 放射
  field strength: field strength, feldstarke, h field strength, magnetic field strength, magnetic field, electric field strength
  tune-up: tune up, tuned up, tuning up, turn up, tone up, tune
  declared: declared, declare, declaration, stated
  tolerance: toleran*, tolleran*, tol, variation, 公差, 容差, допуск
  maximum: max, maxi, maxim*, greatest, massim*, highest, upper, 最大, 最大值, макс*
  minimum: min, minim*, low power, lowest, lower, 最小, 最小值
  nominal: target, nominal*, nom
  typical: typical, typ, 典型, 典型值
  measured: meas, measur*, actual, tested, gemessen*, mesur*, medid*, 实测, 测量
  reading: reading
  result: result, results, ergebnis, 结果
  peak: peak, pk, pep
  average: av, avg, ave, aver, averag*, mean, rms, 平均
  burst: burst
  time-averaged: time averag*, time avg, timed averag*, time based, frame, framed, source based
  total: total, sum, summed, combined, aggregate*, all chains, all antennas, directional, dg, gesamt*
  mimo: mimo
  gain: gain, gains, *gewinn, ganancia, guadagno, ganho, 增益, 利得
  added gain: array gain, beam forming gain, bf gain
  net: net, netto, effective, overall, system
  amplifier: amplif*, verstark*, booster, pa, amp, fem, 放大
  loss: loss, losses, attenuat*, *dampfung, 损耗
  cable: cable, kabel, feed*
  duty: duty, duty cycle, duty ratio, tastgrad, 占空比
  factor: factor, faktor, cf, dcf, log, 因子
  correction: correction, corr, offset, compens*, accura*, deviat*, abweich*, genauig*, boost, spread
  including: including, include*, incl, inc, inkl, with, after, minus, less, plus
  excluding: excluding, excl, without, before, not incl*
  at antenna: at antenna, at the antenna, to antenna, to the antenna, into antenna, into the antenna, antenna input,
    delivered to the antenna
  test: test, testing, bench, set up, fixture
  frequency: "*frequenz*, freq*, frek*, frec*, f, fc, 频率, 周波数, частота"
  band: band, bands, bande, banda, 频段
  channel: ch, chan, channel, kanal, canal, 信道
  edge: low, high, start, stop, end, from, to, flow, fhigh, fl, fh, fmin, fmax
  transmit: tx, transmit, transmitted, transmitting, transmission, up link, ul, emission, 发射, 送信, 上行
  downlink: down link, dl, 下行
  receive: rx, receiv*, sensitiv*, sensibili*, empfindlich*, rssi, noise, 灵敏度, 感度, 接收
  width: band width, bandbreite, bw, obw, width, spacing, scs, step size, raster, data rate, 带宽
  name: mode, modes, modus, modo, modulation*, name, technolog*, tech, transmitter*, protocol, standard*, function, rat,
    description, service, application, betriebsart, 模式, 制式
  module: module*, modem*
  radio: radio, radios
  type: type, class
  antenna: ant, antenna*, antenne*, antena, 天线
  chain: chain, port, core, path
  count: chains, antennas, streams, paths, ports, ntx, nant, nss, number of tx, number of transmit*, number of ant*,
    no of tx, no of ant*, of tx, of ant*
  id: id
  region: region*, market*, country, countries, regulatory domain, regulatory, domain, frequency plan, channel plan, band plan, 地区
  test condition: condition*, environment*
  source: source, report
  remark: grant notes, remark*, note, notes, comment*, bemerkung*, 备注
  distance: distance*, dist, separation, abstand, 距离
  limit: limit*, lim, threshold*, p th, erp th, plimit, exclusion, exemption, exempt, grenzwert, 限值
  allowed: allow*, permi*
  margin: margin, head room
  outcome: ratio*, ter, percentage, density, verdict, pass, fail, complian*, conclusion, judg*, fraction, quotient, contribution
  exposure: mpe, sar, pd, s, exposure, calc*, evaluat*, estimat*, predict*, assess*, value, values, e field, h field,
    b field, r, g, sqrt, λ, π, wave length, reflect*
  spectral: psd, ppsd, spectral*, spektral*
  supply: consum*, supply, dc power, current, voltage, battery, return loss
  setting: setting*, set, index, power class, pre amp*, path loss, uncertainty, vswr, effici*, impedance, rb offset, burst number, number of bursts, *arfcn,
    ppm, drift, scaling factor, averaging time, channels, 功率等级
  reference: "no, nr, number, item, sn, serial, sample, model, version, rev, date, year, time, page, clause, section, part,
    rule*, table, plot, ref, reference, option, test case, category, temp*, packet, size, length, rate, rb, ru, mcs, phy,
    sf, spreading factor, slot*, time slot*, 序号"
  technology: wi fi, wlan, wwan, ieee, bt, ble, bluetooth, le, br, edr, zigbee, thread, nfc, lora*, lte, fdd lte, tdd lte, td lte, lte fdd, lte tdd, bdr, gsm, *gprs, w cdma,
    umts, hs*pa, fdd, tdd, u nii, *fsk, *psk, pi, *msk, qam, ofdm*, cck, dsss, fhss, dts, ht, vht, he, eht, dh, mbps, siso,
    fm, am, cw, analog*, digital, dmr, uhf, vhf, srd, ism, uwb, rfid, dect, sigfox, z wave, ook, ask, e utra
  neutral: rf, radio frequency, the, of, at, in, for, and, on, by, de, d, du, di, eut, dut, device, level, rated, rating, range,
    worst, case, operating, operation, operational, operate, working, carrier, center, centre, central, fundamental, mid, middle,
    manufactur*, specified, production, procedure, used, applied, final, corrected, adjusted, rounded, converted, available,
    input, out, terminal*, connector, antenna port, antenna connector, antenna terminal*, at antenna port,
    at antenna connector, at antenna terminal*, unit, units, fcc, ised, ic, see, as, as per, under, normal, possible, all channels, up,
    data sheet, spec, grant*, certified, approved, assigned, investigated, point, span, fed, delivered, scaled, bereich,
    plage, rango, sortie, salida, saida, uscita, выходная, 输出, 工作, 范围

# Units as they are printed, under their terms. Of several units in a header, the first here counts.
units:
  exposure unit: mW/cm uW/cm W/cm mW/m W/m W/kg mW/g V/m A/m
  power unit: dBm dBW dBuW pW nW uW mW W kW
  field unit: dBuV/m dBmV/m dBV/m mV/m uV/m dBuA/m dBmA/m dBA/m
  gain unit: dBi dBd
  frequency unit: Hz kHz MHz GHz
  decibels: dB
  percent: '%'
  numeric: numeric
  length unit: mm cm m inch
  other unit: ms mA Vdc °C uT mT Ohm
other spellings: {numerical: numeric, nemeric: numeric, numberic: numeric, num: numeric, linear: numeric, lin: numeric,
  inches: inch}

# How to give a unit that is missing. None is offered for a power, since the wrong one may be far less than is meant.
unit options:
  frequency: --unit frequency=MHz (or kHz, GHz)
  gain: --unit gain=dBi (or dBd, numeric)
  duty: --unit duty=%
  tolerance: --unit tolerance=dB (or %)

# Modes in which several chains transmit at once.
mimo: 'mimo|\bcdd\b|\bstbc\b|beam ?form|\btxbf\b|\b[2-8] ?(?:[x×*] ?[1-8]|t ?[1-8]r|tx)\b(?! ?slot)'

# The parts of the 5 and 6 GHz bands, after 47 CFR 15.407(a):
# lowest and highest MHz, the U-NII name, and the everyday names in GHz.
wifi parts:
  - {low: 5150, high: 5250, labels: [unii1, '5.1', '5.2']}
  - {low: 5250, high: 5350, labels: [unii2a, '5.3']}
  - {low: 5470, high: 5725, labels: [unii2c, '5.5', '5.6']}
  - {low: 5725, high: 5850, labels: [unii3, '5.7', '5.8']}
  - {low: 5850, high: 5895, labels: [unii4]}
  - {low: 5925, high: 6425, labels: [unii5]}
  - {low: 6425, high: 6525, labels: [unii6]}
  - {low: 6525, high: 6875, labels: [unii7]}
  - {low: 6875, high: 7125, labels: [unii8]}

# Words of languages that write a decimal comma.
decimal comma: '[à-öø-žа-я]|\bfre[qck](?!s?\b|uency|uencies)[uvw]|leistung|puissance|poten[cz]|vermogen|gewinn|ganancia|guadagno|ganho|toll?eran[zt]|tolerancia|\bmod(?:us|o)\b|\b[ck]anal|antenne|antena|betriebs|\bband[ae]\b'

# Terms that make a line under a header part of it.
subheadings: [antenna, chain, edge, minimum, maximum, total, peak, average, typical, measured, transmit, downlink, receive]

# Terms that take more than a word. These regular expressions are matched first.
patterns:
  spectral: '(?:dbm|dbw|\b[mun]?w)\)? ?(?:/|per|in) ?\(?[\d.,]* ?[kmg]?hz'
  per chain: '(?:\b(?:per|each|every|pro|je|par|por)[ -](?:\w+ ){0,3}?|\b(?:single|one)[ -](?:\w+ )??(?=chain)|(?:(?<=dbm)|(?<=w)|(?<=\))) ?/ ?)(?:ant|cha[iî]n|port|path|core|stream|branch|element|kette|cadena|tx\b)\w*|\b(?:per|each)$|\bof (?:one|a single) (?:ant|port)\w*|\b[2-8] (?:antennas|chains|ports) transmit\w* at\b'
  tolerance excluded: '\b(?:excl\w*\.?|without|before|not incl\w*\.?) (?:the )?(?:t\w+[ -]?up\b|tol\w*)'
  tolerance included: '\b(?:in[ck]l?\w*\.?|with|plus|after) (?:the |max\w*\.? )?(?:t\w+[ -]?up\b|tol\w*)'
  technology: '(?:802\.11|\b11(?=[abgn]))[a-z/]*|\b[256](?:\.\d)? ?g\b|\b[12]m\b'
  total: '\b(?:ant|chain|port)\w* ?\w ?[+&] ?(?:(?:ant|chain|port)\w* ?)?\w\b(?: ?\+ ?\w\b)*'
  figure: '[±+×*] ?\d[\d.,]* ?(?:db\b|%)|[±×] ?\d'

# The first line that fits gives a column its role. It fits a header that has one of the terms under `any`, one of
# those under `and`, and none of those under `without`. A unit is a term too.
roles:
  - {is: spectral density, any: [spectral], without: [limit, margin]}
  - {is: result, any: [limit], without: [tune-up, tolerance included]}
  - {is: unnamed power, any: [allowed], and: [power unit], without: [eirp, erp, tune-up]}
  - {is: result, any: [allowed, margin], without: [tune-up]}
  - {is: result, any: [outcome, exposure unit]}
  - {is: setting, any: [setting, supply, other unit], without: [tune-up, duty]}
  - {is: unnamed power, any: [amplifier], and: [power unit]}
  - {is: amplifier, any: [amplifier, added gain], without: [total]}
  - {is: downlink, any: [downlink, receive], and: [frequency, frequency unit], without: [transmit]}
  - {is: setting, any: [receive], without: [transmit]}
  - {is: name, any: [width], without: [power unit]}
  - {is: name, any: [distance], and: [frequency unit, channel]}
  - {is: distance, any: [distance, length unit], without: [power unit, field unit]}
  - {is: setting, any: [tolerance], and: [frequency], without: [power, power unit, decibels, tune-up]}
  - {is: tolerance, any: [tolerance], and: [decibels, percent], without: [tolerance included, tolerance excluded]}
  - {is: tolerance, any: [tolerance], without: [tolerance included, tolerance excluded, maximum, limit]}
  - {is: eirp, any: [eirp], without: [gain unit]}
  - {is: erp, any: [erp]}
  - {is: field_strength, any: [field strength, field unit]}
  - {is: gain, any: [gain unit]}
  - {is: gain, any: [antenna], and: [numeric]}
  - {is: frequency, any: [frequency], and: [frequency unit], without: [power unit, correction]}
  - {is: unnamed power, any: [radiated], without: [gain]}
  - {is: power, any: [power, conducted, tune-up, nominal, tolerance included], without: [gain]}
  - {is: power, any: [measured, reading, result, typical, minimum, declared, tolerance, channel, time-averaged], and: [power unit]}
  - {is: power, any: [power, conducted], and: [power unit]}
  - {is: gain, any: [gain]}
  - {is: unnamed power, any: [power unit]}
  - {is: tolerance, any: [tolerance]}
  - {is: duty, any: [duty]}
  - {is: loss, any: [loss]}
  - {is: setting, any: [correction], and: [frequency, frequency unit]}
  - {is: frequency, any: [frequency, frequency unit]}
  - {is: region, any: [region]}
  - {is: count, any: [count, mimo]}
  - {is: channel, any: [channel]}
  - {is: radio, any: [radio], without: [name, type, band, module]}
  - {is: id, any: [id], without: [neutral, antenna, chain, name, module, band]}
  - {is: source, any: [source]}
  - {is: name, any: [name, module, radio, type, band, antenna, chain]}
  - {is: result, any: [exposure, result], without: [correction, decibels]}
  - {is: condition, any: [test condition]}
  - {is: setting, any: [reference]}

# How a power stands to the tune-up maximum, likewise. Any other power is `plain`.
ranks:
  - {is: nominal, any: [tolerance excluded]}
  - {is: maximum, any: [tolerance included]}
  - {is: maximum, any: [maximum, limit], and: [tune-up, tolerance], without: [nominal, typical, measured]}
  - {is: measured, any: [measured, reading, result]}
  - {is: nominal, any: [nominal, typical, minimum]}
  - {is: tune-up, any: [tune-up, declared]}

# The terms that may stand in the header of a column that is used. Any other word there is a stop.
understood:
  any power: [power, tune-up, declared, tolerance, tolerance included, tolerance excluded, maximum, nominal, typical, limit,
    allowed, measured, reading, result, peak, average, burst, time-averaged, total, mimo, duty, factor, loss, cable, net,
    including, excluding, antenna, at antenna, test, transmit, downlink, edge, band, channel, name, module, radio, source,
    exposure, distance, remark, test condition, reference, technology, figure, neutral]
  power: [conducted]
  eirp: [eirp, radiated, gain]
  erp: [erp, radiated, gain]
  field_strength: [field strength, radiated]
  frequency: [frequency, band, channel, edge, maximum, minimum, transmit, receive, measured, test, nominal, declared, name,
    radio, power, test condition, region, reference, exposure, remark, technology, neutral]

# What the report says of a column with each role.
reported as:
  '': remarks, searched for words that qualify the power
  result: left out (a limit or a result)
  setting: left out (it bears on no transmitted power)
  distance: left out (distances belong to the device's `distance` or `conditions`)
  spectral density: left out (spectral density)
  downlink: left out (downlink)
  amplifier: left out (amplifier)
  count: left out (count)
  lower tolerance: left out (a downward tolerance)
  region: region, which limits the row to the rule sets of that market
  condition: test condition, searched for words that qualify the power
  channel: channel, as part of the name
  measured_power: measured_power, which is only compared with the maximum
  duty: duty, which lowers the power, so the power must not have it already
  loss: loss, which lowers the radiated power, so it must be the device's, not the test bench's

# Regular expressions for the words around a table in a PDF.
pdf:
  # A line above a table that says what its rows are, and so is kept as its title.
  title: 'antenna|module|modem|chain|\bant\b|mimo|siso|mode\b|band\b|wi-?fi|wlan|802\.11|\bble\b|\bbt\b|bluetooth|lte|gsm|cdma|lora|zigbee|[mg]hz|e\.?i?\.?r\.?p'
  # A heading that every section of a report has, and that says nothing about its subject.
  subsection: '(?:(?:test(?:ing)?|measurement|eut|of|and|the|results?|data|limits?|procedures?|set-? ?up|methods?|modes?|configuration|requirements?|conditions?|operation|standards?|applicable|deviation|from|instruments?)\W*)+'
  # A word in the header of a table of emissions.
  emission header: '\boob\b|spurious|unwanted|\bpol(?:ari\w*)?\b|azimuth|\bazt\b|quasi|blocking'
  # A heading over tables that have figures in dBm, but no transmit powers.
  other subject: 'spurious|unwanted|harmonic|band ?-?edge|out.of.band|restricted|(?:radiated|conducted) emission|spectral|\bpsd\b|receiver|sensitivity|blocking|adaptiv|\bdfs\b|radar|uncertaint|test equipment|bandwidth|peak.to.average|stability|system (?:check|valid|verif)|^\W*(?:\d[\d.]* )?limits?\b|exemption limits|thresholds'

# The words for each market in a column of regions. A market without a row of its own takes the rows of the market
# that it `follows`, since it uses the same frequency plan.
regions:
  United States: {words: '\b(?:u\.?s\.?a?|fcc|united states|north america|(?<![a-z] )americas|nam)(?![a-z])'}
  Canada: {words: '\b(?:ca|can|canada|ised|ic|north america|(?<![a-z] )americas|nam)(?![a-z])', follows: United States}
  European Union: {words: '\b(?:eu|eea|ce|etsi|red|europe\w*|emea|germany|france|italy|spain|netherlands|sweden|poland)(?![a-z])'}
  United Kingdom: {words: '\b(?:uk|ukca|gb|united kingdom|great britain)(?![a-z])', follows: European Union}
  Australia: {words: '\b(?:au|aus|anz|acma|rcm|australia)(?![a-z])'}
# The words that name a region even outside a column of regions. There, `CA` may be carrier aggregation.
region names: 'fcc(?: ?[/&,] ?ic)?|eea|ce|etsi|ised|ukca|acma|eu|usa?|uk|anz|europe(?:an union)?|north america|united (?:states|kingdom)|canada|australia|japan|china|korea|india|brazil|asia'
not one region: '\b(?:non|not|except|excl\w*|outside|without|other|rest|row|world\w*|global|all)\b'

# The LoRaWAN regional plans, with their lowest and highest MHz.
frequency plans: {eu868: [863, 870], eu433: [433, 435], us915: [902, 928], au915: [915, 928], as923: [915, 928],
  cn470: [470, 510], in865: [865, 868], kr920: [920, 924], ru864: [864, 870]}

# The temperatures and voltages at which a lab tests, such as `NTNV`, `Vmin` and `-20 °C`.
extreme conditions: '[nlh]t[ /]?[nlh]v|[nlh]v[ /]?[nlh]t|[nlh][tv]|[tv][ _]?(?:nom|norm|min|max|low|high)[a-z]*|(?:norm\w*|low|high) (?:temp|volt)[a-z]*|temp[a-z]* ?\([-+]?\d+\) ?° ?c|[-+]?\d+(?:\.\d+)? ?(?:° ?c|℃|v(?:[ad]c)?)'

# Words for a test condition or a channel's position. They do not tell one radio from another.
test conditions: '\b(?:[nlh][vt][nlh][vt]|[tv] ?(?:nom|norm|min|max|low|high)\w*|norm\w*|extreme|ambient|room|hot|cold|temp\w*|volt\w*|low\w*|mid\w*|high\w*|[lmh]ch|hopping|long|short|preamble|gi|coded|uncoded|classic|energy|basic|enhanced|pi|full|[sm]u|tones?|[kmg]bps|mbit|hew\d*|smart|legacy|(?:non[ -]?)?beam ?forming|cdd|stbc|txbf|rcz?\d)\b|(?<![a-z])[kmg]b(?:ps|(?:it)?/s)\b|[-+]?\d+(?:\.\d+)? ?(?:°? ?c|v(?:[ad]c)?)\b'

# Words in a title or a heading that are left out of a transmitter's name.
title words: '\b(?:table \d[\d.-]*|(?:(?:max\w*\.?|rf|conducted|output|average|peak|transmit|tx|emissions?|level|tune-?up) )*(?:power|level of)|test (?:results?|data|mode)|results?|mode|tx|(?:rf )?exposure|mpe|sar|calculations?|evaluation|assessment|summary|measure(?:d|ments?)|tune-?up|table)\b:?(?: (?:of|for)\b)?'

# The kinds of antenna between which a product chooses.
antenna kinds: 'standard|(?:high|low).gain|internal|external|integra\w+|built.?in|on.?board|embedded|optional|alternat\w+|option \w|pcb|fpc|flex\w*|chip|ceramic|trace|dipole|monopole|whip|rod|patch|pifa|omni\w*|yagi|panel|helical|fib\w+glass|rubber|wire|spring|sucker|magnetic|stubby|blade|puck|lds'
# Those that name an antenna even without that word.
antenna designs: 'dipole|monopole|whip|pifa|yagi|helical'

# Rows of a data sheet that have a power or a frequency, but not that of the transmitter.
other parameters: 'spur|harmonic|emission|adjacent|leak|block|satur|input|step|resolution|control|accura|variation|toleran|error|offset|deviat|drift|crystal|clock|spacing|bandwidth|dissip|consum|sensitiv|receive|\brx\b|lna|\bpa gain'
