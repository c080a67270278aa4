# What config.yaml may hold; that file explains each key. Conditions that involve several keys are
# checked in src/rqalines/study/config.py.
$schema: https://json-schema.org/draft/2020-12/schema

$defs:
  count: {type: integer, minimum: 1}
  natural: {type: integer, minimum: 0}
  positive: {type: number, exclusiveMinimum: 0}
  share: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
  name: {type: string, pattern: "^[a-z][a-z0-9_]*$"}
  folder: {type: string, pattern: "^[^{}<>]+$"}
  lag:
    if: {const: auto}
    else: {$ref: "#/$defs/count"}
  pair: {type: array, items: {type: number}, minItems: 2, maxItems: 2}
  lengths: {type: array, items: {$ref: "#/$defs/count"}, minItems: 2, maxItems: 2}
  corrections:
    type: array
    uniqueItems: true
    items: {enum: [perpendicular, isodirectional, true_recurrence, local_minima, diagonal]}

  logistic:
    type: object
    additionalProperties: false
    required: [regimes, initial, lyapunov]
    properties:
      regimes:
        type: object
        propertyNames: {$ref: "#/$defs/name"}
        additionalProperties:
          type: object
          additionalProperties: false
          required: [r]
          properties:
            r: {type: number, exclusiveMinimum: 0, maximum: 4}
      initial:
        type: array
        minItems: 1
        maxItems: 1
        items: {$ref: "#/$defs/pair", items: {minimum: 0, maximum: 1}}
      lyapunov:
        type: object
        additionalProperties: false
        required: [transient, duration]
        properties:
          transient: {$ref: "#/$defs/natural"}
          duration: {$ref: "#/$defs/count"}

  roessler:
    type: object
    additionalProperties: false
    required: [regimes, initial, max_step, lyapunov]
    properties:
      regimes:
        type: object
        propertyNames: {$ref: "#/$defs/name"}
        additionalProperties:
          type: object
          additionalProperties: false
          required: [a, b, c]
          properties: {a: {type: number}, b: {type: number}, c: {type: number}}
      initial: {type: array, items: {$ref: "#/$defs/pair"}, minItems: 3, maxItems: 3}
      max_step: {$ref: "#/$defs/positive"}
      lyapunov:
        type: object
        additionalProperties: false
        required: [transient, duration, max_step]
        properties:
          transient: {$ref: "#/$defs/natural"}
          duration: {$ref: "#/$defs/count"}
          max_step: {$ref: "#/$defs/positive"}

  system:
    type: object
    additionalProperties: false
    required:
      [model, dt, transient, samples, realizations, shard_size, noise, embedding, threshold,
       tangential]
    properties:
      model: {type: string}
      dt: {$ref: "#/$defs/positive"}
      transient: {$ref: "#/$defs/natural"}
      samples: {$ref: "#/$defs/count"}
      realizations: {$ref: "#/$defs/count"}
      shard_size: {$ref: "#/$defs/count"}
      noise:
        type: object
        additionalProperties: false
        properties:
          white: {type: number, minimum: 0}
          ar2: {type: number, minimum: 0}
      embedding:
        type: object
        additionalProperties: false
        required: [coordinates, dim, delay]
        properties:
          coordinates: {type: array, items: {$ref: "#/$defs/count"}, minItems: 1, uniqueItems: true}
          dim: {$ref: "#/$defs/count"}
          delay: {$ref: "#/$defs/count"}
      threshold:
        type: object
        additionalProperties: false
        required: [by, main, sweep]
        properties:
          by: {enum: [rate, range]}
          main: {$ref: "#/$defs/share"}
          sweep: {type: array, items: {$ref: "#/$defs/share"}, uniqueItems: true}
      tangential:
        type: object
        additionalProperties: false
        required: [sweep, main]
        properties:
          sweep: {$ref: "#/$defs/corrections"}
          main: {$ref: "#/$defs/corrections"}
      min_length_sweep: {$ref: "#/$defs/lengths"}

  own_series:
    type: object
    additionalProperties: false
    required: [path]
    # The library checks the values of the options.
    properties:
      path: {type: string, minLength: 1}
      name: {type: string, minLength: 1}
      column: {type: [string, integer, array], items: {type: [string, integer]}}
      missing: {type: [string, number, array], items: {type: [string, number]}}
      grid: {type: boolean}
      stream: {type: boolean}
      zscore: {type: boolean}
      dim: {type: integer}
      delay: {type: integer}
      threshold: {type: number}
      rate: {type: number}
      neighbours: {type: integer}
      norm: {type: string}
      tangential: {type: string}
      border: {type: string}
      semi: {type: boolean}
      theiler: {type: integer}
      min_length: {type: integer}
      min_vertical: {type: integer}
      rule: {type: string}
      angle: {type: number}
      horizon: {type: integer}
      direction_threshold: {type: number}
      min_gap: {type: integer}
      spacing: {type: integer}
      window: {type: integer}
      step: {type: integer}
      shared_threshold: {type: boolean}

type: object
additionalProperties: false
required:
  [format, folders, keep_plots, seed, models, ar2, systems, norm, tangential, mutual_information,
   semi, theiler, min_length, reference, claims, sampling, k2, compare_rules, examples, figures]
properties:
  format: {const: 1}
  series:
    type: array
    items:
      if: {type: string, minLength: 1}
      else: {$ref: "#/$defs/own_series"}
  folders:
    type: object
    additionalProperties: false
    required: [results, figures, committed]
    properties:
      results: {$ref: "#/$defs/folder"}
      figures: {$ref: "#/$defs/folder"}
      committed: {$ref: "#/$defs/folder"}
  keep_plots: {type: boolean}
  seed: {$ref: "#/$defs/natural"}
  models:
    type: object
    additionalProperties: false
    properties:
      logistic: {$ref: "#/$defs/logistic"}
      roessler: {$ref: "#/$defs/roessler"}
  ar2: {$ref: "#/$defs/pair"}
  systems:
    type: object
    propertyNames: {$ref: "#/$defs/name"}
    additionalProperties: {$ref: "#/$defs/system"}
  norm: {enum: [euclidean, maximum, manhattan]}
  tangential:
    type: object
    additionalProperties: false
    required: [perpendicular, isodirectional, true_recurrence, local_minima, diagonal]
    properties:
      perpendicular:
        type: object
        additionalProperties: false
        required: [angle]
        properties:
          angle: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 90}
      isodirectional:
        type: object
        additionalProperties: false
        required: [horizon, threshold_share]
        properties:
          horizon: {$ref: "#/$defs/lag"}
          threshold_share: {$ref: "#/$defs/positive"}
      true_recurrence:
        type: object
        additionalProperties: false
        required: [min_gap]
        properties:
          min_gap: {$ref: "#/$defs/lag"}
      local_minima:
        type: object
        additionalProperties: false
        required: [spacing]
        properties:
          spacing: {$ref: "#/$defs/lag"}
      diagonal:
        type: object
        additionalProperties: false
        required: [rule]
        properties:
          rule: {enum: [cluster, published]}
  mutual_information:
    type: object
    additionalProperties: false
    required: [bins, max_delay]
    properties:
      bins: {type: integer, minimum: 2, maximum: 1000}
      max_delay: {type: integer, minimum: 2}
  semi: {type: boolean}
  theiler: {$ref: "#/$defs/natural"}
  min_length: {$ref: "#/$defs/count"}
  reference:
    type: object
    additionalProperties: false
    required: [realizations, regular_below]
    properties:
      realizations: {$ref: "#/$defs/count"}
      regular_below: {$ref: "#/$defs/positive"}
  claims:
    type: object
    additionalProperties: false
    required: [zero, deviations, clear_gap, close, about, similar, most, noise_length]
    properties:
      zero: {type: number, minimum: 0}
      deviations: {$ref: "#/$defs/positive"}
      clear_gap: {$ref: "#/$defs/positive"}
      close: {$ref: "#/$defs/share"}
      about: {type: number, minimum: 0, maximum: 1}
      similar: {$ref: "#/$defs/share"}
      most: {type: number, exclusiveMinimum: 0, maximum: 1}
      noise_length: {$ref: "#/$defs/natural"}
  sampling:
    type: object
    additionalProperties: false
    required: [system, dt, duration, realizations, shard_size, tangential]
    properties:
      system: {type: string}
      dt: {type: array, items: {$ref: "#/$defs/positive"}, minItems: 1, uniqueItems: true}
      duration: {$ref: "#/$defs/positive"}
      realizations: {$ref: "#/$defs/count"}
      shard_size: {$ref: "#/$defs/count"}
      tangential: {$ref: "#/$defs/corrections"}
  k2:
    type: object
    minProperties: 1
    additionalProperties:
      type: object
      additionalProperties: false
      required: [fit, max_length]
      properties:
        fit: {$ref: "#/$defs/lengths"}
        max_length: {$ref: "#/$defs/count"}
  compare_rules: {type: array, items: {type: string}, minItems: 1, uniqueItems: true}
  examples:
    type: object
    additionalProperties: false
    properties:
      transient: {type: number, minimum: 0}
      lines:
        type: object
        additionalProperties: false
        properties:
          dt: {$ref: "#/$defs/positive"}
          samples: {type: integer, minimum: 16}
          rate: {$ref: "#/$defs/share"}
      signals:
        type: object
        additionalProperties: false
        properties:
          dt: {$ref: "#/$defs/positive"}
          samples: {type: integer, minimum: 16}
          rate: {$ref: "#/$defs/share"}
          shown: {type: integer, minimum: 16}
          sine:
            type: object
            additionalProperties: false
            properties:
              period: {type: number, exclusiveMinimum: 2}
              dim: {$ref: "#/$defs/count"}
              delay: {$ref: "#/$defs/count"}
      thickening:
        type: object
        additionalProperties: false
        properties:
          dt: {$ref: "#/$defs/positive"}
          samples: {type: integer, minimum: 16}
          rate: {$ref: "#/$defs/share"}
          shown: {type: integer, minimum: 16}
          offset: {$ref: "#/$defs/natural"}
          column: {$ref: "#/$defs/natural"}
          noise: {type: number, minimum: 0}
      corrections:
        type: object
        additionalProperties: false
        properties:
          dt: {$ref: "#/$defs/positive"}
          samples: {type: integer, minimum: 16}
          rate: {$ref: "#/$defs/share"}
          shown: {type: integer, minimum: 16}
          lag: {$ref: "#/$defs/count"}
      fine:
        type: object
        additionalProperties: false
        properties:
          dt: {$ref: "#/$defs/positive"}
          samples: {type: integer, minimum: 16}
          rate: {$ref: "#/$defs/share"}
          shown: {type: integer, minimum: 16}
          noise: {type: number, minimum: 0}
  figures:
    type: object
    additionalProperties: false
    properties:
      dpi: {type: integer, minimum: 50, maximum: 1200}
