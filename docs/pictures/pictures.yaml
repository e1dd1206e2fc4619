pictures-light:
  panel: 32x32
  columns: 3
  examples:
    - {label: default, file: pictures-ball.png}
    - {label: threshold=80, file: pictures-ball.png, command: "bitmap?threshold=80"}
    - {label: dither=on, file: pictures-ball.png, command: "bitmap?dither=on"}

pictures-fit:
  panel: 32x16
  columns: 4
  examples:
    - label: auto, none
      show:
        bitmap: &face
          - "..####.."
          - ".#....#."
          - "#.#..#.#"
          - "#......#"
          - "#.#..#.#"
          - "#..##..#"
          - ".#....#."
          - "..####.."
    - {label: contain, show: {bitmap: *face, fit: contain}}
    - {label: cover, show: {bitmap: *face, fit: cover}}
    - {label: stretch, show: {bitmap: *face, fit: stretch}}

pictures-icons:
  panel: 10x8
  columns: 10
  each_icon: true

pictures-emoji:
  columns: 1
  examples:
    - {label: "on 5 rows", panel: 112x5, text: &emoji "🔔 Door ☀️ 21° 📦 ✅ 👍🏽"}
    - {label: "on 8 rows", panel: 112x8, text: *emoji}
    - {label: "on 16 rows", panel: 112x16, text: "🔔 Door ⚠️"}
    - label: "red, orange, yellow, green, blue, purple, brown, white and black"
      panel: 112x8
      text: "🔴 🟠 🟡 🟢 🔵 🟣 🟤 ⚪ ⚫"
