# No recorder: it would go on storing a flood of states during the next case.
homeassistant:
  country: GB
ffmpeg:
  ffmpeg_bin: "true"
logger:
  default: warning
  logs:
    homeassistant.components.camera.img_util: critical

ws2812_probe:
