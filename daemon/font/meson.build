pcf2bdf = find_program('pcf2bdf', required: false)
if not pcf2bdf.found()
  error('The built-in fonts need pcf2bdf: install the package pcf2bdf')
endif

daemon_needs += [dependency('freetype2', include_type: 'system'), dependency('zlib'),
  dependency('fribidi', version: '>=1.0', include_type: 'system')]

font_art = files('art/tiny.txt', 'art/small.txt', 'art/normal.txt', 'art/large.txt')
daemon_sources += files(
  'bidi.c', 'cluster.c', 'file_bdf.c', 'file_cache.c', 'file_charmap.c', 'file_face.c',
  'file_ink.c', 'file_raster.c', 'font.c', 'lookalike.c', 'run.c', 'shape.c')
daemon_sources += files('emoji.c')
daemon_sources += custom_target('builtin_fonts',
  input: font_art,
  output: 'builtin_fonts.c',
  depend_files: files('art/common.txt', 'art/normal-arabic.txt', 'art/small-arabic.txt',
    'generate/arabic.py', 'generate/art.py', 'generate/glyph.py', 'generate/source.py',
    'generate/typeface.py'),
  command: [python, '-B', files('generate/make_fonts.py'), '--pcf2bdf', pcf2bdf,
    '--output', '@OUTPUT@', '@INPUT@'])
