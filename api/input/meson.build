api_sources += files('base64.c', 'charset.c', 'json.c', 'value.c', 'words.c', 'zones.c')
