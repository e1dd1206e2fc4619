api_sources = files('input/charset.c', 'input/value.c', 'input/words.c')
api_needs = [daemon, dependency('jansson'), dependency('libmicrohttpd'), dependency('libmosquitto')]

api = declare_dependency(
  link_with: static_library('api', api_sources, dependencies: api_needs),
  dependencies: api_needs)
