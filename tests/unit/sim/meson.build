foreach part : [
  'tm1680', 'tm1681', 'tm1640', 'tm1616', 'more_chips', 'cascade', 'ports', 'recording']
  unit_tests += {'sim_' + part: {
    'sources': files('test_@0@.c'.format(part), 'waveform.c'),
    'needs': chipdrv,
    'threaded': part == 'ports'}}
endforeach
