blueprint:
  name: Show a sensor on an LED panel
  description: Keeps a sensor's value as one of the pages of a ledmatrixd panel.
  domain: automation
  homeassistant:
    min_version: 2024.12.0
  input:
    panel:
      name: Panel
      selector:
        device:
          filter: {integration: mqtt, manufacturer: ledmatrixd, model: Panel}
    sensor:
      name: Sensor
      description: A state that is not a number is shown as text, and a missing one as dashes.
      selector:
        entity: {}
    icon:
      name: Icon
      description: >-
        An icon's name, such as thermometer, or an emoji. With auto, the sensor's own icon or its
        device class chooses one. A dash or an empty field shows none.
      default: auto
      selector:
        text: {}
    unit:
      name: Unit
      description: Empty takes the sensor's own. A dash shows none.
      default: ""
      selector:
        text: {}
    decimals:
      name: Decimals
      default: auto
      selector:
        select:
          options: [auto, "0", "1", "2", "3"]
    ttl:
      name: Lifetime
      description: The page is sent every minute, and goes this long after the last time.
      default: 300
      selector:
        number: {min: 120, max: 86400, unit_of_measurement: s, mode: box}

mode: queued

triggers:
  - trigger: state
    entity_id: !input sensor
  # Keeps a steady value from expiring.
  - trigger: time_pattern
    minutes: /1

variables:
  panel: !input panel
  sensor: !input sensor
  icon: !input icon
  unit: !input unit
  decimals: !input decimals
  ttl: !input ttl

actions:
  - action: mqtt.publish
    data:
      # A panel's identifier is its topic. A page's name has at most 64 characters.
      topic: >-
        {{ (device_attr(panel, 'identifiers') | list | first)[1] }}/set/pages/
        {{- (sensor | replace('sensor.', '') | replace('.', '-'))[-64:] }}
      payload: >-
        {% set value = states(sensor) %}
        {% set suffix = '' if unit == '-' else unit or state_attr(sensor, 'unit_of_measurement') %}
        {% if is_number(value) or value in ['unknown', 'unavailable', ''] %}
          {% set body = {'number': value, 'unit': suffix or none,
                         'decimals': none if decimals == 'auto' else decimals} %}
        {% else %}
          {% set body = {'text': value} %}
        {% endif %}
        {# The display knows each device class by name, but power and volume mean other things there. #}
        {% set kind = state_attr(sensor, 'device_class') %}
        {% set by_class = {'power': 'bolt', 'volume': 'tank'} %}
        {% set while_on = {'door': 'door-open', 'opening': 'door-open', 'lock': 'unlock',
                           'battery': 'battery-low'} if value == 'on' else {} %}
        {% set fitting = state_attr(sensor, 'icon') or while_on.get(kind) or by_class.get(kind, kind) %}
        {% set name = fitting if icon == 'auto' else '' if icon == '-' else icon %}
        {{ dict(body, icon=name or none, ttl=ttl) | to_json }}
