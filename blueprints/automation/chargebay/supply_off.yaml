blueprint:
  name: "Chargebay: switch the supply off when all bays are done"
  description: >-
    After a charge has ended, waits until every bay is full, empty or at its stop voltage, and
    switches the supply off. A bay that is paused, in trouble or unavailable is not done.
  domain: automation
  homeassistant:
    min_version: 2026.10.4
  input:
    bays:
      name: Bays
      description: The Event entity of each bay on this supply.
      selector:
        entity:
          multiple: true
          filter:
            - integration: mqtt
              domain: event
              device:
                manufacturer: Chargebay
    supply:
      name: Supply
      description: The smart plug that feeds the chargers.
      selector:
        entity:
          filter:
            - domain: switch
    wait_s:
      name: Wait
      description: Time to put in the next cell before the supply goes off.
      default: 60
      selector:
        number:
          min: 1
          max: 3600
          unit_of_measurement: s
          mode: box
    more_actions:
      name: More actions
      description: They run once the supply is off.
      default: []
      selector:
        action:

# Charges that end together make one run.
mode: restart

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
  - alias: A charge has ended
    condition: template
    value_template: >-
      {{ trigger.to_state.attributes.event_type in ['charge_complete', 'stop_voltage_reached'] }}

actions:
  - variables:
      bays: !input bays
      supply: !input supply
  - repeat:
      sequence:
        # A bay's State sensor is known by its options, so that it may be renamed.
        - wait_template: &done_or_off >-
            {% set found = namespace(done=0) %}
            {% for bay in bays %}
              {% for sensor in device_entities(device_id(bay) or '')
                   if 'no_battery' in (state_attr(sensor, 'options') or []) %}
                {% if states(sensor) in ['full', 'no_battery'] or states(sensor) == 'disabled'
                     and state_attr(bay, 'event_type') in ['stop_voltage_reached', 'cell_removed'] %}
                  {% set found.done = found.done + 1 %}
                {% endif %}
              {% endfor %}
            {% endfor %}
            {{ is_state(supply, 'off') or found.done == bays | count }}
        - if: "{{ is_state(supply, 'off') }}"
          then:
            - stop: The supply is off already.
        - delay: !input wait_s
      until:
        - condition: template
          value_template: *done_or_off
  - condition: template
    value_template: "{{ not is_state(supply, 'off') }}"
  - action: switch.turn_off
    target:
      entity_id: !input supply
  - sequence: !input more_actions
