foreach topic : ['boards', 'chains', 'examples', 'network', 'pages', 'panels', 'tuning', 'yaml']
  unit_tests += {'config_' + topic: {
    'sources': files('test_' + topic + '.c', 'describe.c', 'scratch.c'),
    'needs': config}}
endforeach
