type: object
additionalProperties: false
required: [seed, scale, data, multiplier, chunk, series]
properties:
  seed: { type: integer, minimum: 0 }
  scale: { enum: [full, quick] }
  data: { type: string, minLength: 1 }
  multiplier: { type: number, minimum: 0.05 }
  chunk: { type: integer, minimum: 1 }
  stop_early: { type: boolean }
  series:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [name, file]
      properties:
        name: { type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9_-]*$" }
        file: { type: string, minLength: 1 }
        column: { type: [string, integer] }
        trend: { enum: [c, ct] }
        seasons: { type: integer, minimum: 0 }
        breaks: { type: array, items: { type: [string, integer] } }
        log: { type: boolean }
        diff: { type: boolean }
        all_columns: { type: boolean }
        calibrate: { type: boolean }
        encoding: { type: string }
        layout: { type: string }
        separator: { type: string }
        decimal: { enum: [".", ","] }
        date_order: { enum: [dmy, mdy, ymd] }
        date_column: { type: string }
        header_row: { type: integer, minimum: 0 }
        sheet: { type: string }
        frequency: { type: string }
        missing: { type: [string, number] }
