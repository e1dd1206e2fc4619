blueprint:
  name: Show the weather on an LED panel
  description: Keeps the present weather, as an icon and a temperature, on a ledmatrixd panel.
  domain: automation
  homeassistant:
    min_version: 2024.12.0
  input:
    panel:
      name: Panel
      selector:
        device:
          filter: {integration: mqtt, manufacturer: ledmatrixd, model: Panel}
    weather:
      name: Weather
      selector:
        entity:
          filter: {domain: weather}

mode: queued
max_exceeded: silent

triggers:
  - trigger: state
    entity_id: !input weather
  # The page is renewed at these times, so it expires when the automation goes.
  - trigger: time_pattern
    minutes: /5
  # These send it when the automation is saved, and when Home Assistant starts.
  - trigger: event
    event_type: automation_reloaded
  - trigger: homeassistant
    event: start

variables:
  panel: !input panel
  weather: !input weather
  # A panel's identifier is its topic.
  topic: "{{ (device_attr(panel, 'identifiers') or []) | map('last') | first | default('') }}"

actions:
  - if: "{{ not topic }}"
    then:
      - stop: The panel no longer exists. Open this automation and choose another.
        error: true
  - action: mqtt.publish
    data:
      # A page's name has at most 64 characters.
      topic: "{{ topic }}/set/pages/{{ (weather | replace('.', '-'))[-64:] }}"
      # The display knows each weather condition as an icon's name.
      payload: >-
        {% set sky = states(weather) %}
        {% set is_night = states('sun.sun') == 'below_horizon' %}
        {% set icon = none if sky in ['unknown', 'unavailable']
             else 'night-partly-cloudy' if sky == 'partlycloudy' and is_night else sky %}
        {% set temperature = state_attr(weather, 'temperature') %}
        {{ {'icon': icon,
            'number': temperature if is_number(temperature) else 'unknown',
            'unit': state_attr(weather, 'temperature_unit') or '°',
            'decimals': 0, 'ttl': '11m'} | to_json }}
