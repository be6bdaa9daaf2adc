blueprint:
  name: "Chargebay: notify when a charge is complete"
  description: >-
    Sends one notification for each charge that ran to its end. A pulled cell, a top-up or a
    restart sends none.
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
    recipients:
      name: Send to
      description: Leave this empty for a notification inside Home Assistant.
      default: []
      selector:
        entity:
          multiple: true
          filter:
            - domain: notify
    quiet_hours:
      name: Quiet hours
      icon: mdi:weather-night
      description: There are none while the two times are the same.
      input:
        quiet_from:
          name: From
          default: "00:00:00"
          selector:
            time:
        quiet_until:
          name: Until
          default: "00:00:00"
          selector:
            time:
        send_afterwards:
          name: Send when they end
          description: If this is off, a charge that ends in the quiet hours is not announced.
          default: true
          selector:
            boolean:
    more_actions:
      name: More actions
      description: They run with the notification, and can use the variables `headline` and `detail`.
      default: []
      selector:
        action:

mode: parallel
max: 512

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
  - alias: It is a completed charge
    condition: template
    value_template: "{{ trigger.to_state.attributes.event_type == 'charge_complete' }}"

actions:
  - variables:
      recipients: !input recipients
      quiet_from: !input quiet_from
      quiet_until: !input quiet_until
      send_afterwards: !input send_afterwards
  - alias: Sit out the quiet hours
    if:
      - condition: template
        value_template: "{{ today_at(quiet_from) != today_at(quiet_until) }}"
      - condition: time
        after: !input quiet_from
        before: !input quiet_until
    then:
      - if: "{{ not send_afterwards }}"
        then:
          - stop: It is the quiet hours.
      - wait_for_trigger:
          - trigger: time
            at: !input quiet_until
  - variables:
      headline: >-
        {{ device_attr(trigger.entity_id, 'name_by_user') or trigger.to_state.attributes.bay_name
        }} is charged
      detail: >-
        {% set event = trigger.to_state.attributes -%}
        The charge ended at {{ (event.time | as_datetime | as_local).strftime('%H:%M') }}
        {%- if event.charged_mah is number %}, after {{ event.charged_mah | round }} mAh{% endif %}.
  - if: "{{ recipients | count > 0 }}"
    then:
      - action: notify.send_message
        continue_on_error: true
        target:
          entity_id: !input recipients
        data:
          title: Chargebay
          message: "{{ headline }}. {{ detail }}"
    else:
      # The bay's name goes in the title, because the message is read as Markdown.
      - action: persistent_notification.create
        data:
          title: "{{ headline }}"
          message: "{{ detail }}"
  - sequence: !input more_actions
