views:
  - title: LED strip
    path: cabinets
    type: sections
    max_columns: 3
    sections:
      - type: grid
        column_span: 3
        cards:
          - type: heading
            heading: The strip, as of its last change
            icon: mdi:led-strip-variant
          - type: picture-entity
            entity: image.cabinets_preview
            fit_mode: contain
            show_name: false
            show_state: false
            grid_options: {columns: full}
          - type: markdown
            text_only: true
            grid_options: {columns: full}
            content: >-
              Tap a light's name for its colour wheel.
              Press **A** for Assist, and type *set sink to blue*.
              [Add segments and real strips](/config/integrations/integration/ws2812).

      - type: grid
        cards:
          - {type: heading, heading: Pixels 1 to 30, icon: "mdi:faucet"}
          - type: tile
            entity: light.sink
            grid_options: {columns: full}
            features: &controls
              - type: light-brightness
              - type: light-color-favorites
              - type: light-effect
          - type: entities
            entities:
              - {entity: number.sink_speed, name: Speed}
              - {entity: select.sink_palette, name: Palette}

      - type: grid
        cards:
          - {type: heading, heading: Pixels 31 to 60, icon: "mdi:stove"}
          - type: tile
            entity: light.hob
            grid_options: {columns: full}
            features: *controls
          - type: entities
            entities:
              - {entity: number.hob_speed, name: Speed}
              - {entity: select.hob_palette, name: Palette}

      - type: grid
        cards:
          - {type: heading, heading: Pixels 61 to 90, icon: "mdi:cupboard"}
          - type: tile
            entity: light.pantry
            grid_options: {columns: full}
            features: *controls
          - type: entities
            entities:
              - {entity: number.pantry_speed, name: Speed}
              - {entity: select.pantry_palette, name: Palette}

      - type: grid
        column_span: 3
        cards:
          - {type: heading, heading: The whole strip, icon: "mdi:led-strip-variant"}
          - type: tile
            entity: light.cabinets
            grid_options: {columns: 24}
            features: *controls
          - type: entities
            grid_options: {columns: 12, rows: 4}
            entities:
              - {entity: number.cabinets_speed, name: Speed}
              - {entity: select.cabinets_palette, name: Palette}
