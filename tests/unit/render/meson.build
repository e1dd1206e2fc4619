foreach name : ['picture_png', 'picture_text', 'picture_shrink', 'scene_matrix', 'scene_digits', 'scroll']
  unit_tests += {name: {'sources': files('test_@0@.c'.format(name), 'support.c'), 'needs': daemon}}
endforeach
