daemon_sources += files('dither.c', 'fit.c', 'light.c', 'picture.c', 'raster.c', 'shrink.c',
  'formats/art.c', 'formats/exif.c', 'formats/gif.c', 'formats/jpeg.c', 'formats/netpbm.c',
  'formats/png.c')
daemon_needs += [dependency('libpng'), dependency('libjpeg'),
  cc.find_library('gif', has_headers: 'gif_lib.h')]
