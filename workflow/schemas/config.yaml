type: object
additionalProperties: false
required: [seed, scale, data, multiplier, chunk, series]
properties:
  seed: { type: integer, minimum: 0 }
  scale: { enum: [full, quick] }
  data: { type: string, minLength: 1 }
  contact: { type: string, pattern: "^[ -~]*$" }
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
        name: { $ref: "#/$defs/name" }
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
  variants:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [name, of]
      properties:
        name: { $ref: "#/$defs/name" }
        of: { type: string }
        title: { type: string }
        note: { type: string }
        set: { type: object, propertyNames: { type: string } }
        tests: { $ref: "#/$defs/tests" }
        replications: { type: integer, minimum: 20 }
        data: { enum: [bundled, archive] }
  studies:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [name, process, tests, grid]
      properties:
        name: { $ref: "#/$defs/name" }
        title: { type: string }
        process: { type: string }
        tests: { $ref: "#/$defs/tests", minItems: 1 }
        grid: { type: [object, array], items: { type: object } }
        replications: { type: integer, minimum: 20 }
        levels:
          type: array
          minItems: 1
          items: { type: number, minimum: 0.001, maximum: 0.999 }
        table:
          type: object
          additionalProperties: false
          properties:
            rows: { $ref: "#/$defs/keys" }
            columns: { $ref: "#/$defs/keys" }
            panels: { $ref: "#/$defs/keys" }
            adjust_at: { type: object }

$defs:
  name: { type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9_-]*$" }
  keys: { type: [string, array], items: { type: string } }
  tests:
    type: array
    items: { type: [string, object], required: [test], properties: { test: { type: string } } }
