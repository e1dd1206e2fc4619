blueprint:
  name: Notify an LED panel
  description: Makes a script that shows a message on a ledmatrixd panel, with an icon and a priority.
  domain: script
  homeassistant:
    min_version: 2024.12.0
  input:
    panel:
      name: Panel
      selector:
        device:
          filter: {integration: mqtt, manufacturer: ledmatrixd, model: Panel}

mode: queued
max: 64

fields:
  message:
    name: Message
    required: true
    selector:
      text: {}
  title:
    name: Title
    description: It stands before the message, with a colon.
    selector:
      text: {}
  icon:
    name: Icon
    description: The name of one of the display's icons, such as bell, or an emoji.
    selector:
      text: {}
  priority:
    name: Priority
    description: A higher one interrupts a lower one.
    selector:
      select:
        options: [low, normal, high, urgent]
  duration:
    name: Duration
    description: Left out, it is long enough to read the message.
    selector:
      number: {min: 1, max: 3600, unit_of_measurement: s, mode: box}
  hold:
    name: Hold
    description: It stays until the panel's Dismiss button is pressed.
    selector:
      boolean: {}
  blink:
    name: Blink
    description: How many times a second it blinks.
    selector:
      select:
        options: ["off", "0.5", "1", "2"]
  brightness:
    name: Brightness
    description: In force only while it shows, even on a panel that is dimmed to 0.
    selector:
      number: {min: 1, max: 100, unit_of_measurement: "%"}

variables:
  panel: !input panel
  # A panel's identifier is its topic.
  topic: "{{ (device_attr(panel, 'identifiers') or []) | map('last') | first | default('') }}"

sequence:
  - if: "{{ not topic }}"
    then:
      - stop: The panel no longer exists. Open this script and choose another.
        error: true
  - action: mqtt.publish
    data:
      topic: "{{ topic }}/set/notify"
      payload: >-
        {% set length = duration | default(none, true) %}
        {{ {'text': (title ~ ': ' if title | default(none, true) else '') ~ message,
            'icon': icon | default(none, true),
            'priority': priority | default(none, true),
            'duration': timedelta(**length).total_seconds() if length is mapping else length,
            'hold': hold | default(none, true),
            'blink': blink if blink is defined and blink != '' else none,
            'brightness': brightness | default(none, true)} | to_json }}
