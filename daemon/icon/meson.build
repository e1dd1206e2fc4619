icon_art = files(
  'art/weather.txt', 'art/home.txt', 'art/energy.txt', 'art/status.txt', 'art/people.txt',
  'art/travel.txt', 'art/media.txt', 'art/leisure.txt')
icon_aliases = files('aliases.txt', 'classes.txt', 'emoji.txt', 'mdi.txt')

daemon_sources += files('folder.c', 'icon.c', 'icons.c', 'key.c')
daemon_sources += custom_target('builtin_icons',
  input: icon_art + icon_aliases,
  output: 'builtin_icons.c',
  command: [python, '-B', files('make_icons.py'), '--art', icon_art, '--aliases', icon_aliases,
    '--output', '@OUTPUT@'])
