blueprint:
  name: Hold an alert on an LED panel
  description: >-
    Covers the pages of a ledmatrixd panel with a message for as long as an entity is in a state, or
    beyond a limit. For any other condition, make a template binary sensor and choose that.
  domain: automation
  homeassistant:
    min_version: 2024.12.0
  input:
    panel:
      name: Panel
      selector:
        device:
          filter: {integration: mqtt, manufacturer: ledmatrixd, model: Panel}
    entity:
      name: Entity
      selector:
        entity: {}
    state:
      name: State
      description: The alert is held in this state. It is not used if there is a limit.
      default: "on"
      selector:
        text: {}
    above:
      name: Above
      description: The alert is held while the state is a number above this limit.
      default: ""
      selector:
        text: {type: number}
    below:
      name: Below
      description: The alert is held while the state is a number below this limit.
      default: ""
      selector:
        text: {type: number}
    message:
      name: Message
      description: Empty shows the entity's name and state.
      default: ""
      selector:
        text: {}
    icon:
      name: Icon
      description: An icon's name, or an emoji. An empty field shows none.
      default: warning
      selector:
        text: {}
    priority:
      name: Priority
      description: Only a notification of a higher priority interrupts the alert.
      default: low
      selector:
        select:
          options: [low, normal, high, urgent]
    blink:
      name: Blink
      default: false
      selector:
        boolean: {}

mode: queued
max_exceeded: silent

triggers:
  - trigger: state
    entity_id: !input entity
    id: change
  # The alert is renewed at these times, so it expires when the automation goes.
  - trigger: time_pattern
    minutes: /1
  # These send it when the automation is saved, and when Home Assistant starts.
  - trigger: event
    event_type: automation_reloaded
  - trigger: homeassistant
    event: start

variables:
  panel: !input panel
  entity: !input entity
  state: !input state
  above: !input above
  below: !input below
  message: !input message
  icon: !input icon
  priority: !input priority
  blink: !input blink
  is_change: "{{ trigger.id | default('') == 'change' }}"
  # This says whether the condition held before the trigger, and whether it holds after it.
  holds: >-
    {% set found = namespace(list=[]) %}
    {% set values = [trigger.from_state.state if trigger.from_state else '',
                     trigger.to_state.state if trigger.to_state else '']
         if is_change else ['', states(entity)] %}
    {% for value in values %}
      {% set is_beyond = is_number(value) and (is_number(above) and value | float > above | float
                                               or is_number(below) and value | float < below | float) %}
      {% set found.list = found.list + [is_beyond if is_number(above) or is_number(below)
                                        else value != '' and value | lower == state | string | lower] %}
    {% endfor %}
    {{ found.list }}
  # A notification's id has at most 64 characters.
  id: "{{ this.entity_id[-64:] }}"
  # A panel's identifier is its topic.
  topic: "{{ (device_attr(panel, 'identifiers') or []) | map('last') | first | default('') }}"

conditions:
  - "{{ holds[0] != holds[1] }}"

actions:
  - if: "{{ not topic }}"
    then:
      - stop: The panel no longer exists. Open this automation and choose another.
        error: true
  - if: "{{ holds[1] }}"
    then:
      - action: mqtt.publish
        data:
          topic: "{{ topic }}/set/notify"
          payload: >-
            {% set name = state_attr(entity, 'friendly_name') or entity %}
            {% set value = states(entity, rounded=true, with_unit=true) if is_number(states(entity))
                 else state_translated(entity) %}
            {{ {'id': id | string, 'text': message | string or name ~ ': ' ~ value, 'icon': icon or none,
                'priority': priority, 'blink': 1 if blink else none, 'hold': true,
                'ttl': 150} | to_json }}
    else:
      - action: mqtt.publish
        data:
          topic: "{{ topic }}/set/dismiss"
          payload: "{{ {'id': id | string} | to_json }}"
