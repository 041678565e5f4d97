# What Assist understands and answers in German. docs/voice.md explains the format.

openings: [bitte]
closings: [bitte]

rules:
  the: "[der|die|das|den|dem]"
  in: "(in <the>|im)"
  at: "((auf|an|in|bei) <the>|im|am|beim)"
  set: "(stell|stelle|setz|setze|schalt|schalte)"
  make: "(mach|mache)"
  a_bit: "[etwas|ein bisschen]"
  strip: "(<the> {strip} [<in> {area}]|<the> [Licht <in>] {area})"
  light: "(<the> {light} [<in> {area}]|<the> [Licht <in>] {area})"

sentences:
  effect:
    - "<set> <strip> auf ({plain_effect}|[den] Effekt {effect})"
    - "(starte|zeig|zeige) [den] (Effekt {effect}|{effect}[ ]Effekt) <at> <strip>"
  stop:
    - "(stopp|stoppe|beende) [den] Effekt <at> <strip>"
  faster:
    - "<make> <strip> <a_bit> schneller"
  slower:
    - "<make> <strip> <a_bit> langsamer"
  brighter:
    - "<make> <light> <a_bit> heller"
  dimmer:
    - "<make> <light> <a_bit> dunkler"

# Home Assistant itself knows the whites in German.
taken: >-
  an|aus|ein|\d.*|(warm|kalt)? ?wei(ß|ss)|schwarz|rot|orange|gelb|grün|blau|violett|braun|kerze(nlicht)?|tageslicht

effects:
  Aurora: [Polarlicht]
  Breathe: [Atmen]
  Candle: [Kerze]
  Color loop: [Farbwechsel]
  Comet: [Komet]
  Confetti: [Konfetti]
  Embers: [Glut]
  Fire: [Feuer]
  Fireflies: [Glühwürmchen]
  Fireworks: [Feuerwerk]
  Gradient: [Farbverlauf]
  Heartbeat: [Herzschlag]
  Holiday lights: [Lichterkette]
  Lava lamp: [Lavalampe]
  Lightning: [Gewitter]
  Ocean: [Ozean]
  Rain: [Regen]
  Rainbow: [Regenbogen]
  Snowfall: [Schneefall]
  Sunrise: [Sonnenaufgang]
  Sunset: [Sonnenuntergang]
  Torch: [Fackel]
  Twinkle: [Funkeln]

answers:
  effect: "{name} zeigt jetzt {effect}."
  stopped: "Effekt auf {name} beendet."
  faster: "{name} läuft jetzt schneller."
  slower: "{name} läuft jetzt langsamer."
  brighter: "{name} ist jetzt heller."
  dimmer: "{name} ist jetzt dunkler."
  fastest: "Schneller geht {name} nicht."
  slowest: "Langsamer geht {name} nicht."
  brightest: "Heller geht {name} nicht."
  dimmest: "Dunkler geht {name} nicht."
  is_off: "{name} ist aus."
  no_effect: "{name} zeigt keinen Effekt."
  no_speed: "Der Geschwindigkeitsregler von {name} ist deaktiviert."
  unavailable: "{name} ist nicht verfügbar."
  not_found: "Ich finde {name} dort nicht."
  ambiguous: "Mehrere Lichter heißen {name}. Nenne auch den Bereich."
  not_allowed: "Du darfst {name} nicht steuern."
  failed: "Ich konnte {name} leider nicht ändern."
