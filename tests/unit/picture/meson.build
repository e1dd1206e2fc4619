foreach name : ['icons', 'picture_bitmaps', 'picture_gif', 'picture_jpeg', 'picture_options',
    'picture_png', 'picture_shrink', 'picture_text']
  unit_tests += {name: {'sources': files('test_@0@.c'.format(name), '../render/support.c'),
    'needs': daemon}}
endforeach
