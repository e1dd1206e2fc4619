foreach name : ['compositor', 'defaults', 'notifications', 'pages', 'scrolling',
    'state', 'state_random', 'viewport']
  unit_tests += {name: {
    'sources': files('test_@0@.c'.format(name), 'stand.c', '../config/scratch.c'),
    'needs': api}}
endforeach
