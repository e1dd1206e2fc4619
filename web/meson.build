web_files = files(
  'index.html', 'embed.html', 'style.css', 'icon.svg',
  'actions.js', 'api.js', 'boards.js', 'composer.js', 'detail.js', 'dom.js', 'embed.js', 'forms.js',
  'icons.js', 'leds.js', 'lists.js', 'login.js', 'main.js', 'screen.js', 'sketch.js', 'snippets.js',
  'status.js', 'survey.js', 'wiring.js', 'wizard.js')
