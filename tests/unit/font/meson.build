foreach name : ['font_coverage', 'font_drawing', 'font_scripts', 'font_shaping']
  unit_tests += {name: {'sources': files('test_@0@.c'.format(name), 'specimen.c'), 'needs': daemon}}
endforeach
unit_tests += {'font_files': {'sources': files('test_font_files.c', 'specimen.c'),
  'needs': [daemon, declare_dependency(
    compile_args: '-DSAMPLE_BDF="@0@"'.format(meson.current_source_dir() / 'sample.bdf'))]}}
unit_tests += {'font_placing': {
  'sources': files('test_font_placing.c', '../daemon/stand.c', '../config/scratch.c'), 'needs': api}}
