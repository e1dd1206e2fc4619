blueprint:
  name: Show a timer on an LED panel
  description: Shows a timer on a ledmatrixd panel while it runs or is paused, and says when it is done.
  domain: automation
  homeassistant:
    min_version: 2024.12.0
  input:
    panel:
      name: Panel
      selector:
        device:
          filter: {integration: mqtt, manufacturer: ledmatrixd, model: Panel}
    timer:
      name: Timer
      selector:
        entity:
          filter: {domain: timer}
    label:
      name: Label
      description: A word that stands before the time, such as Tea.
      default: ""
      selector:
        text: {}
    done:
      name: When it is done
      description: This blinks on the panel for ten seconds. Leave it empty for no message.
      default: Done
      selector:
        text: {}

mode: queued
max_exceeded: silent

triggers:
  - trigger: state
    entity_id: !input timer
    id: change
  - trigger: event
    event_type: timer.finished
    event_data:
      entity_id: !input timer
    id: finished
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
  timer: !input timer
  label: !input label
  done: !input done
  cause: "{{ trigger.id | default('') }}"
  # A panel's identifier is its topic.
  topic: "{{ (device_attr(panel, 'identifiers') or []) | map('last') | first | default('') }}"

conditions:
  - "{{ cause != 'renewal' or states(timer) in ['active', 'paused'] }}"

actions:
  - if: "{{ not topic }}"
    then:
      - stop: The panel no longer exists. Open this automation and choose another.
        error: true
  - action: mqtt.publish
    data:
      # A page's name has at most 64 characters. An empty payload removes the page.
      topic: "{{ topic }}/set/pages/{{ (timer | replace('.', '-'))[-64:] }}"
      # While a timer is active, its attribute remaining stands still.
      payload: >-
        {% set end = state_attr(timer, 'finishes_at') %}
        {% set left = state_attr(timer, 'remaining') %}
        {% set count = {'until': end | string} if states(timer) == 'active' and end
             else {'left': left | string, 'paused': true} if states(timer) == 'paused' and left
             else none %}
        {{ {'timer': count, 'text': label | string or none, 'focus': cause == 'change',
            'ttl': '11m'} | to_json if count else '' }}
  - if: "{{ cause == 'finished' and done != '' }}"
    then:
      - action: mqtt.publish
        data:
          topic: "{{ topic }}/set/notify"
          payload: >-
            {{ {'text': (label ~ ' ' ~ done) | trim, 'blink': 1, 'duration': 10} | to_json }}
