foreach name : ['alerts', 'compositor', 'config_pages', 'defaults', 'follow', 'follow_values',
    'history', 'notifications', 'pages', 'schedule', 'scrolling', 'state', 'state_random',
    'text_turns', 'timers', 'transitions', 'viewport', 'wrap', 'zone_change']
  unit_tests += {name: {
    'sources': files('test_@0@.c'.format(name), 'stand.c', '../config/scratch.c'),
    'needs': api}}
endforeach
