foreach name : ['compositor', 'defaults', 'notifications', 'pages', 'scrolling', 'viewport']
  unit_tests += {name: {
    'sources': files('test_@0@.c'.format(name), 'stand.c', '../config/scratch.c'),
    'needs': api}}
endforeach
