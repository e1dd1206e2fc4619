blueprint:
  name: Show what is playing on an LED panel
  description: Shows a media player's artist and title on a ledmatrixd panel, over a bar that moves by itself.
  domain: automation
  homeassistant:
    min_version: 2024.12.0
  input:
    panel:
      name: Panel
      selector:
        device:
          filter: {integration: mqtt, manufacturer: ledmatrixd, model: Panel}
    player:
      name: Media player
      selector:
        entity:
          filter: {domain: media_player}
    while_paused:
      name: Show while paused
      default: false
      selector:
        boolean: {}

mode: queued
max_exceeded: silent

triggers:
  - trigger: state
    entity_id: !input player
    id: change
  # The page is renewed at these times, so it expires when the automation goes.
  - trigger: time_pattern
    minutes: /5
    id: renewal
  # These send it when the automation is saved, and when Home Assistant starts.
  - trigger: event
    event_type: automation_reloaded
  - trigger: homeassistant
    event: start

variables:
  panel: !input panel
  player: !input player
  while_paused: !input while_paused
  shown_states: "{{ ['playing', 'buffering'] + (['paused'] if while_paused else []) }}"
  cause: "{{ trigger.id | default('') }}"
  # A panel's identifier is its topic.
  topic: "{{ (device_attr(panel, 'identifiers') or []) | map('last') | first | default('') }}"

conditions:
  - "{{ cause != 'renewal' or states(player) in shown_states }}"
  # Some players report their position every second. Only a jump in it is news, and the volume is not.
  - >-
    {% if cause == 'change' and trigger.from_state and trigger.to_state %}
      {% set old, new = trigger.from_state.attributes, trigger.to_state.attributes %}
      {% set passed = as_timestamp(new.get('media_position_updated_at'), 0)
           - as_timestamp(old.get('media_position_updated_at'), 0)
           if trigger.to_state.state == 'playing' else 0 %}
      {% set moved = new.get('media_position') | float(0) - old.get('media_position') | float(0) %}
      {{ trigger.from_state.state != trigger.to_state.state
         or old.get('media_title') != new.get('media_title')
         or old.get('media_artist') != new.get('media_artist')
         or old.get('media_duration') != new.get('media_duration')
         or new.get('media_duration') | float(0) > 0 and (moved - passed) | abs > 3 }}
    {% else %}
      true
    {% endif %}

actions:
  - if: "{{ not topic }}"
    then:
      - stop: The panel no longer exists. Open this automation and choose another.
        error: true
  - action: mqtt.publish
    data:
      # A page's name has at most 64 characters. An empty payload removes the page.
      topic: "{{ topic }}/set/pages/{{ (player | replace('.', '-'))[-64:] }}"
      # The position dates from media_position_updated_at. A stream has no duration, and gets no bar.
      payload: >-
        {% set is_playing = states(player) == 'playing' %}
        {% set text = [state_attr(player, 'media_artist'), state_attr(player, 'media_title')]
             | select | join(' - ') %}
        {% set length = state_attr(player, 'media_duration') | float(0) %}
        {% set position = state_attr(player, 'media_position') %}
        {% set time = as_timestamp(now()) %}
        {% set age = time - as_timestamp(state_attr(player, 'media_position_updated_at'), time) %}
        {% set bar = {'value': position | float + (age if is_playing else 0), 'max': length,
                      'rate': 1 if is_playing else 0}
             if length > 0 and is_number(position) else none %}
        {{ {'text': text, 'progress': bar, 'icon': 'pause' if states(player) == 'paused' else none,
            'ttl': '11m'} | to_json if text and states(player) in shown_states else '' }}
