wire = executable('wire', 'tools/wire.c', 'tools/baseline.c', 'tools/stopwatch.c',
  dependencies: chipdrv)
executable('flood', 'tools/flood.c', dependencies: chipdrv)
executable('bare', 'tools/bare.c', dependencies: [chipdrv, dependency('libmicrohttpd')])

# The models accept both the driver and the baseline, and end up alike.
foreach chip, board : {
  'tm1680': 'generic-32x8', 'tm1681': 'generic-24x16',
  'tm1640': 'generic-16x8', 'tm1616': 'generic-4digit'}
  test('baseline_' + chip, wire, args: [chip, board, '2', 'random', 'virtual'], suite: 'plain')
endforeach
