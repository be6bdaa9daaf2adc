blueprint:
  name: "Chargebay: urgent alert on a thermistor fault or a reversed cell"
  description: >-
    Alerts at once, at any hour, and can switch off the chargers' supply. It is no substitute for
    cell protection: it acts only while the bridge, the broker and Home Assistant all run.
  domain: automation
  homeassistant:
    min_version: 2026.10.4
  input:
    bays:
      name: Bays
      description: The Event entity of each bay.
      selector:
        entity:
          multiple: true
          filter:
            - integration: mqtt
              domain: event
              device:
                manufacturer: Chargebay
    causes:
      name: Alert on
      default: [reversed, too_hot, too_cold, ntc_open, ntc_short]
      selector:
        select:
          multiple: true
          mode: list
          options:
            - {value: reversed, label: Reversed cell}
            - {value: too_hot, label: Cell too hot}
            - {value: too_cold, label: Cell too cold}
            - {value: ntc_open, label: Thermistor open}
            - {value: ntc_short, label: Thermistor shorted}
            - {value: overcharge, label: Overcharge}
            - {value: dead_cell, label: Dead cell}
            - {value: stalled, label: Stalled charge}
    plugs:
      name: Switch off
      description: Smart plugs that feed the chargers. Nothing switches them on again.
      default: []
      selector:
        entity:
          multiple: true
          filter:
            - domain: switch
    recipients:
      name: Send to
      description: The alert always shows inside Home Assistant too.
      default: []
      selector:
        entity:
          multiple: true
          filter:
            - domain: notify
    more_actions:
      name: More actions
      description: >-
        A siren or a critical push message, say. They can use the variables `headline` and `detail`.
      default: []
      selector:
        action:

mode: parallel
max: 512

variables:
  causes: !input causes

triggers:
  - trigger: state
    entity_id: !input bays
    not_to: [unavailable, unknown]

conditions:
  # An entity that comes back shows its last event again. That is new only if it came meanwhile.
  - alias: The event is new
    condition: template
    value_template: >-
      {{ trigger.from_state is not none and trigger.to_state is not none and (
           trigger.from_state.state != 'unavailable' or
           trigger.from_state.last_changed < as_datetime(trigger.to_state.state) <= now()) }}
  - alias: It is one of the chosen causes
    condition: template
    value_template: >-
      {% set event = trigger.to_state.attributes %}
      {{ (event.fault if event.event_type == 'fault' else event.event_type) in causes }}

actions:
  - variables:
      headline: >-
        {% set event = trigger.to_state.attributes -%}
        {{ device_attr(trigger.entity_id, 'name_by_user') or event.bay_name }}:
        {{ {'too_hot': 'the cell is too hot', 'too_cold': 'the cell is too cold',
            'ntc_open': 'the thermistor is open', 'ntc_short': 'the thermistor is shorted',
            'overcharge': 'the cell is being overcharged', 'dead_cell': 'the cell is dead',
            'stalled': 'the charge has stalled'}[event.fault]
           if event.event_type == 'fault' else 'the cell is reversed' }}
      detail: "{{ trigger.to_state.attributes.reason }}"
  # Side by side, so that a plug or a phone that does not answer holds up nothing else.
  - parallel:
      - action: switch.turn_off
        target:
          entity_id: !input plugs
      - action: notify.send_message
        target:
          entity_id: !input recipients
        data:
          title: Chargebay alert
          message: "{{ headline }}. {{ detail }}"
      # The bay's name goes in the title, because the message is read as Markdown.
      - action: persistent_notification.create
        data:
          title: "{{ headline }}"
          message: "{{ detail }}"
      - sequence: !input more_actions
