web_files = files('index.html', 'style.css', 'icon.svg', 'main.js', 'api.js', 'leds.js')
