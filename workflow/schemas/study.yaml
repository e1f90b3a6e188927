# A study's file. Each of its cells, with the settings, must also satisfy $defs/cell.
type: object
additionalProperties: false
required: [experiments]
properties:
  experiments:
    type: object
    additionalProperties:
      type: object
      additionalProperties: false
      required: [replications]
      properties:
        replications: { type: integer, minimum: 20 }
        quick: { type: integer, minimum: 1 } # replications at the quick scale, if not 40
        stream: { type: string } # seeds it in place of its name, so that a new name changes no result
        settings: { type: object }
        grid: { $ref: "#/$defs/grid" }
        cells:
          type: array
          minItems: 1
          items: { type: object, properties: { grid: { $ref: "#/$defs/grid" } } }
        split: { type: array, items: { type: string } }
        summary:
          type: object
          additionalProperties: false
          properties:
            levels: { $ref: "#/$defs/levels" }
            labels:
              type: object
              additionalProperties:
                type: object
                additionalProperties: false
                properties: { "null": { type: string }, alternative: { type: string } }
            critical_values: { type: object, required: [c, ct] }
  empirical:
    type: object
    additionalProperties: false
    properties:
      draws: { type: integer, minimum: 19 }
      inflation: { $ref: "#/$defs/span" }
      sample: { $ref: "#/$defs/span" }
      years_apart: { type: integer, minimum: 1 } # between the ends of the later samples
      pandemic: { $ref: "#/$defs/span" }
      trend: { enum: [c, ct] }
      seasonal_quarters: { type: integer, minimum: 20 }
      seasonal_from: { $ref: "#/$defs/quarter" }
      quarter: { enum: [first, middle, last, mean] }
      countries: { type: array, items: { type: string } }
      series:
        type: object
        additionalProperties:
          type: object
          additionalProperties: false
          required: [name, sample, log]
          properties:
            name: { type: string }
            sample: { $ref: "#/$defs/span" }
            log: { type: boolean }
            decimals: { type: integer }

$defs:
  grid: { type: object, additionalProperties: { type: array, minItems: 1 } }
  quarter: { type: string, pattern: "^\\d{4}Q[1-4]$" }
  span: { type: array, minItems: 2, maxItems: 2, items: { $ref: "#/$defs/quarter" } }
  level: { type: number, exclusiveMinimum: 0, exclusiveMaximum: 1 }
  levels: { type: array, minItems: 1, items: { $ref: "#/$defs/level" } }
  size: { type: number, minimum: 0 }
  root: { type: number, minimum: -1, maximum: 1 }
  numbers: { type: array, items: { type: number } }
  counts: { type: array, items: { type: integer, minimum: 1 } }
  process:
    type: object
    additionalProperties: false
    properties:
      sigma_trend: { $ref: "#/$defs/size" }
      sigma_cycle: { $ref: "#/$defs/size" }
      correlation: { $ref: "#/$defs/root" }
      ar: { $ref: "#/$defs/numbers" }
      ma: { $ref: "#/$defs/numbers" }
      zero_start: { type: boolean }
  cell:
    type: object
    properties:
      T: { type: integer, minimum: 20, maximum: 20000 }
      c: { $ref: "#/$defs/size" }
      trend: { enum: [c, ct] }
      draws: { type: integer, minimum: 19 }
      pretest: { type: integer, minimum: 0 }
      level: { $ref: "#/$defs/level" }
      levels: { $ref: "#/$defs/levels" }
      rho: { type: number, exclusiveMinimum: -1, exclusiveMaximum: 1 }
      phi: { anyOf: [{ $ref: "#/$defs/root" }, { $ref: "#/$defs/numbers" }] }
      phi1: { $ref: "#/$defs/root" }
      phi2: { $ref: "#/$defs/root" }
      theta: { type: number, exclusiveMinimum: -1, exclusiveMaximum: 1 }
      beta: { type: number }
      ar: { $ref: "#/$defs/numbers" }
      ma: { anyOf: [{ type: number }, { $ref: "#/$defs/numbers" }] }
      lags: { type: [integer, array], minimum: 0, items: { type: integer, minimum: 0 } }
      orders: { $ref: "#/$defs/counts" }
      frequencies: { $ref: "#/$defs/counts" }
      rank: { enum: [0, 1] }
      trends: { type: integer, minimum: 1 }
      variance: { $ref: "#/$defs/size" }
      noise: { $ref: "#/$defs/size" }
      seasonal: { $ref: "#/$defs/size" }
      outlier: { type: number }
      short_run: { enum: [linear, bilinear, fractional] }
      bootstrap: { type: boolean }
      uncorrelated: { type: boolean }
      with_prior: { type: boolean }
      shift: { type: number }
      missing: { type: integer, minimum: 2 }
      correlated: { type: boolean }
      shocks: { type: string }
      label: { type: string }
      frequency: { enum: [D, W, M, Q] }
      series: { type: string }
      scenario: { type: string }
      model: { enum: [LocalLevel, TrendCycle, SmoothTrend, StochasticSeasonal, StateSpace] }
      options: { type: object }
      process: { $ref: "#/$defs/process" }
      alternative: { $ref: "#/$defs/process" }
