api_sources += files('link.c', 'mqtt.c', 'queue.c', 'session.c')
api_needs += dependency('libmosquitto')
