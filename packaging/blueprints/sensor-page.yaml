blueprint:
  name: Show a sensor on an LED panel
  description: Keeps an entity's state as one of the pages of a ledmatrixd panel.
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
      description: >-
        Any entity. A number gets its unit, a point in time becomes a timer, and any other state is
        shown as Home Assistant words it. A missing one shows as dashes.
      selector:
        entity: {}
    label:
      name: Label
      description: A word that stands before the value, such as Garden.
      default: ""
      selector:
        text: {}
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
      description: With auto, it has the sensor's display precision.
      default: auto
      selector:
        select:
          options: [auto, "0", "1", "2", "3"]
    history:
      name: History
      description: How far back a chart of a number goes. The chart starts empty.
      default: "off"
      selector:
        select:
          options: ["off", 1h, 6h, 24h, 7d]
          custom_value: true
    hide_when:
      name: Hide when
      description: States in which the page is left out, separated by commas, such as off, unavailable.
      default: ""
      selector:
        text: {}
    ttl:
      name: Lifetime
      description: The page is sent every minute, and goes this long after the last time.
      default: 300
      selector:
        number: {min: 120, max: 86400, unit_of_measurement: s, mode: box}

mode: queued
max_exceeded: silent

triggers:
  - trigger: state
    entity_id: !input sensor
  # This keeps a steady value from expiring.
  - trigger: time_pattern
    minutes: /1
  # These send it when the automation is saved, and when Home Assistant starts.
  - trigger: event
    event_type: automation_reloaded
  - trigger: homeassistant
    event: start

variables:
  panel: !input panel
  sensor: !input sensor
  label: !input label
  icon: !input icon
  unit: !input unit
  decimals: !input decimals
  history: !input history
  hide_when: !input hide_when
  ttl: !input ttl
  # A panel's identifier is its topic.
  topic: "{{ (device_attr(panel, 'identifiers') or []) | map('last') | first | default('') }}"

actions:
  - if: "{{ not topic }}"
    then:
      - stop: The panel no longer exists. Open this automation and choose another.
        error: true
  - action: mqtt.publish
    data:
      # A page's name has at most 64 characters. An empty payload removes the page.
      topic: >-
        {{ topic }}/set/pages/
        {{- (sensor[7:] if sensor[:7] == 'sensor.' else sensor | replace('.', '-'))[-64:] }}
      payload: >-
        {% set value = states(sensor, rounded=decimals == 'auto') %}
        {% set kind = state_attr(sensor, 'device_class') %}
        {% set is_missing = value in ['unknown', 'unavailable', ''] %}
        {% set words = value if is_number(value) or is_missing else state_translated(sensor) %}
        {% set hidden = (hide_when | string | lower).split(',') | map('trim') | select | list %}
        {% set is_hidden = value | lower in hidden or words | lower in hidden
             or is_number(value) and value | float in hidden | map('float', none) | list %}

        {% if is_number(value) or is_missing %}
          {# A sensor with no display precision can have many decimals. It gets two at most. #}
          {% set written = value.partition('.')[2] %}
          {% set is_precise = written | length <= 3 %}
          {% set auto = written | length if is_precise and written.isdigit() else none %}
          {% set suffix = '' if unit == '-' else unit or state_attr(sensor, 'unit_of_measurement') %}
          {% set body = {
               'text': label | string or none,
               'number': value if is_precise or decimals != 'auto' else value | float | round(2),
               'unit': suffix or none,
               'decimals': auto if decimals == 'auto' else decimals,
               'history': history if history and history != 'off' else none} %}
        {% elif value[10:11] == 'T' and as_timestamp(value, none) is not none %}
          {% set way = 'until' if as_timestamp(value) > as_timestamp(now()) else 'since' %}
          {% set body = {'text': label | string or none, 'timer': {way: value}} %}
        {% else %}
          {% set body = {'text': (label ~ ' ' ~ words) | trim} %}
        {% endif %}

        {# The display knows each device class by name, but power and volume mean other things there. #}
        {% set by_class = {'power': 'bolt', 'volume': 'tank'} %}
        {% set while_on = {'door': 'door-open', 'opening': 'door-open', 'lock': 'unlock',
                           'battery': 'battery-low'} if value == 'on' else {} %}
        {% set by_domain = {'person': 'person', 'device_tracker': 'person', 'light': 'bulb',
                            'fan': 'fan', 'lock': 'lock' if value == 'locked' else 'unlock'} %}
        {% set fitting = state_attr(sensor, 'icon') or while_on.get(kind) or by_class.get(kind, kind)
             or by_domain.get(sensor.split('.')[0]) %}
        {% set name = fitting if icon == 'auto' else '' if icon == '-' else icon %}
        {{ '' if is_hidden else dict(body, icon=name or none, ttl=ttl) | to_json }}
