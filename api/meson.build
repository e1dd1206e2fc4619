api_sources = files('api.c', 'dispatch.c', 'frame.c', 'supervisor.c')
api_needs = [daemon, dependency('jansson')]
subdir('input')
subdir('keys')
subdir('command')
subdir('view')
subdir('homeassistant')
subdir('http')
subdir('mqtt')
subdir('saved')

api = declare_dependency(
  link_with: static_library('api', api_sources, dependencies: api_needs),
  dependencies: api_needs)
