api_sources += files('draft.c', 'keys.c', 'picture.c', 'terms.c', 'text.c')
