fonts:
  unifont: {file: /usr/share/fonts/X11/misc/unifont.pcf.gz, fallback: true}
  misaki: {file: /usr/share/fonts/truetype/misaki/misaki_gothic.ttf, size: 8, fallback: true}
