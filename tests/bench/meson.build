executable('wire', 'tools/wire.c', 'tools/baseline.c', 'tools/stopwatch.c', dependencies: chipdrv)
executable('flood', 'tools/flood.c', dependencies: chipdrv)
