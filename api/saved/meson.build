api_sources += files('file.c', 'picture.c', 'read.c', 'saver.c', 'write.c')
