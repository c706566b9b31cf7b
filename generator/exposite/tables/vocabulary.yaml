# What the words of a header or a remark mean. Each word belongs to one term, and the longest phrase wins.
# A space in a phrase is optional, * stands for any letters, and accents and full stops do not count.
words:
  power: power, powers, pwr, pout, p, po, pt, ptx, pmax, output, leistung, sendeleistung, ausgangsleistung, nennleistung,
    puissance, potencia, potenza, vermogen, zendvermogen, 功率, 出力, 電力, мощность
  conducted: conducted, conduct, conduction, cond, pcond, leitungsgebunden*, conduite, conducida, 传导
  eirp: eirp, pire, isotrop*, effective isotropic* radiated, equivalent isotropic* radiated, power plus gain, p g, p x g, эиим, 全向辐射
  erp: erp, effective radiated, equivalent radiated, apparente rayonnee, radiada aparente, puissance par, potencia pra
  radiated: radiated, radiad*, irradia*, strahlungsleistung, abgestrahlt*, rayonn*, trp, ota, излуч*, 辐射, 輻射, 放射
  field strength: field strength, feldstarke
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
  source: source, report
  remark: remark*, note, notes, comment*, bemerkung*, 备注
  distance: distance*, dist, separation, abstand, 距离
  limit: limit*, lim, threshold*, p th, erp th, plimit, exclusion, exemption, exempt, grenzwert, 限值
  allowed: allow*, permi*
  margin: margin, head room
  outcome: ratio*, ter, percentage, density, verdict, pass, fail, complian*, conclusion, judg*, fraction, quotient, contribution
  exposure: mpe, sar, pd, s, exposure, calc*, evaluat*, estimat*, predict*, assess*, value, values, e field, h field,
    b field, r, g, sqrt, λ, π, wave length, reflect*
  spectral: psd, ppsd, spectral*, spektral*
  supply: consum*, supply, dc power, current, voltage, battery, return loss
  setting: setting*, set, index, power class, pre amp*, path loss, uncertainty, vswr, effici*, impedance, rb offset, *arfcn,
    ppm, drift, scaling factor, averaging time, channels, 功率等级
  reference: "no, nr, number, item, sn, serial, sample, model, version, rev, date, year, time, page, clause, section, part,
    rule*, table, plot, ref, reference, option, test case, category, temp*, packet, size, length, rate, rb, ru, mcs, phy,
    sf, spreading factor, slot*, time slot*, 序号"
  technology: wi fi, wlan, wwan, ieee, bt, ble, bluetooth, le, br, edr, zigbee, thread, nfc, lora*, lte, gsm, *gprs, w cdma,
    umts, hs*pa, fdd, tdd, u nii, *fsk, *psk, *msk, qam, ofdm*, cck, dsss, fhss, dts, ht, vht, he, eht, dh, mbps, siso,
    fm, am, cw, analog*, digital, dmr, uhf, vhf, srd, ism, uwb, rfid, dect
  neutral: rf, radio frequency, the, of, at, in, for, and, on, by, de, d, du, di, eut, dut, device, level, rated, rating, range,
    worst, case, operating, operation, operate, working, carrier, center, centre, central, fundamental, mid, middle,
    manufactur*, specified, production, procedure, used, applied, final, corrected, adjusted, rounded, converted, available,
    input, out, terminal*, connector, antenna port, antenna connector, antenna terminal*, at antenna port,
    at antenna connector, at antenna terminal*, unit, units, fcc, ised, ic, see, as, as per, under, normal, condition*, possible, all channels, up,
    data sheet, spec, grant*, certified, approved, assigned, investigated, point, span, fed, delivered, scaled, bereich,
    plage, rango, sortie, salida, saida, uscita, выходная, 输出, 工作, 范围

# Units as they are printed, under their terms. Of several units in a header, the first here counts.
units:
  exposure unit: mW/cm uW/cm W/cm mW/m W/m W/kg mW/g V/m A/m
  power unit: dBm dBW dBuW pW nW uW mW W kW
  field unit: dBuV/m dBmV/m dBV/m mV/m uV/m
  gain unit: dBi dBd
  frequency unit: Hz kHz MHz GHz
  decibels: dB
  percent: '%'
  numeric: numeric
  length unit: mm cm m inch
  other unit: ms mA Vdc °C uT mT Ohm
other spellings: {numerical: numeric, num: numeric, linear: numeric, lin: numeric, inches: inch}

# How to give a unit that is missing. None is offered for a power, since the wrong one may be far less than is meant.
unit options:
  frequency: --unit frequency=MHz (or kHz, GHz)
  field_strength: --unit field_strength="dBuV/m @ 3 m", with your distance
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
  - {is: power, any: [measured, reading, result, typical, minimum, declared, tolerance, channel], and: [power unit]}
  - {is: power, any: [power, conducted], and: [power unit]}
  - {is: gain, any: [gain]}
  - {is: unnamed power, any: [power unit]}
  - {is: tolerance, any: [tolerance]}
  - {is: duty, any: [duty]}
  - {is: loss, any: [loss]}
  - {is: setting, any: [correction], and: [frequency, frequency unit]}
  - {is: frequency, any: [frequency, frequency unit]}
  - {is: count, any: [count, mimo]}
  - {is: channel, any: [channel]}
  - {is: radio, any: [radio], without: [name, type, band, module]}
  - {is: id, any: [id], without: [neutral, antenna, chain, name, module, band]}
  - {is: source, any: [source]}
  - {is: name, any: [name, module, radio, type, band, antenna, chain]}
  - {is: result, any: [exposure, result], without: [correction, decibels]}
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
    exposure, distance, remark, reference, technology, figure, neutral]
  power: [conducted]
  eirp: [eirp, radiated, gain]
  erp: [erp, radiated, gain]
  field_strength: [field strength, radiated]
  frequency: [frequency, band, channel, edge, maximum, minimum, transmit, receive, measured, test, nominal, declared, name,
    radio, power, reference, exposure, remark, technology, neutral]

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
  channel: channel, as part of the name
  measured_power: measured_power, which is only compared with the maximum
  duty: duty, which lowers the power, so the power must not have it already
  loss: loss, which lowers the radiated power, so it must be the device's, not the test bench's
