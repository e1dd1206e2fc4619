foreach name : ['font_coverage', 'font_drawing', 'font_shaping']
  unit_tests += {name: {'sources': files('test_@0@.c'.format(name), 'specimen.c'), 'needs': daemon}}
endforeach
