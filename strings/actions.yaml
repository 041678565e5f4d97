actions:
  get_frame:
    name: Get frame
    description: Returns what each pixel of a light is showing.
    icon: mdi:eye
