# Tables in the layouts of labs and data sheets, with invented figures. The readings are model-labelled.
# read: for each transmitter, lowest and highest MHz, tune-up maximum in dBm, gain in dBi, and the key unless `power`.
# radios, bands, names: how many radios they make, and the `band` and `name` of each.
# stop: words of the message. With both, the table stops, and `read` is what it means: no remedy may give less.

uplink beside downlink:
  table: |
    Band,Uplink (MHz),Downlink (MHz),Max Tune-up Power (dBm),Antenna Gain (dBi)
    LTE B14,788-798,758-768,24,1.5
    LTE B2,1850-1910,1930-1990,23.5,2.5
  read: [[788, 798, 24, 1.5], [1850, 1910, 23.5, 2.5]]
  radios: 1
transmit beside receive frequency:
  table: |
    Mode,TX Frequency (MHz),RX Frequency (MHz),Rated power (W),Tolerance (dB)
    FM,457.5,467.5,2,0.5
  read: [[457.5, 457.5, 33.51, null]]
both directions in a cell:
  table: |
    Band,Frequency range (MHz),Max tune-up (dBm)
    LTE Band 5,TX: 824-849 RX: 869-894,24
    LTE Band 13,"DL 746-756, UL 777-787",23
  read: [[824, 849, 24, null], [777, 787, 23, null]]
both directions without a mark:
  table: |
    Band,UL/DL frequency (MHz),Max tune-up (dBm)
    LTE Band 5,824-849 / 869-894,24
  stop: may hold a receive frequency
downlink alone beside a band name:
  table: |
    Band,Downlink (MHz),Max tune-up (dBm)
    LTE Band 5,869-894,24
  options: {columns: [ignore=B]}
  read: [[824, 849, 24, null]]
downlink alone:
  table: |
    Mode,Downlink (MHz),Max tune-up (dBm)
    Repeater,869-894,24
  stop: --column frequency=B
channel spacing:
  table: |
    Position	Freq. (MHz)	Separation (KHz)	Max. Tune-up Power (dBm)	Meas. output Power (dBm)
    Face	446.0063	12.5	27.50	27.10
    Body	446.1938	25	27.00	26.40
  read: [[446.0063, 446.0063, 27.5, null], [446.1938, 446.1938, 27, null]]
bandwidth and deviation:
  table: |
    Mode,Channel BW (kHz),Frequency deviation (kHz),Carrier (MHz),Tune-up (dBm)
    FSK,125,50,915,14
  read: [[915, 915, 14, null]]
a frequency of something else:
  table: |
    Mode,Frequency (MHz),Crystal frequency (MHz),Tune-up (dBm)
    FSK,915,32,14
  stop: --column ignore=C
ERP in a remark:
  table: |
    Mode,Frequency (MHz),Max tune-up power (dBm),Remark,Gain (dBi)
    SRD,869.5,20,e.r.p.,-2
    BLE,2440,4,conducted,1
  read: [[869.5, 869.5, 20, -2, erp], [2440, 2440, 4, 1]]
EIRP under a column of types:
  table: |
    Mode,Frequency (MHz),Max power (dBm),Power type
    Wi-Fi,2412-2472,19.5,EIRP
    SRD,868,14,ERP
  read: [[2412, 2472, 19.5, null, eirp], [868, 868, 14, null, erp]]
ERP in a longer remark:
  table: |
    Mode,Frequency (MHz),Max tune-up power (dBm),Comment,Gain (dBi)
    SRD,869.5,20,this one is ERP from the chamber,-2
  stop: names a radiated power
  read: [[869.5, 869.5, 20, -2, erp]]
ERP in a note:
  table: |
    Mode,Frequency (MHz),Max tune-up power (dBm),Gain (dBi)
    SRD,869.5,20,-2
    Note: all powers are ERP.
  stop: --column erp=C
  read: [[869.5, 869.5, 20, -2, erp]]
a formula in a note:
  table: |
    Mode,Frequency (MHz),Max tune-up power (dBm),Gain (dBi)
    SRD,869.5,20,-2
    Note: ERP = power + gain - 2.15
  read: [[869.5, 869.5, 20, -2]]
radiated in a remark:
  table: |
    Mode,Frequency (MHz),Max tune-up power (dBm),Method,Gain (dBi)
    SRD,869.5,20,Radiated,-2
  stop: radiated power
EIRP or ERP:
  table: |
    Mode,Frequency (MHz),Max EIRP/ERP (dBm)
    SRD,869.5,20
  stop: may change what it means
  read: [[869.5, 869.5, 20, null, erp]]
EIRP or ERP beside a conducted power:
  table: |
    Band,Conducted tune-up (dBm),Gain (dBi),EIRP/ERP (dBm)
    LTE Band 5,24,1,22.85
    LTE Band 2,24,2,26
  read: [[824, 849, 24, 1], [1850, 1910, 24, 2]]
EIRP in a cell:
  table: |
    | Radio | Band | Max. transmit power |
    |---|---|---|
    | Zigbee | 2405–2480 MHz | 9 dBm EIRP |
    | SRD | 868.0–868.6 MHz | < 25 mW (e.r.p.) |
  read: [[2405, 2480, 9, null, eirp], [868, 868.6, 13.98, null, erp]]
each chain:
  table: |
    Mode,Frequency (MHz),Tune-up power at each RF chain (dBm),Gain (dBi)
    802.11ac,5180-5240,16,3
  stop: power for each antenna
dBm per port:
  table: |
    Mode,Frequency (MHz),Max tune-up (dBm/port)
    802.11ac,5180-5240,16
  stop: power for each antenna
one chain:
  table: |
    Mode,Frequency (MHz),Single chain tune-up (dBm)
    802.11ac,5180-5240,16
  stop: power for each antenna
a word that we do not know:
  table: |
    Mode,Frequency (MHz),Reduced tune-up power (dBm)
    802.11ac,5180-5240,12
  stop: "'reduced'"
a correction in a remark:
  table: |
    Mode,Frequency (MHz),Tune-up power (dBm),Note
    802.11n,2412-2462,16,add 3 dB for MIMO
  stop: may change the power
typical in a remark:
  table: |
    Mode,Frequency (MHz),Output power (dBm),Note
    BLE,2402-2480,4,typ.
  stop: may change the power
figures under a word that we do not know:
  table: |
    Mode,Frequency (MHz),Tune-up power (dBm),Multiplier
    802.11n,2412-2462,16,2
  stop: --column ignore=D
names that are no qualifiers:
  table: |
    Mode,Frecuencia (MHz),Potencia máxima (dBm),Power class,Packet size
    Lowest,2402,4,2,27
  read: [[2402, 2402, 4, null]]
watts:
  table: |
    Mode,Frequency (MHz),Max tune-up power (Watts),Gain (dBi)
    VHF,136-174,6,0
  read: [[136, 174, 37.78, 0]]
milliwatts in words:
  table: |
    Mode,Frequency in Megahertz,Output power in milliwatts
    Mic,470-608,50
  read: [[470, 608, 16.99, null]]
no unit:
  table: |
    Mode,Frequency (MHz),Max tune-up power,Gain (dBi)
    VHF,136-174,6,0
  stop: --unit power=UNIT
  read: [[136, 174, 37.78, 0]]
a higher power under no name:
  table: |
    Mode,Frequency (MHz),Output power (dBm),Boosted (dBm)
    FSK,915,14,20
  stop: --column power=D
  read: [[915, 915, 20, null]]
measured power beside a tune-up EIRP:
  table: |
    Mode,Frequency (MHz),Measured power (dBm),Gain (dBi),Tune-up EIRP (dBm)
    BLE,2440,3.2,2,6
  read: [[2440, 2440, 6, 2, eirp]]
a tune-up EIRP from a field strength:
  table: |
    Frequency (MHz),Field Strength (dBuV/m) @3m,EIRP (dBm),Tune-up (dBm)
    315,75.2,-20.03,-20±1
  read: [[315, 315, -19, null, eirp]]
a tune-up power that may be an EIRP:
  table: |
    Frequency (MHz),EIRP (dBm),Tune-up (dBm)
    315,-20.03,-20±1
  stop: --column eirp=C
  read: [[315, 315, -19, null, eirp]]
band names:
  table: |
    Band,Max Tune-up Power (dBm),Antenna Gain (dBi)
    PCS1900,30.5,2
    GPRS 850 (4 Tx slots),29,1
    WCDMA Band IV,24,2
    LTE Band 71,25,-1
    LTE Band 41 10MHz QPSK,27,3
    5G NR n78,26,3
  read: [[1850, 1910, 30.5, 2], [824, 849, 29, 1], [1710, 1755, 24, 2], [663, 698, 25, -1], [2496, 2690, 27, 3], [3300, 3800, 26, 3]]
  radios: 1
technology and band in two columns:
  table: |
    Technology,Band,BW (MHz),Tune-up limit (dBm)
    WCDMA,II,5,24
    ,V,5,24.5
    LTE,12,10,25
    ,4,20,23
    Bluetooth,-,1,8
  read: [[1850, 1910, 24, null], [824, 849, 24.5, null], [699, 716, 25, null], [1710, 1755, 23, null], [2402, 2480, 8, null]]
  radios: 2
bands under headings:
  table: |
    Band,Tune-up (dBm)
    WCDMA,
    Band 2,24
    Band 5,23
    LTE,
    Band 2,22
    B13,21
  read: [[1850, 1910, 24, null], [824, 849, 23, null], [1850, 1910, 22, null], [777, 787, 21, null]]
  radios: 1
modes under their bands:
  table: |
    Band,Mode,Tune-up (dBm)
    GSM850,GSM voice,33
    ,GPRS 2 Tx slots,31
    WCDMA II,RMC 12.2k,24
    BT,BR+EDR,6
  read: [[824, 849, 33, null], [824, 849, 31, null], [1850, 1910, 24, null], [2402, 2480, 6, null]]
  radios: 2
two technologies in a row:
  table: |
    Mode,Tune-up (dBm)
    BLE / LTE,23
    BLE / Wi-Fi,15
  stop: "'BLE / Wi-Fi' names no one band"
units in the cells of uplink and downlink:
  table: |
    Band	Uplink	Downlink	Power class	Max power
    B3	1710–1785 MHz	1805–1880 MHz	3	23 dBm
  read: [[1710, 1785, 23, null]]
frequencies under the word channel:
  table: |
    Mode,Channel,Tune-up (dBm)
    802.11b,2412,17
    802.11b,6 (2437 MHz),16
  read: [[2412, 2412, 17, null], [2437, 2437, 16, null]]
a bandwidth is no band:
  table: |
    Mode,Tune-up (dBm)
    LTE 5 MHz QPSK,23
  stop: has no frequency
a range of bands:
  table: |
    Mode,Tune-up (dBm)
    LTE B1-B5,23
  stop: range of bands
a band that does not exist:
  table: |
    Mode,Tune-up (dBm)
    LTE B2/B99,23
  stop: not a known band
two modems:
  table: |
    Module,Band,Tune-up (dBm)
    KM-1,LTE B2,24
    KM-1,LTE B5,24
    KM-7,LTE B2,23
    KM-7,LTE B12,23
  read: [[1850, 1910, 24, null], [824, 849, 24, null], [1850, 1910, 23, null], [699, 716, 23, null]]
  radios: 2
bands in a cell:
  table: |
    | 频段 | 发射功率最大值 | 发射功率最小值 |
    |---|---|---|
    | GSM850 MHz | 33 dBm ±2 dB | 5 dBm ±5 dB |
    | WCDMA B2/B5 | 24 dBm +1/-3 dB | < -49 dBm |
    | LTE-TDD B38/B40 | 23 dBm ±2 dB | < -39 dBm |
  read: [[824, 849, 35, null], [1850, 1910, 25, null], [824, 849, 25, null], [2570, 2620, 25, null], [2300, 2400, 25, null]]
  radios: 1
a data sheet with max and min:
  table: |
    | Frequency Bands | Max. | Min. |
    |---|---|---|
    | GSM850/EGSM900 | 33 dBm ±2 dB | 5 dBm ±5 dB |
    | DCS1800 (8-PSK) | 26 dBm ±3 dB | 0 dBm ±5 dB |
    | LTE Cat M1 B2/4/13 | Class 5 (21 dBm +1.7/-3 dB) | < -39 dBm |
  read: [[824, 849, 35, null], [880, 915, 35, null], [1710, 1785, 29, null], [1850, 1910, 22.7, null], [1710, 1755, 22.7, null], [777, 787, 22.7, null]]
  radios: 1
a range beside the name:
  table: |
    Band,Max tune-up power (dBm),Gain (dBi)
    LTE Band 17 (704-716 MHz),24,0
    WLAN 5 GHz (5180 ~ 5240 MHz),15,3
    SRD 433.92 MHz,5,-4
  read: [[704, 716, 24, 0], [5180, 5240, 15, 3], [433.92, 433.92, 5, -4]]
  radios: 3
band labels:
  table: |
    Mode,Band,Max tune-up power (dBm),Gain (dBi)
    802.11n,2.4 GHz,9,1
    802.11n,5 GHz,7,2
    802.11ax,6 GHz,6,3
  read: [[2412, 2472, 9, 1], [5150, 5850, 7, 2], [5955, 7115, 6, 3]]
band labels as frequencies:
  table: |
    Mode,Frequency,Max tune-up power (dBm)
    WLAN,5 GHz,9
    BLE,2.4 GHz,2
  read: [[5150, 5850, 9, null], [2402, 2480, 2, null]]
a band label without a technology:
  table: |
    Mode,Band,Max tune-up power (dBm)
    Proprietary,2.4 GHz,9
  stop: has no frequency
modes that imply their band:
  table: |
    Mode,Output power (dBm),,Antenna Gain (dBi),Antenna Gain (linear),MPE (mW/cm2),MPE Limits (mW/cm2)
    ,dBm,mW,,,,
    IEEE 802.11b,16.00,39.8107,2.0,1.5849,0.0126,1.0000
    5.8G WIFI,13.00,19.9526,3.0,1.9953,0.0079,1.0000
    U-NII-2A,12.00,15.8489,3.0,1.9953,0.0063,1.0000
  read: [[2412, 2472, 16, 2], [5725, 5850, 13, 3], [5250, 5350, 12, 3]]
Wi-Fi channels:
  table: |
    Mode,Channel,Tune-up power (dBm),Gain (dBi)
    802.11g,CH11,16,1
    802.11n HT40,151,14,2
    802.11ac,36-48,13,2
    802.11ax 6 GHz,1,9,2
    802.11b,Low,18,1
  read: [[2462, 2462, 16, 1], [5755, 5755, 14, 2], [5180, 5240, 13, 2], [5955, 5955, 9, 2], [2412, 2472, 18, 1]]
a channel of two bands:
  table: |
    Mode,Channel,Tune-up power (dBm)
    802.11ax HE20,149,14
  stop: 6 GHz band has too
channels that are not Wi-Fi's:
  table: |
    Mode,Channel,Tune-up power (dBm)
    Zigbee,11,8
    BLE,39,4
    LTE Band 2,18900,23
  read: [[2405, 2480, 8, null], [2402, 2480, 4, null], [1850, 1910, 23, null]]
channels without a technology:
  table: |
    Mode,Channel,Tune-up power (dBm)
    FM,6,27
  stop: has no frequency
Wi-Fi modes that look like NR bands:
  table: |
    Mode,Frequency (MHz),Tune-up power (dBm)
    n20,2412-2462,15
    5G n40,5190-5230,14
    5G n20,5180-5240,14
  read: [[2412, 2462, 15, null], [5190, 5230, 14, null], [5180, 5240, 14, null]]
  radios: 3
some rows without a band: &some
  table: |
    Type	Maximum EIRP (dBm)	r (m)	E-field strength (V/m)	Limit	Result
    Sigfox	16.00	0.20	5.46	40.51	Pass
    BLE	6.00	0.20	1.73	61.00	Pass
    LTE Band 20	25.00	0.20	15.40	39.66	Pass
  stop: "--frequency \"Sigfox=LOW-HIGH MHz\""
a frequency for one row:
  <<: *some
  stop: null
  options: {frequencies: [sigfox=868.1 MHz]}
  read: &sigfox [[868.1, 868.1, 16, null, eirp], [2402, 2480, 6, null, eirp], [832, 862, 25, null, eirp]]
a frequency for the rows that name no band:
  <<: *some
  stop: null
  options: {values: [frequency=868.1 MHz]}
  read: *sigfox
cellular bands with their worst frequency:
  table: |
    Type	Worst Case Frequency (MHz)	Maximum Output Power(dBm)#1	Antenna Gain#2 (dBi)
    LTE Band 2	1850	23.70	2.10
    LTE Band 12	699	23.70	1.10
    NB-IoT Band 13	777	23.70	1.10
    LORA	915	19.00	1.50
    BLE	2480	5.00	0.00
  read: [[1850, 1850, 23.7, 2.1], [699, 699, 23.7, 1.1], [777, 777, 23.7, 1.1], [915, 915, 19, 1.5], [2480, 2480, 5, 0]]
  radios: 3
gain in the antenna's description:
  table: |
    Mode,Frequency (MHz),Max tune-up power (dBm),Antenna
    LoRa,902-928,20,"Whip, 3 dBi"
  read: [[902, 928, 20, 3]]
antennas and their total:
  table: |
    Mode,Frequency (MHz),Tune-up power (dBm),,,Antenna gain (dBi),
    ,,Ant 1,Ant 2,Ant 1+2,Ant 1,Ant 2
    802.11g,2412-2462,19,18,-,2,3
    802.11n HT20,2412-2462,16,16,19,2,3
  read: [[2412, 2462, 19, 2], [2412, 2462, 18, 3], [2412, 2462, 19, 5.52]]
  radios: 1
antennas without a total in a mode that has MIMO:
  table: |
    Mode,Frequency (MHz),Tune-up power (dBm),,,Antenna gain (dBi),
    ,,Ant 1,Ant 2,Ant 1+2,Ant 1,Ant 2
    802.11n HT40,2422-2452,19,18,-,2,3
    802.11n HT20,2412-2462,16,16,19,2,3
  stop: power for each antenna
antennas beside their total:
  table: |
    Mode,Frequency (MHz),Tune-up power (dBm),,,Antenna gain (dBi),
    ,,Ant 1,Ant 2,Ant 1+2,Ant 1,Ant 2
    802.11n HT20,2412-2462,16,16,19,2,3
  read: [[2412, 2462, 19, 5.52]]
three header rows:
  table: |
    Channel Freq. (MHz),modulation,conducted power,Tune-up power,Max tune-up power,,Antenna,Evaluation result at 20cm,Power density
    ,,(dBm),(dBm),(dBm),(mW),Numeric,Power density(mW/cm2),(mW/cm2)
    2412,802.11g,11.7,11.0±1,12,15.84893,1.58,0.0050,1
    2462,,11.5,11.0±1,12,15.84893,1.58,0.0050,1
  read: [[2412, 2412, 12, 1.99], [2462, 2462, 12, 1.99]]
  radios: 1
the maximum under the word tolerance:
  table: |
    Type	CH Freq (MHz)	Conducted Power (dBm)	Antenna Gain (dBi)	Tune-Up Tolerance	Tolerance Max Power (dBm)	Distance (cm)	Calculated MPE (mW/cm2)	Pass/Fail
    BT	2441	2.5	1	±1dB	3.5	20	0.0006	Pass
  read: [[2441, 2441, 3.5, 1]]
units in the cells and beside them:
  table: |
    Frequency (GHz)	Mode	measurement power (dBm)	tune up power	tune up maximum power	Result	1-g SAR
    2.402	GFSK	1.21	0dBm to 2dBm	2	0.49	3.0
    2.480	GFSK	1.08	0dBm to 2dBm	2	0.50	3.0
  read: [[2402, 2402, 2, null], [2480, 2480, 2, null]]
  radios: 1
an exemption table:
  table: |
    No.,Operation Modes,Frequency (MHz),λ/2π (mm),Distance (mm),Exemption ERP,,Maximum Conducted Power including Tune-up Tolerance (dBm),Antenna Gain (dBi),ERP (dBm),MPE-Based Exemption
    ,,,,,(mW),(dBm),,,,
    1,2.4G Wi-Fi,2412-2462,19.80,200,768,28.85,21,2.5,21.35,Compliant
  read: [[2412, 2462, 21, 2.5]]
an MPE table with averaged EIRP:
  table: |
    Band,Antenna Gain (dBi),Maximum Power (dBm),Maximum EIRP (dBm),Maximum EIRP (W),Average EIRP (mW),Power Density at 20cm (mW/cm^2),Limit (mW/cm^2),Power Density / Limit
    GSM 850 (1 Tx slot),1.0,33.5,34.5,2.818,354.813,0.071,0.549,0.129
    WLAN2.4GHz Band,2.0,18.0,20.0,0.100,100.000,0.020,1.000,0.020
  read: [[824, 849, 33.5, 1], [2412, 2472, 18, 2]]
burst beside frame average:
  table: |
    Band,Burst tune-up (dBm),Frame-averaged tune-up (dBm)
    GSM850,33,23.97
  read: [[824, 849, 33, null]]
a SAR exclusion table:
  table: |
    Test Mode,Channel,Frequency (GHz),Max. Peak Conducted Output Power (dBm),Tune up tolerance (dBm),Maximum tune-up Power,,Min. test distance (mm),Calculated value,Exclusion threshold,SAR test required?
    ,,,,,(dBm),(mW),,,,
    GFSK,Lowest,2.402,1.37,1±1,2,1.585,5,0.49,3.0,No
  read: [[2402, 2402, 2, null]]
symbols as headers:
  table: |
    Mode,f (MHz),P (dBm),G (dBi),R (cm),S (mW/cm²),S limit (mW/cm²),S/Slimit
    Zigbee,2405,10,2,20,0.003,1,0.003
  read: [[2405, 2405, 10, 2]]
section rows:
  table: |
    Frequency (MHz)	Channel	ERP (dBm)
    462.5500-462.7250MHz(2W)		
    462.5500	15	32.70
    467.5625-467.7125MHz (0.5W)		
    467.7125	14	26.10
  read: [[462.55, 462.55, 32.7, null, erp], [467.7125, 467.7125, 26.1, null, erp]]
sections that give the band:
  table: |
    Mode,Tune-up (dBm)
    2.4 GHz WLAN,
    802.11n HT20,16
    5 GHz WLAN,
    802.11n HT20,14
    Bluetooth,
    GFSK,7
  read: [[2412, 2472, 16, null], [5150, 5850, 14, null], [2402, 2480, 7, null]]
blocks under mode names:
  table: |
    IEEE 802.11b (Average),,
    Frequency (MHz),2412,2462
    Target (dBm),14.0,15.0
    Tolerance ±(dB),1.0,1.0
    IEEE 802.11g (Average),,
    Frequency (MHz),2412,2462
    Target (dBm),12.0,13.0
    Tolerance ±(dB),1.5,1.5
  read: [[2412, 2412, 15, null], [2462, 2462, 16, null], [2412, 2412, 13.5, null], [2462, 2462, 14.5, null]]
  radios: 1
blocks of channels:
  table: |
    802.11b,,
    Channel,Channel 1,Channel 11
    Target (dBm),14.0,15.0
    Tolerance ±(dB),1.0,1.0
    802.11a,,
    Channel,Channel 36,Channel 48
    Target (dBm),12.0,13.0
    Tolerance ±(dB),1.0,1.0
  read: [[2412, 2412, 15, null], [2462, 2462, 16, null], [5180, 5180, 13, null], [5240, 5240, 14, null]]
tables under mode names:
  table: |
    GFSK
    Frequency (MHz),Tune-up (dBm)
    2402,3±1
    8DPSK
    Frequency (MHz),Tune-up (dBm)
    2402,1±1
  read: [[2402, 2402, 4, null], [2402, 2402, 2, null]]
a form:
  table: |
    Maximum peak output power at antenna input terminal:,21.50,(dBm)
    Maximum peak output power at antenna input terminal:,141.25,(mW)
    Antenna gain (typical):,2,(dBi)
    Prediction distance:,20,(cm)
    Prediction frequency:,2437,(MHz)
    Power density at prediction frequency:,0.0445,(mW/cm^2)
  read: [[2437, 2437, 21.5, 2]]
pasted:
  table: |
    Mode    Frequency (MHz)    Power (dBm)
    BLE     2440               2,6
  read: [[2440, 2440, 2.6, null]]
pasted without alignment:
  table: |
    Mode  Frequency (MHz)  Tune-up power (dBm)  Gain (dBi)
    802.11n HT20  2412-2462  16 ± 1  2
    BLE  2402  3  -1
  read: [[2412, 2462, 17, 2], [2402, 2402, 3, -1]]
pasted with a wrapped header:
  table: |2
                          Table 4: MPE results

                         Worst Case        Maximum Output     Antenna Gain     Power density
          Type                                                                                  Result
                       Frequency (MHz)       Power(dBm)          (dBi)           (mW/cm2)

      LTE Band 13            777               23.50              1.20             0.059         PASS

         BLE                2402                4.10              0.50             0.001         PASS
    Note: the power includes the tune-up tolerance.
  read: [[777, 777, 23.5, 1.2], [2402, 2402, 4.1, 0.5]]
pasted with a header over two columns:
  table: |2
                                                 Tune-up          Evaluation     Power
                 Frequency    Antenna Gain    Conducted Power      Distance     Density     MPE Limit
       Mode        (MHz)                                             (cm)      (mW/cm2)     (mW/cm2)
                            (dBi)  (numeric)   (dBm)    (mW)
     802.11b     2412-2462   2.0     1.58      18.0     63.10         20        0.0198         1.0
       BLE       2402-2480   2.0     1.58       4.0      2.51         20        0.0008         1.0
  read: [[2412, 2462, 18, 2], [2402, 2480, 4, 2]]
pasted with empty cells and sections:
  table: |
    Mode       Frequency    Measured     Max tune-up    Gain
               (MHz)        (dBm)        (dBm)          (dBi)
    2.4 GHz WLAN
    802.11b    2412         16.2         17             2
               2462                      16             2
    Bluetooth
    GFSK       2441         5.1          6              1
  read: [[2412, 2412, 17, 2], [2462, 2462, 16, 2], [2441, 2441, 6, 1]]
  radios: 2
pasted with a power for several rows:
  table: |
    Mode       Frequency (MHz)    Max tune-up (dBm)
               2412
    802.11b    2437               17
               2462
  stop: has no power
pasted with parameters in rows:
  table: |2
                      GFSK (Peak)
    Frequency (MHz)     2402    2480
    Target (dBm)        2.0     1.0
    Tolerance ±(dB)     1.0     1.0
                      8DPSK (Peak)
    Frequency (MHz)     2402    2480
    Target (dBm)        0.0     -1.0
    Tolerance ±(dB)     1.0     1.0
  read: [[2402, 2402, 3, null], [2480, 2480, 2, null], [2402, 2402, 1, null], [2480, 2480, 0, null]]
pasted with a strange word above the header:
  table: |2
                            Reduced
    Mode   Frequency (MHz)  power (dBm)
    BLE    2402             1
  stop: "'reduced'"
a remark below parameters in rows:
  table: |
    Mode,SRD,BLE
    Frequency (MHz),868,2402
    Tune-up power (dBm),14,4
    Remark,ERP,
  read: [[868, 868, 14, null, erp], [2402, 2402, 4, null]]
pasted with single spaces:
  table: |
    Mode Frequency
    (MHz)
    Max tune-up
    power (dBm) Antenna gain (dBi) Result
    LTE Band 12 699-716 24 ± 1 1.5 Pass
    BLE 2402 4 0 Pass
  read: [[699, 716, 25, 1.5], [2402, 2402, 4, 0]]
pasted with single spaces and a cell missing:
  table: |
    Mode Frequency (MHz) Max tune-up (dBm) Gain (dBi)
    LTE Band 12 699 24
  stop: import the PDF itself
pasted with single spaces and headers run together:
  table: |
    Mode Frequency Power Gain
    (MHz) (dBm) (dBi)
    BLE 2402 4 0
  stop: import the PDF itself
prose:
  table: |
    The module works from 2402 to 2480 MHz, and gives up to +8 dBm.
    Its chip antenna has a peak gain of 1.5 dBi.
  stop: Mode,Frequency (MHz),Max tune-up power (dBm)
pasted MPE table with a three-line header:
  table: |2
                                        Max. Tune-up     Antenna
     Operating        Frequency          Conducted        Gain       Distance    Power Density     Limit
       Mode          Range (MHz)        Power (dBm)       (dBi)        (cm)        (mW/cm2)       (mW/cm2)
     WCDMA B2         1850-1910            24.50          2.10          20          0.0909          1.00
     LTE B13           777-787             24.00          0.80          20          0.0601          0.52
     2.4G WLAN        2412-2462            19.00          3.00          20          0.0315          1.00
  read: [[1850, 1910, 24.5, 2.1], [777, 787, 24, 0.8], [2412, 2462, 19, 3]]
  radios: 2
  bands: [WCDMA Band II, LTE Band 13, null]
pasted with a name that wraps:
  table: |
    Mode            Frequency (MHz)   Tune-up (dBm)   Gain (dBi)
    802.11n         2412-2462         17              2
    (HT20)
    802.11ac        5180-5240         15              3
    (VHT80)
  read: [[2412, 2462, 17, 2], [5180, 5240, 15, 3]]
  names: [802.11n (HT20), 802.11ac (VHT80)]
pasted with a remark that wraps:
  table: |
    Mode    Frequency (MHz)   Tune-up (dBm)   Remark
    11n     2412-2462         17              value per
                                              chain
    BLE     2402-2480         4               none
  stop: "'value per chain'"
pasted with ERP wrapped below the last row:
  table: |
    Mode    Frequency (MHz)   Max power (dBm)   Gain (dBi)
    SRD     868.3             14                -3
                              (ERP)
  stop: names a radiated power
  read: [[868.3, 868.3, 14, -3, erp]]
a note that says per port:
  table: |
    Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi)
    802.11ax,5180-5240,17,4
    Note: Power levels are for each transmit port.
  stop: one chain
a note that adds decibels:
  table: |
    Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi)
    802.11n,2412-2462,17,4
    Note: add 3 dB for MIMO operation.
  stop: may change the power
a note that says typical:
  table: |
    Mode,Frequency (MHz),Output power (dBm),Gain (dBi)
    BLE,2402-2480,4,1
    Note: all values are typical.
  stop: may change the power
a note with a higher power:
  table: |
    Mode,Frequency (MHz),Max power (dBm),Gain (dBi)
    LTE Band 41,2496-2690,24,1
    Note: Band 41 supports HPUE with up to 27 dBm.
  stop: holds more power
a title that says downlink:
  table: |
    Downlink
    Band,Frequency (MHz),Max tune-up (dBm)
    LTE Band 13,746-756,24
  stop: may only receive
a downlink under the word frequency:
  table: |
    Band,Frequency (MHz),Max tune-up (dBm),Gain (dBi)
    LTE Band 4,2110-2155,24,1
  stop: may be the downlink
uplink and downlink under one header:
  table: |
    Band,Frequency (MHz),,Max tune-up (dBm)
    ,Uplink,Downlink,
    LTE Band 2,1850-1910,1930-1990,24
    LTE Band 71,663-698,617-652,24.5
  read: [[1850, 1910, 24, null], [663, 698, 24.5, null]]
TX and RX on two lines of a cell:
  table: |
    Band,Frequency,Max tune-up (dBm)
    WCDMA Band V,"824-849 MHz (TX)
    869-894 MHz (RX)",24
  read: [[824, 849, 24, null]]
units in square brackets and after a slash:
  table: |
    Mode;f / MHz;P max / mW;G / dBi
    SRD;869,525;500;2,15
  read: [[869.525, 869.525, 26.99, 2.15]]
units before the name:
  table: |
    Mode,[MHz] Frequency,[W] Max. output power,[dBd] Antenna gain
    VHF,156.8,25,3
  read: [[156.8, 156.8, 43.98, 5.15]]
Wi-Fi 6E channels under a section:
  table: |
    Mode,Channel,Tune-up (dBm)
    U-NII-5,,
    802.11a,1,9
    802.11a,45,9
  read: [[5955, 5955, 9, null], [6175, 6175, 9, null]]
U-NII sections:
  table: |
    Mode,Channel,Tune-up (dBm)
    U-NII-1,,
    802.11a,36,15
    U-NII-3,,
    802.11ax HE20,149,16
  read: [[5180, 5180, 15, null], [5745, 5745, 16, null]]
a section that says per chain:
  table: |
    Mode,Frequency (MHz),Tune-up (dBm)
    SISO,,
    802.11b,2412-2462,18
    MIMO (per chain),,
    802.11n,2412-2462,15
  stop: one chain
GSM slots with frame averages:
  table: |
    Mode,Burst tune-up (dBm),Division factor (dB),Time-averaged tune-up (dBm),Gain (dBi)
    GPRS850 1 slot,33,-9.03,23.97,1
    GPRS850 4 slots,29,-3.01,25.99,1
  read: [[824, 849, 33, 1], [824, 849, 29, 1]]
  bands: [GSM 850, GSM 850]
a module data sheet:
  table: |
    | Frequency Band | Max. RF Output Power | Min. RF Output Power |
    |---|---|---|
    | LTE-FDD B2/B4/B12 | 23 dBm ±2.7 dB | < -39 dBm |
    | LTE HPUE B41 | 26 dBm +2/-3 dB | < -39 dBm |
    | 5G NR n77/n78 | 23 dBm +2/-3 dB (Class 3) | < -40 dBm |
  read: [[1850, 1910, 25.7, null], [1710, 1755, 25.7, null], [699, 716, 25.7, null], [2496, 2690, 28, null], [3300, 4200, 25, null], [3300, 3800, 25, null]]
  bands: [LTE Band 2, LTE Band 4, LTE Band 12, LTE Band 41, NR n77, NR n78]
a declaration of conformity:
  table: |
    Technology	Frequency band	Maximum radio-frequency power
    Bluetooth	2400 - 2483.5 MHz	< 10 dBm e.i.r.p.
    WLAN	5150 - 5350 MHz	< 200 mW EIRP
    LTE 20	832 - 862 MHz	23 dBm
  read: [[2400, 2483.5, 10, null, eirp], [5150, 5350, 23.01, null, eirp], [832, 862, 23, null]]
tolerance in a remark:
  table: |
    Mode,Frequency (MHz),Power (dBm),Remark
    LoRa,902-928,20,+/- 1.5 dB
  stop: --column tolerance=D
  read: [[902, 928, 21.5, null]]
number of antennas:
  table: |
    Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi),Remark
    802.11ac,5180-5240,17,3,2 antennas transmit at this power
  stop: one chain
gain in a note:
  table: |
    Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi)
    LoRa,902-928,20,2
    Note: an optional 8 dBi antenna may be used.
  stop: holds more power or gain
LTE with low mid and high columns:
  table: |
    Band,Bandwidth (MHz),Modulation,Low CH (dBm),Mid CH (dBm),High CH (dBm),Tune-up (dBm)
    LTE Band 5,10,QPSK,22.8,23.1,22.9,24
  read: [[824, 849, 24, null]]
cellular channels at the band edge:
  table: |
    Band,Frequency (MHz),Max tune-up (dBm),Gain (dBi)
    GSM850,824.2-848.8,33,1
    LTE Band 12,698-716,24,1
    NR n77,3700-3980,26,2
    LTE B2/B25,1850-1915,24,2
  read: [[824.2, 848.8, 33, 1], [698, 716, 24, 1], [3700, 3980, 26, 2], [1850, 1915, 24, 2]]
  bands: [GSM 850, null, NR n77, LTE Band 25]
harmless notes:
  table: |
    Band,Frequency (MHz),Max tune-up (dBm),Gain (dBi)
    LTE Band 1,2100,24,2
    BLE,2402,4,1
    Note 1: the highest power is 24 dBm, with a 2 dBi antenna.
    Note 2: the limit is 33 dBm, and the allowed gain 9 dBi.
    Note 3: measurement uncertainty is 1.5 dB. The gain is a typical value.
    Note 4: P x G = 398 mW
  read: [[2100, 2100, 24, 2], [2402, 2402, 4, 1]]
  bands: [null, null]
the downlink of a base station:
  table: |
    Band,Frequency (MHz),Max tune-up (dBm),Gain (dBi)
    LTE Band 4,2110-2155,24,1
  options: {columns: [frequency=B]}
  read: [[2110, 2155, 24, 1]]
  bands: [null]
pasted with a remark centred on its row:
  table: |
    Mode    Frequency (MHz)   Tune-up (dBm)   Remark
    BLE     2402-2480         4               none
                                              level at each
    11n     2412-2462         17
                                              antenna port
  stop: one chain
a title that says per chain:
  table: |
    Tune-up power per TX chain
    Mode,Frequency (MHz),Tune-up (dBm)
    802.11n,2412-2462,17
  stop: one chain
ERP for one row in a footnote:
  table: |
    Mode,Frequency (MHz),Max power (dBm),Gain (dBi)
    Wi-Fi,2412-2462,18,6
    SRD (1),868,14,-3
    (1) ERP
  stop: names a radiated power
  read: [[2412, 2462, 18, 6], [868, 868, 14, -3, erp]]
stacked blocks that say per chain:
  table: |
    802.11n HT20 (each chain),,
    Frequency (MHz),2412,2462
    Target (dBm),14,14
    Tolerance ±(dB),1,1
  stop: one chain
stacked blocks for two antennas:
  table: |
    802.11n HT20 MIMO Antenna 0,,
    Frequency (MHz),2412,2462
    Target (dBm),14,14
    Tolerance ±(dB),1,1
    802.11n HT20 MIMO Antenna 1,,
    Frequency (MHz),2412,2462
    Target (dBm),14,14
    Tolerance ±(dB),1,1
  stop: chains of one MIMO transmitter
sections for two chains:
  table: |
    Mode,Frequency (MHz),Tune-up (dBm)
    Chain 0,,
    802.11n MIMO,2412-2462,14
    Chain 1,,
    802.11n MIMO,2412-2462,14
  stop: chains of one MIMO transmitter
NR bands under a heading:
  table: |
    Band,Max tune-up (dBm),Gain (dBi)
    5G NR,,
    n2,24,1
    n41 (PC2),27,1
  read: [[1850, 1910, 24, 1], [2496, 2690, 27, 1]]
  bands: [NR n2, NR n41]
a band column with numbers only:
  table: |
    LTE Band,Frequency (MHz),Max tune-up (dBm),Gain (dBi)
    2,1850.7,24,1
    13,779.5,24,1
  read: [[1850.7, 1850.7, 24, 1], [779.5, 779.5, 24, 1]]
  bands: [LTE Band 2, LTE Band 13]
a total of two chains in a note:
  table: |
    Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi)
    11n,2412-2462,20,2
    Note: the total is the sum of 2 chains at 17 dBm.
  read: [[2412, 2462, 20, 2]]
pasted with a limit note:
  table: |
    Mode    Frequency (MHz)   Tune-up (dBm)   Gain (dBi)
    BLE     2402              4               1
    Note: SAR testing is not required below 10 mW at 5 mm.
  read: [[2402, 2402, 4, 1]]
a conclusion with a threshold:
  table: |
    Mode,Frequency (MHz),Tune-up (dBm)
    BLE,2402,4
    Conclusion: 2.51 mW is less than 2.72 mW so the device passes.
  read: [[2402, 2402, 4, null]]
a data sheet with a symbol column:
  table: |
    Parameter,Symbol,Value,Unit
    Operating frequency,f,902-928,MHz
    Maximum output power,Pout,22,dBm
    Antenna gain,G,2,dBi
  read: [[902, 928, 22, 2]]
a figure in GHz is no U-NII number:
  table: |
    Mode,Tune-up (dBm)
    U-NII 5 GHz,14
    UNII 5.8G,13
    U-NII-6,9
  read: [[5150, 5850, 14, null], [5725, 5850, 13, null], [6425, 6525, 9, null]]
test conditions under one header:
  table: |
    Test conditions,,Frequency (MHz),EIRP (dBm)
    Tnom 25°C,Vnom 3.3V,2402,5.1
    Tmin -20°C,Vmin 3.0V,2402,5.4
    ,Vmax 3.6V,2402,5.5
    Tmax 55°C,Vmin 3.0V,2402,4.9
    ,Vmax 3.6V,2402,5.0
  read: [[2402, 2402, 5.1, null, eirp], [2402, 2402, 5.4, null, eirp], [2402, 2402, 5.5, null, eirp], [2402, 2402, 4.9, null, eirp], [2402, 2402, 5, null, eirp]]
  radios: 1
a column for each channel:
  table: |
    Mode,Conducted power (dBm),,
    ,CH1 2412MHz,CH6 2437MHz,CH11 2462MHz
    802.11b,17.1,17.3,17.0
    802.11g,15.1,15.3,15.0
  read: [[2412, 2412, 17.1, null], [2437, 2437, 17.3, null], [2462, 2462, 17, null], [2412, 2412, 15.1, null], [2437, 2437, 15.3, null], [2462, 2462, 15, null]]
  radios: 1
columns for the low, middle and high channel:
  table: |
    Band,Max tune-up power (dBm),,,Gain (dBi)
    ,Low,Mid,High,
    LTE Band 2,23,23.5,23,2
    LTE Band 12,24,24,23.5,1
  read: [[1850, 1910, 23, 2], [1850, 1910, 23.5, 2], [1850, 1910, 23, 2], [699, 716, 24, 1], [699, 716, 24, 1], [699, 716, 23.5, 1]]
  radios: 1
a column for each test condition:
  table: |
    Mode,Frequency (MHz),EIRP (dBm),,
    ,,NTNV,LTNV,HTNV
    BLE 1M,2402,5.1,5.4,4.9
    BLE 1M,2480,5.0,5.6,4.8
  read: [[2402, 2402, 5.1, null, eirp], [2402, 2402, 5.4, null, eirp], [2402, 2402, 4.9, null, eirp], [2480, 2480, 5, null, eirp], [2480, 2480, 5.6, null, eirp], [2480, 2480, 4.8, null, eirp]]
  radios: 1
test channels without a name:
  table: |
    Frequency (MHz),Max tune-up (dBm),Gain (dBi)
    2402,8,1
    2440,8,1
    2480,3,1
  read: [[2402, 2402, 8, 1], [2440, 2440, 8, 1], [2480, 2480, 3, 1]]
  radios: 1
modes as single letters:
  table: |
    2.4 GHz WLAN RF Output Power Results
    Mode,Frequency (MHz),Max tune-up (dBm),Gain (dBi)
    b,2412,17,2
    g,2412,16,2
    n20,2412,16,2
  read: [[2412, 2412, 17, 2], [2412, 2412, 16, 2], [2412, 2412, 16, 2]]
  radios: 1
a title over cellular bands:
  table: |
    RF Exposure Evaluation - LTE module BG95
    Band,Max tune-up (dBm),Gain (dBi)
    LTE Band 2,22,2
    LTE Band 4,22,2
  read: [[1850, 1910, 22, 2], [1710, 1755, 22, 2]]
  names: [LTE Band 2, LTE Band 4]
band numbers that only LTE has:
  table: |
    Band,Conducted power (dBm),Gain (dBi)
    Band 2,23,2
    Band 4,23,2
    Band 12,23,1
  read: [[1850, 1910, 23, 2], [1710, 1755, 23, 2], [699, 716, 23, 1]]
  radios: 1
a data sheet with a nominal column:
  table: |
    Item,Symbol,Min,Nom,Max,Units
    RF frequency,Frf,902,,928,MHz
    RF output power,Pout,18,20,22,dBm
    Antenna gain,G,,2,3,dBi
    Supply current,Idd,,120,140,mA
  read: [[902, 928, 22, 3]]
minimum, typical and maximum in one cell:
  table: |
    Mode,Frequency (MHz),Power Min/Typ/Max (dBm)
    11b,2412-2462,15/17/19
  read: [[2412, 2462, 19, null]]
a data sheet with a saturated power:
  table: |
    Parameter,Min,Typ,Max,Unit
    Frequency range,2402,,2480,MHz
    Output power,,4,6,dBm
    Output power with PA,,18,20,dBm
    Output power (boost mode),,8,10,dBm
    Saturated output power,,21,22,dBm
  read: [[2402, 2480, 6, null], [2402, 2480, 20, null], [2402, 2480, 10, null], [2402, 2480, 22, null]]
chains beside a bare total:
  table: |
    Mode,Frequency (MHz),Chain 0 (dBm),Chain 1 (dBm),Total (dBm),Gain (dBi)
    802.11n HT20,2412,15,15,18.01,2
  read: [[2412, 2412, 18.01, 2]]
antennas beside a MIMO column:
  table: |
    Mode,Frequency (MHz),ANT A power (dBm),ANT B power (dBm),MIMO power (dBm),Gain (dBi)
    802.11b,2412-2462,18,17,/,2
    802.11n,2412-2462,15,15,18,2
  read: [[2412, 2462, 18, 2], [2412, 2462, 17, 2], [2412, 2462, 18, 2]]
  radios: 1
a gain that the EIRP implies:
  table: |
    Mode,Frequency (MHz),Conducted power (dBm),EIRP (dBm)
    BLE,2402,4,6
    BLE,2480,3.5,5.5
  read: [[2402, 2402, 4, 2], [2480, 2480, 3.5, 2]]
a last row of words:
  table: |
    Mode,Frequency (MHz),Max tune-up (dBm),Gain (dBi)
    BLE,2402,4,1
    LoRa,see note,see note,see note
  stop: "'see note' in column C"
last rows whose figures have words:
  table: |
    Mode,Frequency,Max power
    BLE,2402 MHz,4 dBm
    LTE Band 2,Uplink 1850-1910 MHz,23 dBm conducted
    LTE Band 4,Uplink 1710-1755 MHz,23 dBm conducted
  read: [[2402, 2402, 4, null], [1850, 1910, 23, null], [1710, 1755, 23, null]]
a first row whose figures have words:
  table: |
    Mode,Frequency,Max power
    LTE Band 2,TX 1850-1910 MHz,Class 3 (23 dBm)
    BLE,2402 MHz,4 dBm
  read: [[1850, 1910, 23, null], [2402, 2402, 4, null]]
a name with a colon:
  table: |
    Mode,Max tune-up (dBm)
    BLE,4
    LTE Band 2:,23
  read: [[2402, 2480, 4, null], [1850, 1910, 23, null]]
a measured field:
  table: |
    Mode,Frequency (MHz),H field (A/m)
    Qi,0.127,1.2
  stop: "`measured` in the device file"
a duty in seconds:
  table: |
    Mode,Frequency (MHz),Power (dBm),Gain (dBi),Duty cycle (s)
    SRD,433.92,10,3,0.5
  stop: is a time
a frame average without the word power:
  table: |
    Band,Burst power (dBm),Frame average (dBm),Gain (dBi)
    GPRS850 1 slot,33,23.97,2
    GPRS850 4 slots,29,25.99,2
  read: [[824, 849, 33, 2], [824, 849, 29, 2]]
an average gain beside the peak gain:
  table: |
    Mode,Frequency (MHz),Max tune-up (dBm),Average gain (dBi),Peak gain (dBi)
    BLE,2402,4,-1,2
  read: [[2402, 2402, 4, 2]]
an average gain alone:
  table: |
    Mode,Frequency (MHz),Max tune-up (dBm),Average gain (dBi)
    BLE,2402,4,-1
  stop: may be less than the peak gain
pasted with commas in its sentences:
  table: |
    Test results, conducted, measured at 25 C
    Mode Freq. Power Gain Limit
    BLE 2402 MHz 3,5 dBm 2 dBi 30 dBm
    BT 2441 MHz 5,5 dBm 2 dBi 30 dBm
  stop: import the PDF itself
band numbers that Wi-Fi has too:
  table: |
    Band,Conducted power (dBm),Gain (dBi)
    Band 1,15,2
    Band 4,14,2
  stop: names no one band
an EIRP that implies no one gain:
  table: |
    Mode,Frequency (MHz),Conducted power (dBm),EIRP (dBm)
    BLE,2402,4,6
    BLE,2480,3.5,5.8
  stop: cannot be checked without a gain
an averaged EIRP implies no gain:
  table: |
    Mode,Frequency (MHz),Burst power (dBm),Average EIRP (dBm)
    BLE,2402,4,6
    BLE,2480,3.5,5.5
  stop: cannot be checked without a gain
powers under the names of channels:
  table: |
    Mode,Power (dBm),CH6,CH11
    802.11b,17.1,18.3,17.0
  stop: no channel numbers
unnamed channels of two technologies:
  table: |
    Frequency (MHz),Max tune-up (dBm),Gain (dBi)
    2402,8,1
    2437,8,1
    2480,8,1
  read: [[2402, 2402, 8, 1], [2437, 2437, 8, 1], [2480, 2480, 8, 1]]
  radios: 3
LTE under other names:
  table: |
    Band,Max tune-up (dBm)
    FDD Band 7,23
    E-UTRA Band 8,23
  read: [[2500, 2570, 23, null], [880, 915, 23, null]]
a data sheet with power modes:
  table: |
    Parameter,Conditions,Min.,Typ.,Max.,Units
    Frequency range,,863,,870,MHz
    Output power,High power mode,,20,22,dBm
    Output power,Low power mode,,10,12,dBm
  read: [[863, 870, 22, null], [863, 870, 12, null]]
  radios: 1
a radiated power beside its type:
  table: |
    Mode,Frequency (MHz),Radiated Power (dBm),Type
    SRD,868,14,ERP
    BLE,2402,5,EIRP
  read: [[868, 868, 14, null, erp], [2402, 2402, 5, null, eirp]]
a column of units that names the radiated power:
  table: |
    Mode,Frequency (MHz),Max. power,Unit
    SRD,868,14,dBm ERP
    BLE,2402,5,dBm EIRP
  read: [[868, 868, 14, null, erp], [2402, 2402, 5, null, eirp]]
a title that names two technologies:
  table: |
    Bluetooth and Wi-Fi tune-up
    Mode,Frequency (MHz),Max tune-up (dBm)
    GFSK,2402,7
    8DPSK,2402,6
    802.11b,2412,16
  read: [[2402, 2402, 7, null], [2402, 2402, 6, null], [2412, 2412, 16, null]]
  radios: 2
  names: [GFSK, 8DPSK, 802.11b]
a tune-up range without a unit beside its maximum:
  table: |
    Mode,Frequency (MHz),Tune up Tolerance,Max tune up Power (dBm)
    BLE,2480,2.3±1,3.3
  read: [[2480, 2480, 3.3, null]]
a column for each temperature:
  table: |
    Test conditions,RF output power (dBm),
    ,Temp (25)°C,Temp (-10)°C
    BLE,4.1,4.6
  read: [[2402, 2480, 4.1, null], [2402, 2480, 4.6, null]]
  radios: 1
chains that are headed like channels:
  table: |
    Mode,Frequency (MHz),Conducted power (dBm),,Gain (dBi)
    ,,Ch0,Ch1,
    802.11n MIMO,2412,15,15,2
  read: [[2412, 2412, 18.01, 5.01]]
a tolerance in watts:
  table: |
    Mode,Frequency (MHz),Max power (dBm),Tolerance
    FM,450,30,1 W
  stop: is not a tolerance but a power
a tolerance in volts:
  table: |
    Mode,Frequency (MHz),Max power (dBm),Tolerance (V)
    FM,450,30,0.3
  stop: not a unit for `tolerance`
chains named RF1 and RF2:
  table: |
    Mode,Frequency (MHz),RF1 power (dBm),RF2 power (dBm),Gain (dBi)
    802.11n MIMO,2412,16,16,2
  read: [[2412, 2412, 19.01, 5.01]]
chains named after their connectors:
  table: |
    Mode,Frequency (MHz),Power J1 (dBm),Power J2 (dBm),Gain (dBi)
    802.11n MIMO,2412,16,16,2
  read: [[2412, 2412, 19.01, 5.01]]
chains named as paths:
  table: |
    Mode,Frequency (MHz),Path A power (dBm),Path B power (dBm),Gain (dBi)
    802.11n MIMO,2412,16,16,2
  read: [[2412, 2412, 19.01, 5.01]]
a primary and a secondary antenna:
  table: |
    Mode,Frequency (MHz),Primary antenna power (dBm),Secondary antenna power (dBm),Gain (dBi)
    802.11n MIMO,2412,16,16,2
  read: [[2412, 2412, 19.01, 5.01]]
antennas with Roman numerals:
  table: |
    Mode,Frequency (MHz),Antenna I power (dBm),Antenna II power (dBm),Gain (dBi)
    802.11n MIMO,2412,16,16,2
  read: [[2412, 2412, 19.01, 5.01]]
powers whose headers differ only in a number:
  table: |
    Mode,Frequency (MHz),Output 1 (dBm),Output 2 (dBm),Gain (dBi)
    802.11n,2412,16,16,2
  stop: apart from any number
a total below the sum of its chains:
  table: |
    Mode,Frequency (MHz),Ant 1 tune-up (dBm),Ant 2 tune-up (dBm),Total tune-up (dBm),Gain (dBi)
    802.11n MIMO,2412,17,17,17,2
  stop: less than the sum
modules told apart by their model:
  table: |
    Mode,Model,Frequency (MHz),Max tune-up (dBm)
    BLE,BGM220,2402,8
    BLE,ESP32-C3,2440,4
  read: [[2402, 2402, 8, null], [2440, 2440, 4, null]]
  radios: 2
modems told apart by their FCC ID:
  table: |
    Band,FCC ID,Max tune-up (dBm)
    LTE B2,XMR201906EG21G,24
    LTE B4,2ANPO00NRF9160,23
  read: [[1850, 1910, 24, null], [1710, 1755, 23, null]]
  radios: 2
modems told apart by their headings:
  table: |
    Band,Max tune-up (dBm)
    Quectel EG21-G,
    LTE B2,24
    Nordic nRF9160,
    LTE B4,23
  read: [[1850, 1910, 24, null], [1710, 1755, 23, null]]
  radios: 2
left and right earbuds:
  table: |
    Mode,Frequency (MHz),Max tune-up (dBm)
    BLE (L),2402,8
    BLE (R),2440,4
  read: [[2402, 2402, 8, null], [2440, 2440, 4, null]]
  radios: 2
numbered transmitters:
  table: |
    Transmitter,Mode,Frequency (MHz),Max tune-up (dBm)
    1,BLE,2402,8
    2,BLE,2440,4
  read: [[2402, 2402, 8, null], [2440, 2440, 4, null]]
  radios: 2
a column of antenna numbers:
  table: |
    Mode,Antenna No.,Frequency (MHz),Max tune-up (dBm)
    802.11n20,1,2412,8
    802.11n20,2,2412,4
  read: [[2412, 2412, 8, null], [2412, 2412, 4, null]]
  radios: 2
modes on the only antenna:
  table: |
    TestMode,Antenna,Channel,Result[dBm],Limit[dBm],Verdict,Max Tune-up [dBm]
    11B,Ant1,2412,14.2,<=30,PASS,15
    11B,Ant1,2437,15.2,<=30,PASS,16
    11N20SISO,Ant1,2412,13.2,<=30,PASS,14
    11N40SISO,Ant1,2422,12.2,<=30,PASS,13
  read: [[2412, 2412, 15, null], [2437, 2437, 16, null], [2412, 2412, 14, null], [2422, 2422, 13, null]]
  radios: 1
legacy and beamforming modes:
  table: |
    Mode,Frequency (MHz),Max tune-up (dBm)
    802.11n Non-Beamforming,2412,14
    802.11b Legacy,2412,13
    802.11g OFDM 6Mb/s,2412,12
  read: [[2412, 2412, 14, null], [2412, 2412, 13, null], [2412, 2412, 12, null]]
  radios: 1
channels beside temperature and voltage:
  table: |
    Test Conditions,,EIRP (dBm),,
    Temperature,Voltage,2412 MHz,2442 MHz,2472 MHz
    25°C,3.3V,12,13,12.5
    -20°C,3.3V,12.4,13.3,12.9
  read: [[2412, 2412, 12, null, eirp], [2442, 2442, 13, null, eirp], [2472, 2472, 12.5, null, eirp], [2412, 2412, 12.4, null, eirp], [2442, 2442, 13.3, null, eirp], [2472, 2472, 12.9, null, eirp]]
  radios: 1
a calculated result beside the power:
  table: |
    Mode,Frequency (MHz),Max tune-up power (dBm),Gain (dBi),Calculation Results (W),Limit (W)
    BLE,2402,4,2,0.004,2.68
  read: [[2402, 2402, 4, 2]]
a calculated result alone:
  table: |
    Mode,Frequency (MHz),Gain (dBi),Tolerance (dB),Calculation Results (W),Limit (W)
    BLE,2402,2,1,0.004,2.68
  stop: no column gives the power
dBi in a cell under a linear gain:
  table: |
    Mode,Frequency (MHz),Tune-up power (dBm),Antenna Gain (linear)
    BLE,2402,4,1.58 dBi
  stop: another unit than its header
a linear cell under dBi:
  table: |
    Mode,Frequency (MHz),Tune-up power (dBm),Antenna Gain (dBi)
    BLE,2402,4,1.58 (numeric)
  stop: another unit than its header
a nominal power between Min and Max:
  table: |
    Band,Output power (dBm),,
    ,Min.,Nom.,Max.
    LTE B2,21,23,25
    LTE B12,21,23,25
  read: [[1850, 1910, 25, null], [699, 716, 25, null]]
a typical gain beside the maximum:
  table: |
    Mode,Frequency (MHz),Output power (dBm),,Antenna gain (dBi),
    ,,Typ.,Max.,Typ.,Max.
    802.11b,2412-2462,18,19.5,2,3
  read: [[2412, 2462, 19.5, 3]]
a control range that ends at the output power:
  table: |
    Parameter,Min,Typ,Max,Unit
    RF frequency range,2402,—,2480,MHz
    RF transmit power,—,0,8,dBm
    Gain control step,—,3,—,dB
    RF power control range,-12,—,8,dBm
  read: [[2402, 2480, 8, null]]
a control range above the output power:
  table: |
    Parameter,Min,Typ,Max,Unit
    RF frequency range,2402,—,2480,MHz
    RF transmit power,—,0,3,dBm
    RF power control range,-12,—,9,dBm
  read: [[2402, 2480, 3, null], [2402, 2480, 9, null]]
a list of bands in one quoted cell:
  table: |
    Band,Max tune-up (dBm)
    "FDDLTE Band 1, 3, 7 & 20",24
  read: [[1920, 1980, 24, null], [1710, 1785, 24, null], [2500, 2570, 24, null], [832, 862, 24, null]]
FDD bands without the word LTE:
  table: |
    Band,Max tune-up (dBm)
    FDD Band 2,24
    FDD 4,24
    LTE FDD Band XII,24
    4G B13,24
  read: [[1850, 1910, 24, null], [1710, 1755, 24, null], [699, 716, 24, null], [777, 787, 24, null]]
EIRP between commas:
  table: |
    Technology,Frequency (MHz),Max. power
    BLE,2402-2480,"8 dBm, EIRP, max."
  read: [[2402, 2480, 8, null, eirp]]
EIRP joined to its unit:
  table: |
    Technology,Frequency (MHz),Max. power
    BLE,2402-2480,8dBmEIRP
  read: [[2402, 2480, 8, null, eirp]]
an entry of a form just above the header:
  table: |
    Grant of equipment authorization
               Notes:   Single Modular
    Mode       Frequency (MHz)    Max tune-up (dBm)
    BLE        2402               4
  read: [[2402, 2402, 4, null]]
a mode is not repeated under the next heading:
  table: |
    Parameter,Conditions,Min.,Typ.,Max.,Unit
    Wi-Fi,,,,,
    Operating frequency,,2412,,2484,MHz
    Output power,802.11b,16,18,20,dBm
    ,802.11n HT20,12,14,16,dBm
    Bluetooth LE,,,,,
    Operating frequency,,2402,,2480,MHz
    Output power,,,6,8,dBm
  read: [[2412, 2484, 20, null], [2412, 2484, 16, null], [2402, 2480, 8, null]]
  radios: 2
GFSK under a title for Wi-Fi:
  table: |
    2.4GHz WLAN
    Mode      Frequency (MHz)   Max tune-up (dBm)  Gain (dBi)
    802.11g   2412              16                 2
    GFSK      2402              4                  2
  read: [[2412, 2412, 16, 2], [2402, 2402, 4, 2]]
  radios: 2
O-QPSK under a title for Bluetooth:
  table: |
    Bluetooth
    Mode      Frequency (MHz)   Max tune-up (dBm)  Gain (dBi)
    BLE       2402              16                 2
    O-QPSK    2405              4                  2
  read: [[2402, 2402, 16, 2], [2405, 2405, 4, 2]]
  radios: 2
a proprietary radio beside classic Bluetooth:
  table: |
    Mode,Frequency (MHz),Max tune-up (dBm)
    GFSK,2402,6
    8DPSK,2402,5
    2.4G SRD GFSK,2405,4
  read: [[2402, 2402, 6, null], [2402, 2402, 5, null], [2405, 2405, 4, null]]
  radios: 2
wire and spring antennas as alternatives:
  table: |
    Mode,Frequency (MHz),Max tune-up (dBm),Gain (dBi)
    Wire antenna,,,
    LoRa,902-928,20,1
    Spring antenna,,,
    LoRa,902-928,20,2
    Sucker antenna,,,
    LoRa,902-928,20,6
  read: [[902, 928, 20, 6]]
  radios: 1
