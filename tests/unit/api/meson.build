foreach name : [
  'dates', 'debounce', 'input_text', 'input_values', 'mqtt', 'quantities', 'senders', 'spans']
  unit_tests += {name: {'sources': files('test_@0@.c'.format(name)), 'needs': api}}
endforeach
unit_tests += {'save_pace': {'sources': files('test_save_pace.c'), 'needs': api}}
unit_tests += {'home_assistant': {
  'sources': files('test_home_assistant.c', '../daemon/stand.c', '../config/scratch.c'),
  'needs': api}}
