daemon_sources += files('art.c', 'light.c', 'netpbm.c', 'picture.c', 'png.c', 'raster.c', 'shrink.c')
daemon_needs += dependency('libpng')
