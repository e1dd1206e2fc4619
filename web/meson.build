web_files = files(
  'index.html', 'style.css', 'icon.svg',
  'actions.js', 'api.js', 'detail.js', 'dom.js', 'forms.js', 'leds.js', 'lists.js', 'main.js',
  'screen.js', 'shell.js', 'sketch.js', 'wiring.js')
