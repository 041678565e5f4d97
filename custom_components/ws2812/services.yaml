get_frame:
  target: &lights
    entity:
      integration: ws2812
      domain: light
