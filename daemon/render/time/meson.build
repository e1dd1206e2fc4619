# The sources are plain text and the same for every architecture, so a cross build reads them too.
daemon_sources += custom_target('builtin_locales',
  output: 'builtin_locales.c',
  command: [python, '-B', files('make_locales.py'), '/usr/share/i18n/locales', '@OUTPUT@'])
