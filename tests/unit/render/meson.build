foreach name : ['scene_matrix', 'scene_digits', 'scroll']
  unit_tests += {name: {'sources': files('test_@0@.c'.format(name), 'support.c'), 'needs': daemon}}
endforeach

foreach name : ['widget_number', 'widget_clock', 'widget_graphics', 'widget_layout', 'zones',
    'locales']
  unit_tests += {name: {
    'sources': files('test_@0@.c'.format(name), 'sampler.c', '../daemon/stand.c', '../config/scratch.c'),
    'needs': api}}
endforeach
