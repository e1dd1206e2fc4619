foreach topic : ['boards', 'chains', 'contents', 'examples', 'network', 'panels', 'tuning', 'yaml']
  unit_tests += {'config_' + topic: {
    'sources': files('test_' + topic + '.c', 'describe.c', 'scratch.c'),
    'needs': config}}
endforeach
