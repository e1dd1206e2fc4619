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
  icon:
    name: Icon
    description: The name of one of the display's icons, such as bell.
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

variables:
  panel: !input panel

sequence:
  - action: mqtt.publish
    data:
      # A panel's identifier is its topic.
      topic: "{{ (device_attr(panel, 'identifiers') | list | first)[1] }}/set/notify"
      payload: >-
        {{ {'text': message | string,
            'icon': icon | default(none, true),
            'priority': priority | default(none, true),
            'duration': duration | default(none, true)} | to_json }}
