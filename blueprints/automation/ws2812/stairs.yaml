blueprint:
  name: WS2812 stairs
  description: Fills a light the way you walk, and empties it the same way once both sensors are quiet.
  domain: automation
  input:
    light:
      name: Light
      description: Its first pixel should be at the bottom.
      selector:
        entity:
          filter: {integration: ws2812, domain: light}
    bottom:
      name: Motion sensor at the bottom
      selector: &sensor
        entity:
          filter: {domain: binary_sensor}
    top:
      name: Motion sensor at the top
      selector: *sensor
    seconds:
      name: Time to fill
      default: 2
      selector:
        number: {min: 0.5, max: 30, step: 0.5, unit_of_measurement: s}
    wait:
      name: Time to stay on
      description: Counted from when both sensors are quiet.
      default: 20
      selector:
        number: {min: 0, max: 600, unit_of_measurement: s}

mode: restart
max_exceeded: silent

variables:
  light: !input light
  bottom: !input bottom
  top: !input top

triggers:
  - {trigger: state, entity_id: !input bottom, from: "off", to: "on", id: up}
  - {trigger: state, entity_id: !input top, from: "off", to: "on", id: down}

actions:
  # Whoever reaches the far sensor while the light is on is still going the first way.
  - variables:
      was_on: "{{ is_state(light, 'on') }}"
  - action: ws2812.wipe
    target: {entity_id: !input light}
    data:
      state: "on"
      reverse: "{{ trigger.id == 'down' }}"
      duration: !input seconds
  - wait_template: "{{ not is_state(bottom, 'on') and not is_state(top, 'on') }}"
  - delay:
      seconds: !input wait
  - action: ws2812.wipe
    target: {entity_id: !input light}
    data:
      state: "off"
      reverse: "{{ (trigger.id == 'down') != was_on }}"
      duration: !input seconds
