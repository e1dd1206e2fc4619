foreach name : ['scene_matrix', 'scene_digits', 'scroll']
  unit_tests += {name: {'sources': files('test_@0@.c'.format(name), 'support.c'), 'needs': daemon}}
endforeach

foreach name : ['locales', 'widget_clock', 'widget_graphics', 'widget_layout', 'widget_number',
    'widget_picture', 'zones']
  unit_tests += {name: {
    'sources': files('test_@0@.c'.format(name), 'sampler.c', '../daemon/stand.c', '../config/scratch.c'),
    'needs': api}}
endforeach
