# There is no default_config, so this Home Assistant discovers nothing and calls nobody.
homeassistant:
  name: WS2812 demo
  country: GB

frontend:
recorder:
history:
logbook:
energy:

# Assist.
conversation:
assist_pipeline:

automation: !include automations.yaml
scene: !include scenes.yaml
script: !include scripts.yaml

# Assist and cameras look for ffmpeg and libturbojpeg, and nothing here needs them.
ffmpeg:
  ffmpeg_bin: "true"
logger:
  default: warning
  logs:
    homeassistant.components.camera.img_util: critical
