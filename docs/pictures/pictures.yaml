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
  panel: 12x8
  columns: 8
  examples:
    - {label: sun, show: {icon: sun}}
    - {label: moon, show: {icon: moon}}
    - {label: cloud, show: {icon: cloud}}
    - {label: partly-cloudy, show: {icon: partly-cloudy}}
    - {label: rain, show: {icon: rain}}
    - {label: snow, show: {icon: snow}}
    - {label: storm, show: {icon: storm}}
    - {label: hail, show: {icon: hail}}
    - {label: fog, show: {icon: fog}}
    - {label: wind, show: {icon: wind}}
    - {label: umbrella, show: {icon: umbrella}}
    - {label: thermometer, show: {icon: thermometer}}
    - {label: drop, show: {icon: drop}}
    - {label: fire, show: {icon: fire}}
    - {label: leaf, show: {icon: leaf}}
    - {label: home, show: {icon: home}}
    - {label: door, show: {icon: door}}
    - {label: door-open, show: {icon: door-open}}
    - {label: window, show: {icon: window}}
    - {label: garage, show: {icon: garage}}
    - {label: lock, show: {icon: lock}}
    - {label: unlock, show: {icon: unlock}}
    - {label: key, show: {icon: key}}
    - {label: bell, show: {icon: bell}}
    - {label: battery-empty, show: {icon: battery-empty}}
    - {label: battery-low, show: {icon: battery-low}}
    - {label: battery-half, show: {icon: battery-half}}
    - {label: battery-full, show: {icon: battery-full}}
    - {label: battery-charging, show: {icon: battery-charging}}
    - {label: plug, show: {icon: plug}}
    - {label: power, show: {icon: power}}
    - {label: bolt, show: {icon: bolt}}
    - {label: bulb, show: {icon: bulb}}
    - {label: fan, show: {icon: fan}}
    - {label: warning, show: {icon: warning}}
    - {label: info, show: {icon: info}}
    - {label: question, show: {icon: question}}
    - {label: check, show: {icon: check}}
    - {label: cross, show: {icon: cross}}
    - {label: heart, show: {icon: heart}}
    - {label: star, show: {icon: star}}
    - {label: smile, show: {icon: smile}}
    - {label: person, show: {icon: person}}
    - {label: mail, show: {icon: mail}}
    - {label: message, show: {icon: message}}
    - {label: phone, show: {icon: phone}}
    - {label: music, show: {icon: music}}
    - {label: speaker, show: {icon: speaker}}
    - {label: play, show: {icon: play}}
    - {label: pause, show: {icon: pause}}
    - {label: clock, show: {icon: clock}}
    - {label: hourglass, show: {icon: hourglass}}
    - {label: calendar, show: {icon: calendar}}
    - {label: wifi, show: {icon: wifi}}
    - {label: car, show: {icon: car}}
    - {label: washer, show: {icon: washer}}
    - {label: trash, show: {icon: trash}}
    - {label: cup, show: {icon: cup}}
    - {label: arrow-up, show: {icon: arrow-up}}
    - {label: arrow-down, show: {icon: arrow-down}}
    - {label: arrow-left, show: {icon: arrow-left}}
    - {label: arrow-right, show: {icon: arrow-right}}
