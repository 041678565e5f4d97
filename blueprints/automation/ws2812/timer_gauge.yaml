blueprint:
  name: WS2812 timer as a gauge
  description: Shows the time that a timer has left. When it ends the light blinks, and goes back to how it was.
  domain: automation
  input:
    timer:
      name: Timer
      selector:
        entity:
          filter: {domain: timer}
    light:
      name: Light
      selector:
        entity:
          filter: {integration: ws2812, domain: light}
    seconds:
      name: Time to blink
      description: 0 for no blinking.
      default: 6
      selector:
        number: {min: 0, max: 120, unit_of_measurement: s}

mode: queued

variables:
  light: !input light
  before: "ws2812_before_timer_{{ light.split('.')[1] }}"

triggers:
  - {trigger: state, entity_id: !input timer, from: idle, to: active, id: started}
  - {trigger: event, event_type: timer.finished, event_data: {entity_id: !input timer}, id: finished}
  - {trigger: event, event_type: timer.cancelled, event_data: {entity_id: !input timer}, id: cancelled}

actions:
  - if: "{{ trigger.id == 'started' }}"
    then:
      - action: scene.create
        data:
          scene_id: "{{ before }}"
          snapshot_entities: "{{ [light] + (state_attr(light, 'entity_id') or []) }}"
      - action: ws2812.gauge
        target: {entity_id: !input light}
        data: {source: !input timer}
      - stop: The gauge follows the timer by itself.
  # Someone may have changed the light meanwhile, and a restart forgets how it was.
  - if: "{{ is_state_attr(light, 'effect', 'Gauge') }}"
    then:
      # A scene can't take the effect off a light that it turns off.
      - action: light.turn_on
        target: {entity_id: !input light}
        data: {effect: "off"}
      - action: light.turn_off
        target: {entity_id: !input light}
      - if: "{{ states['scene.' ~ before] is not none }}"
        then:
          - action: scene.turn_on
            target: {entity_id: "scene.{{ before }}"}
  - if: "{{ trigger.id == 'finished' }}"
    then:
      - action: ws2812.overlay
        target: {entity_id: !input light}
        data: {id: timer, effect: Blink, color_name: red, duration: !input seconds}
