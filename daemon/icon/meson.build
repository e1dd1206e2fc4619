daemon_sources += files('folder.c', 'icon.c', 'icons.c')
daemon_sources += custom_target('builtin_icons',
  input: files('art.txt', 'aliases.txt'),
  output: 'builtin_icons.c',
  command: [python, '-B', files('make_icons.py'), '@INPUT@', '@OUTPUT@'])
