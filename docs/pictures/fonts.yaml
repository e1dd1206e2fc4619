fonts-built-in:
  columns: 1
  examples:
    - {label: "tiny, on 5 rows", panel: 128x5, text: "HMW 0O 1lI 5S 12:34 19°C Tür Мир"}
    - {label: "small, on 6 rows", panel: 128x6, text: "HMW 0O 1lI 5S 12:34 19°C Tür Мир"}
    - {label: "small, on 7 rows", panel: 128x7, text: "Łódź Ελλάδα 7 € £ ¥ ←↑→↓ 12 µg"}
    - {label: "normal, on 8 rows", panel: 128x8, text: "HMW NAR 0O 1lI 5S 12:34 19°C"}
    - {panel: 128x8, text: "Łódź Ελλάδα Привет 7 € ↘"}
    - {label: "large, on 16 rows", panel: 128x16, text: "0O 1lI 5S 19°C"}
    - {panel: 128x16, text: "Tür λ Ж щ €↘"}

fonts-own:
  columns: 2
  panel: 64x16
  config:
    fonts:
      terminus: {file: /usr/share/fonts/opentype/terminus/terminus-normal.otb, size: 16}
      dejavu: {file: /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf, size: 14}
      unifont: {file: /usr/share/fonts/X11/misc/unifont.pcf.gz, fallback: true}
      misaki: {file: /usr/share/fonts/truetype/misaki/misaki_gothic.ttf, size: 8, fallback: true}
  examples:
    - {label: terminus, show: {text: "21.5°C", font: terminus}}
    - {label: dejavu, show: {text: "21.5°C", font: dejavu}}
    - {label: "large, with Unifont", text: "東京 9°"}
    - {label: "normal, with Misaki", panel: 64x8, text: "東京 9°C 晴れ"}

fonts-right-to-left:
  columns: 1
  examples:
    - {label: "on 6 rows", panel: 128x6, text: "שלום (21°) مرحبا بالعالم"}
    - {label: "on 8 rows", panel: 128x8, text: "הדלת פתוחה (21°) Wi-Fi"}
    - {panel: 128x8, text: "الباب مفتوح 10:26 سلام"}
    - {label: "on 16 rows", panel: 128x16, text: "שלום 5 مرحبا"}
