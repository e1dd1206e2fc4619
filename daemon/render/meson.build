daemon_sources += files('caption.c', 'digits.c', 'numbers.c', 'scene.c', 'scroll.c', 'segments.c')
