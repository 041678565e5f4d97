# What Assist understands and answers in English. docs/voice.md explains the format.

openings: [please, can you, could you, would you]
closings: [please, for me]

rules:
  the: "[the|my|our]"
  set: "(set|change|switch|turn|make)"
  start: "(start|run|show|turn on|switch on)"
  stop: "(stop|end|cancel|turn off|switch off)"
  lights: "(light|lights)"
  a_bit: "[a (bit|little|little bit)]"
  strip: "<the> ({strip} [<lights>] [in <the> {area}]|[lights in <the>] {area} [<lights>])"
  light: "<the> ({light} [<lights>] [in <the> {area}]|[lights in <the>] {area} [<lights>])"

sentences:
  effect:
    - "<set> <strip> ([to] {plain_effect}|[effect] to [the] {effect} effect|effect to {effect})"
    - "<set> the effect (on|in|of) <strip> to {effect}"
    - "<start> [the|a|an] {effect} effect (on|in) <strip>"
    - "(start|run) [the] {effect} on <the> {strip} [<lights>]"
  stop:
    - "<stop> [the|all] [{effect}] (effect|effects|animation) (on|in) <strip>"
    - "<stop> <strip> (effect|effects|animation)"
  faster:
    - "(make <strip> [effect] [go|run] <a_bit> faster|speed up [the effect (on|in)] <strip>)"
  slower:
    - "(make <strip> [effect] [go|run] <a_bit> slower|slow down [the effect (on|in)] <strip>)"
  brighter:
    - "(make <light> <a_bit> brighter|brighten <light>)"
  dimmer:
    - "(make <light> <a_bit> (dimmer|darker)|dim <light>)"
  white:
    - "<set> <light> [to] {white}"

# Home Assistant itself knows "daylight" and "candle light".
whites:
  warm white: 2700
  soft white: 3000
  cool white: 4000
  cold white: 4000

taken: >-
  on|off|up|down|\d.*|.* brightness|white|black|red|orange|yellow|green|blue|purple|violet|brown|pink|turquoise|day ?light|candle ?light|max|maximum|highest|half|halfway|min|minimum|lowest

effects:
  Color loop: [colour loop]
  Television: [TV]

answers:
  effect: "Started {effect} on {name}."
  stopped: "Stopped the effect on {name}."
  faster: "Made {name} faster."
  slower: "Made {name} slower."
  speed: "Set the speed of {name}."
  brighter: "Made {name} brighter."
  dimmer: "Made {name} dimmer."
  white: "Set {name} to {white}."
  fastest: "{name} is already at its fastest."
  slowest: "{name} is already at its slowest."
  brightest: "{name} is already at its brightest."
  dimmest: "{name} is already at its dimmest."
  is_off: "{name} is off."
  no_effect: "{name} isn't running an effect."
  no_speed: "The speed control of {name} is disabled."
  unavailable: "{name} is unavailable."
  not_found: "I can't find {name} there."
  ambiguous: "More than one light is called {name}. Say which area it is in."
  not_allowed: "You aren't allowed to control {name}."
  failed: "Sorry, I couldn't change {name}."
