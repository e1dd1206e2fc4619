content-text:
  examples:
    - {label: '"align": "left"', show: {text: Tür, align: left}}
    - {label: '"font": "small"', show: {text: Tür zu, font: small}}
    - {label: '"invert": true', show: {text: Stop, invert: true}}
    - {label: The tallest font that fits, panel: 48x16, text: 19°C}
    - {label: '"text": "Bus 42\n3 min"', panel: 48x16, text: "Bus 42\n3 min"}
    - {label: '"font": "normal", "valign": "bottom"', panel: 48x16,
       show: {text: Ready, font: normal, valign: bottom}}
    - {label: 21.5°, panel: 4 digits with points, text: 21.5°}
    - {label: '9:41', panel: 4 digits with a colon, text: '9:41'}
    - {label: OPEN, panel: 4 digits, text: OPEN}
content-number:
  examples:
    - {label: '21.46, "unit": "°C"', show: {number: 21.46, unit: °C}}
    - {label: with an icon, show: {number: 21.46, unit: °C, icon: thermometer}}
    - {label: 'and "decimals": 1', show: {number: 21.46, unit: °C, icon: thermometer, decimals: 1}}
    - {label: unavailable, show: {number: unavailable, unit: °C, icon: thermometer}}
    - {label: '123456789', show: {number: 123456789}}
    - {label: with a text, show: {text: In, number: 48, unit: '%'}}
    - {label: '-12.34', panel: 4 digits with points, show: {number: -12.34}}
    - {label: '12345', panel: 4 digits with points, show: {number: 12345}}
    - {label: '21.5 °C with no points', panel: 4 digits, show: {number: 21.5, unit: °C}}
    - {label: '12345, "unit": "W"', panel: 4 digits, show: {number: 12345, unit: W}}
    - {label: '"1,234,567,890 W"', show: {number: '1,234,567,890 W'}}
    - {label: '4.5, "prefix": "$"', show: {number: 4.5, prefix: $, decimals: 2}}
content-clock:
  examples:
    - {label: 'true', show: {clock: true}}
    - {label: '"%H:%M:%S"', show: {clock: '%H:%M:%S'}}
    - {label: 'true', panel: 4 digits with a colon, show: {clock: true}}
    - {label: '"%H:%M%n%a %-d"', panel: 48x16, show: {clock: '%H:%M%n%a %-d'}}
    - {label: with a text and a zone, panel: 48x16, show: {text: Tokyo, clock: {zone: Asia/Tokyo}}}
    - {label: 'true', panel: 4 digits with points, show: {clock: true}}
content-timer:
  examples:
    - {label: 4m30s, show: {timer: 4m30s}}
    - {label: with an icon, show: {icon: bell, timer: 12m}}
    - {label: 1h30m, show: {timer: 1h30m}}
    - {label: 4m30s, panel: 4 digits with a colon, show: {timer: 4m30s}}
    - {label: 1h30m, panel: 4 digits with a colon, show: {timer: 1h30m}}
    - {label: 12d, panel: 4 digits with a colon, show: {timer: 12d}}
    - {label: with a text, panel: 24x16, show: {text: Tea, timer: 3m}}
    - {label: 3d4h, panel: 24x16, show: {text: Trip, timer: 3d4h}}
    - {label: with a moving bar, panel: 24x16, show: {timer: 45m, progress: {value: 75, rate: -0.0278}}}
content-progress:
  examples:
    - {label: '40', show: {progress: 40}}
    - {label: with an icon and a number, show: {progress: 72, number: 72, unit: '%', icon: battery}}
    - {label: '60', panel: 4 digits, show: {progress: 60}}
content-chart:
  examples:
    - {label: bars, show: {chart: [3, 5, 9, 7, 4, 2, 6, 8]}}
    - {label: a line with a gap, show: {chart: {type: line, values: [1, 4, 8, 6, null, 3, 2, 5, 7]}}}
    - {label: with a number, show: {number: 18, unit: °, chart: [2, 3, 5, 8, 9, 9, 7, 6, 4, 3, 3]}}
    - {label: bars with a mark, show: {chart: {values: [3, 5, 9, 7, 4, 2, 6, 8], mark: 4}}}
    - {label: a mark on a tall bar, show: {chart: {values: [3, 5, 9, 7, 4, 2, 6, 8], mark: 3}}}
    - {label: a line with a mark, show: {chart: {type: line, values: [1, 4, 8, 6, 4, 3, 2, 5, 7], mark: 2}}}
content-history:
  examples:
    - label: bars
      show: {number: 15, unit: °C, history: 2s}
      numbers: &day [15, 14, 13, 13, 14, 16, 18, 20, 22, 23, 23, 22, 21, 19, 18, 17, 17, 18, 20, 21]
    - {label: a line, show: {number: 15, unit: °C, history: {span: 2s, type: line}}, numbers: *day}
    - {label: bars, panel: 24x16, show: {number: 15, unit: °C, history: 2s}, numbers: *day}
content-draw:
  examples:
    - label: the example
      show:
        draw:
          - {rectangle: [0, 0, 19, 7], fill: true}
          - {text: REC, at: [4, 1], font: small, lit: false}
          - {circle: [26, 3, 3]}
          - {pixel: [26, 3]}
content-layout:
  columns: 2
  examples:
    - {label: 'icon, text, number', panel: 64x8, show: {icon: sun, text: Roof, number: 840, unit: W}}
    - {label: 'icon, text, progress', panel: 64x8, show: {icon: bell, text: Laundry, progress: 65}}
    - {label: 'icon, text, number', panel: 48x16, show: {icon: sun, text: Roof, number: 840, unit: W}}
    - {label: 'text, number, chart', panel: 48x16,
       show: {text: Out, number: 18, unit: °, chart: {type: line, values: [2, 1, 3, 6, 9, 8, 5, 4]}}}

content-wrap:
  panel: 48x16
  examples:
    - {label: it fits, show: {text: Bins go out tonight, wrap: true}}
    - {label: it rolls, show: {text: The parcel is in the shed behind the house, wrap: true}}
    - {label: with an icon, show: {text: Washing is done, icon: washer, wrap: true}}
