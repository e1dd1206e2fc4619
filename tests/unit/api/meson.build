foreach name : ['input_text', 'input_values', 'mqtt']
  unit_tests += {name: {'sources': files('test_@0@.c'.format(name)), 'needs': api}}
endforeach
