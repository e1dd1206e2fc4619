icon_art = files('art.txt')
icon_aliases = files('aliases.txt', 'emoji.txt')

daemon_sources += files('folder.c', 'icon.c', 'icons.c', 'key.c')
daemon_sources += custom_target('builtin_icons',
  input: icon_art + icon_aliases,
  output: 'builtin_icons.c',
  command: [python, '-B', files('make_icons.py'), '--art', icon_art, '--aliases', icon_aliases,
    '--output', '@OUTPUT@'])
