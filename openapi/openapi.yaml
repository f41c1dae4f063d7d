openapi: 3.1.0
info:
  title: motquant
  description: |-
    **What is the least and the greatest price of a claim that is free of arbitrage?** motquant answers with no model, by martingale optimal transport. Each bound comes with a hedge that enforces it and a model that attains it, and both are checked.

    - **A first bound.** Open **POST /v1/bounds**, choose one of its examples and press **Execute**.
    - **From option quotes to trades.** Open **POST /v1/chains/bounds**. It takes its examples, your own file, or [this sample chain](/examples/chains/sample.csv).
    - **Charts.** Set `Prefer` to `respond-async` on any POST. Then open `/v1/jobs/{id}/report` with the `id` that you get: it is one page, which you can print or mail.

    The **Schema** tab beside a request explains each of its fields. A refused request names the field, the cause and what to do.
  license:
    name: Apache-2.0
    identifier: Apache-2.0
  version: "1"
servers:
- url: /
security:
- apiKey: []
- {}
tags:
- name: Bounds
  description: From the law of the prices on each date.
- name: Chains
  description: From the bids and asks of listed options.
- name: Quantisations
  description: The atoms that stand for each law.
- name: Convex order
  description: Whether a martingale can join two laws.
- name: Jobs
  description: "Long work. A computing route starts a job when its request is large,\
    \ or on `Prefer: respond-async`."
- name: Results
  description: "A job's result with the type of its kind, for generated clients."
paths:
  /v1/bounds:
    post:
      tags:
      - Bounds
      summary: The lowest and highest price of a payoff
      description: "Quantises the marginals, and finds the least and the greatest\
        \ mean of the payoff over all martingales that have them. Each bound is checked\
        \ against a model that attains it and a hedge that enforces it."
      operationId: bounds
      parameters:
      - name: Prefer
        in: header
        description: "`respond-async` starts a job, which has a report, however small\
          \ the request. Default: only large requests are jobs."
        schema:
          type: string
          enum:
          - respond-async
      - name: Idempotency-Key
        in: header
        description: "Any text of up to 255 characters. A request sent again with\
          \ it gets the same job. Default: none."
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/BoundsRequest"
            examples:
              a-first-bound:
                summary: A first bound
                value:
                  marginals:
                  - type: uniform
                    lower: -1
                    upper: 1
                  - type: uniform
                    lower: -2
                    upper: 2
                  payoff: abs(y - x)
                  cells: 50
              asian:
                summary: Asian
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.25
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.5
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.75
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1
                  payoff: "max(mean(s) - 100, 0)"
                  cells: 12
              autocallable:
                summary: Autocallable
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 2
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 3
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 4
                  payoff: "if(s[1] >= 100, 106, if(s[2] >= 100, 112, if(s[3] >= 100,\
                    \ 118, if(minOver(s) < 70, min(s[T], 100), 100))))"
                  cells: 40
              barrier:
                summary: Barrier
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.25
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.5
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.75
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1.25
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1.5
                  payoff: "if(maxOver(s) < 130, max(s[T] - 100, 0), 0)"
                  cells: 30
              basket:
                summary: Basket
                value:
                  marginals:
                  - type: margins
                    factors:
                    - type: lognormal
                      forward: 100
                      volatility: 0.2
                      expiry: 0.5
                    - type: lognormal
                      forward: 100
                      volatility: 0.3
                      expiry: 0.5
                  - type: margins
                    factors:
                    - type: lognormal
                      forward: 100
                      volatility: 0.2
                      expiry: 1
                    - type: lognormal
                      forward: 100
                      volatility: 0.3
                      expiry: 1
                  payoff: "max((x1 + x2 + y1 + y2) / 4 - 100, 0)"
                  cells: 12
              bermudan-put:
                summary: Bermudan put
                value:
                  marginals:
                  - type: lognormal
                    forward: 101.2578
                    volatility: 0.2
                    expiry: 0.25
                  - type: lognormal
                    forward: 102.5315
                    volatility: 0.2
                    expiry: 0.5
                  - type: lognormal
                    forward: 103.8212
                    volatility: 0.2
                    expiry: 0.75
                  - type: lognormal
                    forward: 105.1271
                    volatility: 0.2
                    expiry: 1
                  drift: proportional
                  payoff: "exp(-0.05 * t / 4) * max(100 - s[t], 0)"
                  exercise:
                  - 1
                  - 2
                  - 3
                  - 4
              bracket:
                summary: Bracket
                value:
                  marginals:
                  - type: uniform
                    lower: -1
                    upper: 1
                  - type: uniform
                    lower: -2
                    upper: 2
                  payoff: abs(y - x)
                  cells: 50
                  include:
                  - bracket
              bracket-to-a-tolerance:
                summary: Bracket to a tolerance
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1
                  - type: lognormal
                    forward: 103
                    volatility: 0.2
                    expiry: 2
                  drift: proportional
                  payoff: "max(y / x - 1.03, 0)"
                  cells: 10
                  tolerance: 5.0E-4
              capped-cliquet:
                summary: Capped cliquet
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.0833
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.1667
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.25
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.3333
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.4167
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.5
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.5833
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.6667
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.75
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.8333
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.9167
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1.0
                  payoff: "100 * sum(max(min(s[t] / s[t-1] - 1, 0.03), 0))"
                  cells: 40
              classic-transport:
                summary: Classic transport
                value:
                  marginals:
                  - type: normal
                    mean: 0
                    variance: 1
                  - type: normal
                    mean: 1
                    variance: 4
                  payoff: (y - x)^2
                  martingale:
                    type: none
                  cells: 100
              forward-start-call-with-carry:
                summary: Forward start call with carry
                value:
                  marginals:
                  - type: lognormal
                    forward: 103
                    volatility: 0.2
                    expiry: 1
                  - type: lognormal
                    forward: 106
                    volatility: 0.22
                    expiry: 2
                  payoff: "max(y / x - 1, 0)"
                  drift: proportional
                  cells: 40
              forward-start-straddle:
                summary: Forward start straddle
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 2
                  payoff: abs(y - x)
                  cells: 40
              forward-variance:
                summary: Forward variance
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1.25
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1.5
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1.75
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 2
                  payoff: "sum(log(s[t] / s[t-1])^2)"
                  cells: 60
              known-variance-swap:
                summary: Known variance swap
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1.5
                  payoff: "max(y - x, 0)"
                  constraints:
                  - payoff: log(y / x)^2
                    lower: 0.0198
                    upper: 0.0202
                  method: u
                  cells: 100
              lookback:
                summary: Lookback
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.25
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.5
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.75
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1
                  payoff: "maxOver(s) - s[T]"
                  cells: 20
              paper-example-1:
                summary: Paper example 1
                value:
                  marginals:
                  - type: uniform
                    lower: -1
                    upper: 1
                  - type: uniform
                    lower: -2
                    upper: 2
                  coupling:
                    type: left-curtain
                  partitions:
                  - type: uniform
                    cells: 100
                  - type: uniform
                    cells: 100
                  payoff: abs(y - x)^2.3
                  bound: lower
              paper-example-2:
                summary: Paper example 2
                value:
                  marginals:
                  - type: normal
                    mean: 0
                    variance: 1
                  - type: normal
                    mean: 0
                    variance: 2
                  coupling:
                    type: convolution
                    noise:
                      type: normal
                      mean: 0
                      variance: 1
                  partitions:
                  - type: voronoi
                    cells: 50
                  - type: same
                  payoff: abs(y - x)^2.3
                  bound: lower
              paper-example-3:
                summary: Paper example 3
                value:
                  marginals:
                  - type: uniform
                    lower:
                    - -1
                    - -1
                    upper:
                    - 1
                    - 1
                  - type: uniform
                    lower:
                    - -2
                    - -2
                    upper:
                    - 2
                    - 2
                  coupling:
                    type: convolution
                    noise:
                      type: discrete
                      points:
                      - - -1
                        - -1
                      - - -1
                        - 1
                      - - 1
                        - -1
                      - - 1
                        - 1
                  partitions:
                  - type: uniform
                    cells: 10
                  - type: uniform
                    cells: 10
                  payoff: abs(y1 - x1)^2.3 + abs(y2 - x2)^2.3
                  bound: lower
              plan-and-hedge:
                summary: Plan and hedge
                value:
                  marginals:
                  - type: discrete
                    points:
                    - 90
                    - 100
                    - 110
                    weights:
                    - 0.25
                    - 0.5
                    - 0.25
                  - type: discrete
                    points:
                    - 70
                    - 85
                    - 100
                    - 115
                    - 130
                    weights:
                    - 0.1
                    - 0.2
                    - 0.4
                    - 0.2
                    - 0.1
                  payoff: "max(y - x, 0)"
                  include:
                  - measures
                  - plan
                  - hedge
              recursive-scheme:
                summary: Recursive scheme
                value:
                  marginals:
                  - type: uniform
                    lower: -1
                    upper: 1
                  - type: uniform
                    lower: -2
                    upper: 2
                  payoff: abs(y - x)^2.3
                  bound: lower
                  cells: 10
                  refinements: 4
              relaxed-martingale:
                summary: Relaxed martingale
                value:
                  marginals:
                  - type: discrete
                    points:
                    - 88
                    - 100
                    - 112
                  - type: discrete
                    points:
                    - 90
                    - 97
                    - 103
                    - 110
                  payoff: abs(y - x)
                  martingale:
                    type: relaxed
                    tolerance: 3
              split-cells:
                summary: Split cells
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 0.8
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1
                  payoff: abs(y - x) * (y < 130)
                  cells: 30
                  split:
                  - payoff
                  - stay
              spread:
                summary: Spread
                value:
                  marginals:
                  - type: margins
                    factors:
                    - type: lognormal
                      forward: 105
                      volatility: 0.3
                      expiry: 1
                    - type: lognormal
                      forward: 100
                      volatility: 0.2
                      expiry: 1
                  payoff: "max(x1 - x2 - 5, 0)"
                  constraints:
                  - payoff: (x1 - 105) * (x2 - 100)
                    lower: 250
                    upper: 450
                  cells: 50
              to-an-accuracy:
                summary: To an accuracy
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 2
                  payoff: abs(y - x)
                  accuracy: 0.001
              worst-of:
                summary: Worst of
                value:
                  marginals:
                  - type: margins
                    factors:
                    - type: lognormal
                      forward: 100
                      volatility: 0.2
                      expiry: 1
                    - type: lognormal
                      forward: 100
                      volatility: 0.25
                      expiry: 1
                    - type: lognormal
                      forward: 100
                      volatility: 0.3
                      expiry: 1
                  payoff: "max(100 - min(x), 0)"
                  constraints:
                  - payoff: "max(mean(x) - 100, 0)"
                    lower: 7.9
                    upper: 8.1
                  cells: 25
        required: true
      responses:
        "200":
          description: The certified bounds.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BoundsResponse"
        "202":
          description: "The work has become a job. Follow it at `Location`, then fetch\
            \ its result or its report."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                createdAt: 2026-01-30T16:00:00Z
                id: 7d0c5f0e-3b1a-4c56-9a57-0f2e6c1d8b34
                kind: bounds
                progress:
                  phase: queued
                status: queued
                tries: 0
        "400":
          description: "The request cannot be read. Codes: `malformed-request`, `unknown-field`,\
            \ `unknown-type`, `missing-field`, `payoff-syntax`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unknown-field
                title: Unknown field
                status: 400
                detail: There is no field 'cell' here. Did you mean 'cells'?
                code: unknown-field
                errors:
                - pointer: /cell
                  detail: There is no field 'cell' here. Did you mean 'cells'?
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "408":
          description: "The body came too slowly. Codes: `request-timeout`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:request-timeout
                title: Request timeout
                status: 408
                detail: The body came too slowly. Send it again.
                code: request-timeout
                errors:
                - pointer: ""
                  detail: The body came too slowly. Send it again.
        "413":
          description: "The body is too large. Codes: `body-too-large`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:body-too-large
                title: Body too large
                status: 413
                detail: The body is too large. Send a smaller one.
                code: body-too-large
                errors:
                - pointer: ""
                  detail: The body is too large. Send a smaller one.
        "415":
          description: "The body has the wrong Content-Type. Codes: `unsupported-media-type`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unsupported-media-type
                title: Unsupported media type
                status: 415
                detail: This route cannot read text/plain.
                code: unsupported-media-type
                errors:
                - pointer: ""
                  detail: This route cannot read text/plain.
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/studies:
    post:
      tags:
      - Bounds
      summary: "Bounds over a list of sizes, with their rate and limit"
      description: "Solves a bounds request once for each of `levels`, fits the order\
        \ of convergence, and extrapolates to the continuous problem. Where the values\
        \ support no limit, it gives the reason instead."
      operationId: studies
      parameters:
      - name: Prefer
        in: header
        description: "`respond-async` starts a job, which has a report, however small\
          \ the request. Default: only large requests are jobs."
        schema:
          type: string
          enum:
          - respond-async
      - name: Idempotency-Key
        in: header
        description: "Any text of up to 255 characters. A request sent again with\
          \ it gets the same job. Default: none."
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/StudyRequest"
            examples:
              forward-start-straddle:
                summary: Forward start straddle
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 1
                  - type: lognormal
                    forward: 100
                    volatility: 0.2
                    expiry: 2
                  payoff: abs(y - x)
                  levels:
                  - 8
                  - 16
                  - 32
                  - 64
              paper-example-1:
                summary: Paper example 1
                value:
                  marginals:
                  - type: uniform
                    lower: -1
                    upper: 1
                  - type: uniform
                    lower: -2
                    upper: 2
                  coupling:
                    type: left-curtain
                  partitions:
                  - type: uniform
                  - type: uniform
                  payoff: abs(y - x)^2.3
                  bound: lower
                  levels:
                  - 5
                  - 10
                  - 20
                  - 50
                  - 100
                  - 200
              paper-example-2:
                summary: Paper example 2
                value:
                  marginals:
                  - type: normal
                    mean: 0
                    variance: 1
                  - type: normal
                    mean: 0
                    variance: 2
                  coupling:
                    type: convolution
                    noise:
                      type: normal
                      mean: 0
                      variance: 1
                  partitions:
                  - type: voronoi
                  - type: same
                  payoff: abs(y - x)^2.3
                  bound: lower
                  levels:
                  - 10
                  - 20
                  - 30
                  - 50
                  - 70
                  - 100
        required: true
      responses:
        "200":
          description: "The rows, and each side's limit."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StudyResponse"
        "202":
          description: "The work has become a job. Follow it at `Location`, then fetch\
            \ its result or its report."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                createdAt: 2026-01-30T16:00:00Z
                id: 7d0c5f0e-3b1a-4c56-9a57-0f2e6c1d8b34
                kind: bounds
                progress:
                  phase: queued
                status: queued
                tries: 0
        "400":
          description: "The request cannot be read. Codes: `malformed-request`, `unknown-field`,\
            \ `unknown-type`, `missing-field`, `payoff-syntax`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unknown-field
                title: Unknown field
                status: 400
                detail: There is no field 'cell' here. Did you mean 'cells'?
                code: unknown-field
                errors:
                - pointer: /cell
                  detail: There is no field 'cell' here. Did you mean 'cells'?
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "408":
          description: "The body came too slowly. Codes: `request-timeout`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:request-timeout
                title: Request timeout
                status: 408
                detail: The body came too slowly. Send it again.
                code: request-timeout
                errors:
                - pointer: ""
                  detail: The body came too slowly. Send it again.
        "413":
          description: "The body is too large. Codes: `body-too-large`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:body-too-large
                title: Body too large
                status: 413
                detail: The body is too large. Send a smaller one.
                code: body-too-large
                errors:
                - pointer: ""
                  detail: The body is too large. Send a smaller one.
        "415":
          description: "The body has the wrong Content-Type. Codes: `unsupported-media-type`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unsupported-media-type
                title: Unsupported media type
                status: 415
                detail: This route cannot read text/plain.
                code: unsupported-media-type
                errors:
                - pointer: ""
                  detail: This route cannot read text/plain.
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/chains/bounds:
    post:
      tags:
      - Chains
      summary: Bounds and a hedge in listed options
      description: "Finds the least and the greatest price of a payoff over all martingales\
        \ that price each option inside its spread. Each comes with a portfolio that\
        \ is proved to hold at every price in the domain. The examples send quotes\
        \ as JSON. To send a file, choose `multipart/form-data` beside **Request body**:\
        \ try [this sample](/examples/chains/sample.csv) with the expiries `2026-06-18,2026-12-18`."
      operationId: chainBounds
      parameters:
      - name: Prefer
        in: header
        description: "`respond-async` starts a job, which has a report, however small\
          \ the request. Default: only large requests are jobs."
        schema:
          type: string
          enum:
          - respond-async
      - name: Idempotency-Key
        in: header
        description: "Any text of up to 255 characters. A request sent again with\
          \ it gets the same job. Default: none."
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ChainBoundsRequest"
            examples:
              cliquet:
                summary: Cliquet
                value:
                  payoff: "sum(t, 2, 3, min(max(s[t] / s[t - 1] - 1, 0), 0.05))"
                  expiries:
                  - expiry: 2026-06-18
                    years: 0.3808
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4600
                      bid: 92.3
                      ask: 93.7
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5500
                      bid: 28.3
                      ask: 29.15
                    - type: call
                      strike: 6000
                      bid: 1.25
                      ask: 1.6
                  - expiry: 2026-09-18
                    years: 0.6329
                    forward: 5079.74
                    discount: 0.975003
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 60.1
                      ask: 61.25
                    - type: put
                      strike: 4600
                      bid: 140.2
                      ask: 141.8
                    - type: put
                      strike: 5000
                      bid: 243.35
                      ask: 245.55
                    - type: call
                      strike: 5200
                      bid: 204.8
                      ask: 206.6
                    - type: call
                      strike: 5500
                      bid: 81.5
                      ask: 82.75
                    - type: call
                      strike: 6000
                      bid: 10.0
                      ask: 10.65
                  - expiry: 2026-12-18
                    years: 0.8822
                    forward: 5111.5
                    discount: 0.965328
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 87.3
                      ask: 88.7
                    - type: put
                      strike: 4600
                      bid: 180.45
                      ask: 182.5
                    - type: put
                      strike: 5000
                      bid: 287.95
                      ask: 290.1
                    - type: call
                      strike: 5200
                      bid: 278.05
                      ask: 280.5
                    - type: call
                      strike: 5500
                      bid: 140.95
                      ask: 142.6
                    - type: call
                      strike: 6000
                      bid: 29.95
                      ask: 30.85
              digital-with-a-stale-quote:
                summary: Digital with a stale quote
                value:
                  payoff: "if(x > 5000, 100, 0)"
                  expiries:
                  - expiry: 2026-06-18
                    years: 0.3808
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4400
                      bid: 64.85
                      ask: 66.0
                    - type: put
                      strike: 4700
                      bid: 110.15
                      ask: 111.6
                    - type: put
                      strike: 4800
                      bid: 171.4
                      ask: 173.05
                    - type: put
                      strike: 4900
                      bid: 157.1
                      ask: 158.85
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5100
                      bid: 174.4
                      ask: 176.55
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5400
                      bid: 49.1
                      ask: 50.25
                    - type: call
                      strike: 5700
                      bid: 8.4
                      ask: 9.0
              forward-start:
                summary: Forward start
                value:
                  payoff: "max(y - x, 0)"
                  expiries:
                  - expiry: 2026-06-18
                    years: 0.3808
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 3000
                      bid: 3.95
                      ask: 4.4
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4400
                      bid: 64.85
                      ask: 66.0
                    - type: put
                      strike: 4800
                      bid: 131.4
                      ask: 133.05
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5400
                      bid: 49.1
                      ask: 50.25
                    - type: call
                      strike: 5700
                      bid: 8.4
                      ask: 9.0
                    - type: call
                      strike: 6500
                      bid: 0.0
                      ask: 0.2
                  - expiry: 2026-12-18
                    years: 0.8822
                    forward: 5111.5
                    discount: 0.965328
                    quotes:
                    - type: put
                      strike: 3000
                      bid: 21.7
                      ask: 22.65
                    - type: put
                      strike: 4000
                      bid: 87.3
                      ask: 88.7
                    - type: put
                      strike: 4400
                      bid: 142.55
                      ask: 144.3
                    - type: put
                      strike: 4800
                      bid: 228.35
                      ask: 230.25
                    - type: put
                      strike: 5000
                      bid: 287.95
                      ask: 290.1
                    - type: call
                      strike: 5200
                      bid: 278.05
                      ask: 280.5
                    - type: call
                      strike: 5400
                      bid: 181.0
                      ask: 182.65
                    - type: call
                      strike: 5700
                      bid: 80.1
                      ask: 81.3
                    - type: call
                      strike: 6500
                      bid: 5.25
                      ask: 5.75
              forward-variance:
                summary: Forward variance
                value:
                  payoff: log(y / x)^2 / 0.5014
                  domainLower: 0.3
                  domainUpper: 2
                  expiries:
                  - expiry: 2026-06-18
                    years: 0.3808
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 3000
                      bid: 3.95
                      ask: 4.4
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4400
                      bid: 64.85
                      ask: 66.0
                    - type: put
                      strike: 4800
                      bid: 131.4
                      ask: 133.05
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5400
                      bid: 49.1
                      ask: 50.25
                    - type: call
                      strike: 5700
                      bid: 8.4
                      ask: 9.0
                    - type: call
                      strike: 6500
                      bid: 0.0
                      ask: 0.2
                  - expiry: 2026-12-18
                    years: 0.8822
                    forward: 5111.5
                    discount: 0.965328
                    quotes:
                    - type: put
                      strike: 3000
                      bid: 21.7
                      ask: 22.65
                    - type: put
                      strike: 4000
                      bid: 87.3
                      ask: 88.7
                    - type: put
                      strike: 4400
                      bid: 142.55
                      ask: 144.3
                    - type: put
                      strike: 4800
                      bid: 228.35
                      ask: 230.25
                    - type: put
                      strike: 5000
                      bid: 287.95
                      ask: 290.1
                    - type: call
                      strike: 5200
                      bid: 278.05
                      ask: 280.5
                    - type: call
                      strike: 5400
                      bid: 181.0
                      ask: 182.65
                    - type: call
                      strike: 5700
                      bid: 80.1
                      ask: 81.3
                    - type: call
                      strike: 6500
                      bid: 5.25
                      ask: 5.75
              term-sheet-asian:
                summary: Term sheet asian
                value:
                  payoff: "max(mean(s) - 5000, 0)"
                  dates:
                  - 2026-06-18..2026-12-18/quarterly
                  quoteDate: 2026-01-30
                  spot: 5000
                  expiries:
                  - expiry: 2026-06-18
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4500
                      bid: 77.4
                      ask: 78.7
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5500
                      bid: 28.3
                      ask: 29.15
                    - type: call
                      strike: 6000
                      bid: 1.25
                      ask: 1.6
                  - expiry: 2026-09-18
                    forward: 5079.74
                    discount: 0.975003
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 60.1
                      ask: 61.25
                    - type: put
                      strike: 4500
                      bid: 122.05
                      ask: 123.8
                    - type: put
                      strike: 5000
                      bid: 243.35
                      ask: 245.55
                    - type: call
                      strike: 5200
                      bid: 204.8
                      ask: 206.6
                    - type: call
                      strike: 5500
                      bid: 81.5
                      ask: 82.75
                    - type: call
                      strike: 6000
                      bid: 10.0
                      ask: 10.65
                  - expiry: 2026-12-18
                    forward: 5111.5
                    discount: 0.965328
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 87.3
                      ask: 88.7
                    - type: put
                      strike: 4500
                      bid: 160.55
                      ask: 162.45
                    - type: put
                      strike: 5000
                      bid: 287.95
                      ask: 290.1
                    - type: call
                      strike: 5200
                      bid: 278.05
                      ask: 280.5
                    - type: call
                      strike: 5500
                      bid: 140.95
                      ask: 142.6
                    - type: call
                      strike: 6000
                      bid: 29.95
                      ask: 30.85
              term-sheet-asian-with-past-fixings:
                summary: Term sheet asian with past fixings
                value:
                  payoff: "max(mean(s) - 5000, 0)"
                  dates:
                  - 2025-11-20..2026-04-20/monthly
                  fixings:
                  - 4870
                  - 4955
                  - 5040
                  quoteDate: 2026-01-30
                  spot: 5000
                  expiries:
                  - expiry: 2026-03-20
                    forward: 5016.81
                    discount: 0.994645
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 5.8
                      ask: 6.4
                    - type: put
                      strike: 4500
                      bid: 25.5
                      ask: 26.3
                    - type: put
                      strike: 5000
                      bid: 110.65
                      ask: 112.25
                    - type: call
                      strike: 5200
                      bid: 30.9
                      ask: 31.75
                    - type: call
                      strike: 5500
                      bid: 1.0
                      ask: 1.35
                    - type: call
                      strike: 6000
                      bid: 0.0
                      ask: 0.15
                  - expiry: 2026-06-18
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4500
                      bid: 77.4
                      ask: 78.7
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5500
                      bid: 28.3
                      ask: 29.15
                    - type: call
                      strike: 6000
                      bid: 1.25
                      ask: 1.6
              term-sheet-autocallable:
                summary: Term sheet autocallable
                value:
                  payoff: "if(s[1] >= s[0], pay(1, 102), if(s[2] >= s[0], pay(2, 104),\
                    \ if(s[3] >= s[0], 106, if(s[3] >= 0.8 * s[0], 100, 100 * s[3]\
                    \ / s[0]))))"
                  dates:
                  - 2026-04-30
                  - 2026-07-30
                  - 2026-10-30
                  quoteDate: 2026-01-30
                  spot: 5000
                  expiries:
                  - expiry: 2026-03-20
                    forward: 5016.81
                    discount: 0.994645
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 5.8
                      ask: 6.4
                    - type: put
                      strike: 4500
                      bid: 25.5
                      ask: 26.3
                    - type: put
                      strike: 5000
                      bid: 110.65
                      ask: 112.25
                    - type: call
                      strike: 5200
                      bid: 30.9
                      ask: 31.75
                    - type: call
                      strike: 5500
                      bid: 1.0
                      ask: 1.35
                    - type: call
                      strike: 6000
                      bid: 0.0
                      ask: 0.15
                  - expiry: 2026-06-18
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4500
                      bid: 77.4
                      ask: 78.7
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5500
                      bid: 28.3
                      ask: 29.15
                    - type: call
                      strike: 6000
                      bid: 1.25
                      ask: 1.6
                  - expiry: 2026-09-18
                    forward: 5079.74
                    discount: 0.975003
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 60.1
                      ask: 61.25
                    - type: put
                      strike: 4500
                      bid: 122.05
                      ask: 123.8
                    - type: put
                      strike: 5000
                      bid: 243.35
                      ask: 245.55
                    - type: call
                      strike: 5200
                      bid: 204.8
                      ask: 206.6
                    - type: call
                      strike: 5500
                      bid: 81.5
                      ask: 82.75
                    - type: call
                      strike: 6000
                      bid: 10.0
                      ask: 10.65
                  - expiry: 2026-12-18
                    forward: 5111.5
                    discount: 0.965328
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 87.3
                      ask: 88.7
                    - type: put
                      strike: 4500
                      bid: 160.55
                      ask: 162.45
                    - type: put
                      strike: 5000
                      bid: 287.95
                      ask: 290.1
                    - type: call
                      strike: 5200
                      bid: 278.05
                      ask: 280.5
                    - type: call
                      strike: 5500
                      bid: 140.95
                      ask: 142.6
                    - type: call
                      strike: 6000
                      bid: 29.95
                      ask: 30.85
              term-sheet-barrier:
                summary: Term sheet barrier
                value:
                  payoff: "if(minOver(s) <= 4500, max(5000 - s[T], 0), 0)"
                  dates:
                  - 2026-02-18..2026-12-18/monthly
                  quoteDate: 2026-01-30
                  spot: 5000
                  expiries:
                  - expiry: 2026-03-20
                    forward: 5016.81
                    discount: 0.994645
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 5.8
                      ask: 6.4
                    - type: put
                      strike: 4500
                      bid: 25.5
                      ask: 26.3
                    - type: put
                      strike: 5000
                      bid: 110.65
                      ask: 112.25
                    - type: call
                      strike: 5200
                      bid: 30.9
                      ask: 31.75
                    - type: call
                      strike: 5500
                      bid: 1.0
                      ask: 1.35
                    - type: call
                      strike: 6000
                      bid: 0.0
                      ask: 0.15
                  - expiry: 2026-06-18
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4500
                      bid: 77.4
                      ask: 78.7
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5500
                      bid: 28.3
                      ask: 29.15
                    - type: call
                      strike: 6000
                      bid: 1.25
                      ask: 1.6
                  - expiry: 2026-09-18
                    forward: 5079.74
                    discount: 0.975003
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 60.1
                      ask: 61.25
                    - type: put
                      strike: 4500
                      bid: 122.05
                      ask: 123.8
                    - type: put
                      strike: 5000
                      bid: 243.35
                      ask: 245.55
                    - type: call
                      strike: 5200
                      bid: 204.8
                      ask: 206.6
                    - type: call
                      strike: 5500
                      bid: 81.5
                      ask: 82.75
                    - type: call
                      strike: 6000
                      bid: 10.0
                      ask: 10.65
                  - expiry: 2026-12-18
                    forward: 5111.5
                    discount: 0.965328
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 87.3
                      ask: 88.7
                    - type: put
                      strike: 4500
                      bid: 160.55
                      ask: 162.45
                    - type: put
                      strike: 5000
                      bid: 287.95
                      ask: 290.1
                    - type: call
                      strike: 5200
                      bid: 278.05
                      ask: 280.5
                    - type: call
                      strike: 5500
                      bid: 140.95
                      ask: 142.6
                    - type: call
                      strike: 6000
                      bid: 29.95
                      ask: 30.85
              term-sheet-barrier-with-a-known-price:
                summary: Term sheet barrier with a known price
                value:
                  payoff: "if(minOver(s) <= 4500, max(5000 - s[T], 0), 0)"
                  dates:
                  - 2026-02-18..2026-12-18/monthly
                  constraints:
                  - payoff: minOver(s) <= 4500
                    lower: 0.22
                    upper: 0.24
                  quoteDate: 2026-01-30
                  spot: 5000
                  expiries:
                  - expiry: 2026-03-20
                    forward: 5016.81
                    discount: 0.994645
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 5.8
                      ask: 6.4
                    - type: put
                      strike: 4500
                      bid: 25.5
                      ask: 26.3
                    - type: put
                      strike: 5000
                      bid: 110.65
                      ask: 112.25
                    - type: call
                      strike: 5200
                      bid: 30.9
                      ask: 31.75
                    - type: call
                      strike: 5500
                      bid: 1.0
                      ask: 1.35
                    - type: call
                      strike: 6000
                      bid: 0.0
                      ask: 0.15
                  - expiry: 2026-06-18
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4500
                      bid: 77.4
                      ask: 78.7
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5500
                      bid: 28.3
                      ask: 29.15
                    - type: call
                      strike: 6000
                      bid: 1.25
                      ask: 1.6
                  - expiry: 2026-09-18
                    forward: 5079.74
                    discount: 0.975003
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 60.1
                      ask: 61.25
                    - type: put
                      strike: 4500
                      bid: 122.05
                      ask: 123.8
                    - type: put
                      strike: 5000
                      bid: 243.35
                      ask: 245.55
                    - type: call
                      strike: 5200
                      bid: 204.8
                      ask: 206.6
                    - type: call
                      strike: 5500
                      bid: 81.5
                      ask: 82.75
                    - type: call
                      strike: 6000
                      bid: 10.0
                      ask: 10.65
                  - expiry: 2026-12-18
                    forward: 5111.5
                    discount: 0.965328
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 87.3
                      ask: 88.7
                    - type: put
                      strike: 4500
                      bid: 160.55
                      ask: 162.45
                    - type: put
                      strike: 5000
                      bid: 287.95
                      ask: 290.1
                    - type: call
                      strike: 5200
                      bid: 278.05
                      ask: 280.5
                    - type: call
                      strike: 5500
                      bid: 140.95
                      ask: 142.6
                    - type: call
                      strike: 6000
                      bid: 29.95
                      ask: 30.85
              term-sheet-bermudan:
                summary: Term sheet bermudan
                value:
                  payoff: "max(5000 - s[t], 0)"
                  dates:
                  - 2026-03-20
                  - 2026-06-18
                  - 2026-09-18
                  - 2026-12-18
                  exercise:
                  - 1..4
                  quoteDate: 2026-01-30
                  spot: 5000
                  expiries:
                  - expiry: 2026-03-20
                    forward: 5016.81
                    discount: 0.994645
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 5.8
                      ask: 6.4
                    - type: put
                      strike: 4500
                      bid: 25.5
                      ask: 26.3
                    - type: put
                      strike: 5000
                      bid: 110.65
                      ask: 112.25
                    - type: call
                      strike: 5200
                      bid: 30.9
                      ask: 31.75
                    - type: call
                      strike: 5500
                      bid: 1.0
                      ask: 1.35
                    - type: call
                      strike: 6000
                      bid: 0.0
                      ask: 0.15
                  - expiry: 2026-06-18
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4500
                      bid: 77.4
                      ask: 78.7
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5500
                      bid: 28.3
                      ask: 29.15
                    - type: call
                      strike: 6000
                      bid: 1.25
                      ask: 1.6
                  - expiry: 2026-09-18
                    forward: 5079.74
                    discount: 0.975003
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 60.1
                      ask: 61.25
                    - type: put
                      strike: 4500
                      bid: 122.05
                      ask: 123.8
                    - type: put
                      strike: 5000
                      bid: 243.35
                      ask: 245.55
                    - type: call
                      strike: 5200
                      bid: 204.8
                      ask: 206.6
                    - type: call
                      strike: 5500
                      bid: 81.5
                      ask: 82.75
                    - type: call
                      strike: 6000
                      bid: 10.0
                      ask: 10.65
                  - expiry: 2026-12-18
                    forward: 5111.5
                    discount: 0.965328
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 87.3
                      ask: 88.7
                    - type: put
                      strike: 4500
                      bid: 160.55
                      ask: 162.45
                    - type: put
                      strike: 5000
                      bid: 287.95
                      ask: 290.1
                    - type: call
                      strike: 5200
                      bid: 278.05
                      ask: 280.5
                    - type: call
                      strike: 5500
                      bid: 140.95
                      ask: 142.6
                    - type: call
                      strike: 6000
                      bid: 29.95
                      ask: 30.85
              term-sheet-cliquet-with-a-global-floor:
                summary: Term sheet cliquet with a global floor
                value:
                  payoff: "100 * max(sum(t, 1, T, min(max(s[t] / s[t - 1] - 1, -0.05),\
                    \ 0.05)), 0)"
                  dates:
                  - 2026-06-18..2026-12-18/semiannual
                  quoteDate: 2026-01-30
                  spot: 5000
                  expiries:
                  - expiry: 2026-06-18
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4500
                      bid: 77.4
                      ask: 78.7
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5500
                      bid: 28.3
                      ask: 29.15
                    - type: call
                      strike: 6000
                      bid: 1.25
                      ask: 1.6
                  - expiry: 2026-09-18
                    forward: 5079.74
                    discount: 0.975003
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 60.1
                      ask: 61.25
                    - type: put
                      strike: 4500
                      bid: 122.05
                      ask: 123.8
                    - type: put
                      strike: 5000
                      bid: 243.35
                      ask: 245.55
                    - type: call
                      strike: 5200
                      bid: 204.8
                      ask: 206.6
                    - type: call
                      strike: 5500
                      bid: 81.5
                      ask: 82.75
                    - type: call
                      strike: 6000
                      bid: 10.0
                      ask: 10.65
                  - expiry: 2026-12-18
                    forward: 5111.5
                    discount: 0.965328
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 87.3
                      ask: 88.7
                    - type: put
                      strike: 4500
                      bid: 160.55
                      ask: 162.45
                    - type: put
                      strike: 5000
                      bid: 287.95
                      ask: 290.1
                    - type: call
                      strike: 5200
                      bid: 278.05
                      ask: 280.5
                    - type: call
                      strike: 5500
                      bid: 140.95
                      ask: 142.6
                    - type: call
                      strike: 6000
                      bid: 29.95
                      ask: 30.85
              term-sheet-daily-one-touch:
                summary: Term sheet daily one touch
                value:
                  payoff: 100 * (maxOver(s) >= 5300)
                  dates:
                  - 2026-02-02..2026-03-20/daily
                  quoteDate: 2026-01-30
                  spot: 5000
                  expiries:
                  - expiry: 2026-03-20
                    forward: 5016.81
                    discount: 0.994645
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 5.8
                      ask: 6.4
                    - type: put
                      strike: 4500
                      bid: 25.5
                      ask: 26.3
                    - type: put
                      strike: 5000
                      bid: 110.65
                      ask: 112.25
                    - type: call
                      strike: 5200
                      bid: 30.9
                      ask: 31.75
                    - type: call
                      strike: 5500
                      bid: 1.0
                      ask: 1.35
                    - type: call
                      strike: 6000
                      bid: 0.0
                      ask: 0.15
              term-sheet-lookback:
                summary: Term sheet lookback
                value:
                  payoff: "max(s[0], maxOver(s)) - s[T]"
                  dates:
                  - 2026-06-18..2026-12-18/quarterly
                  quoteDate: 2026-01-30
                  spot: 5000
                  expiries:
                  - expiry: 2026-06-18
                    forward: 5047.83
                    discount: 0.984883
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 31.45
                      ask: 32.45
                    - type: put
                      strike: 4500
                      bid: 77.4
                      ask: 78.7
                    - type: put
                      strike: 5000
                      bid: 188.2
                      ask: 190.1
                    - type: call
                      strike: 5200
                      bid: 122.5
                      ask: 124.0
                    - type: call
                      strike: 5500
                      bid: 28.3
                      ask: 29.15
                    - type: call
                      strike: 6000
                      bid: 1.25
                      ask: 1.6
                  - expiry: 2026-09-18
                    forward: 5079.74
                    discount: 0.975003
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 60.1
                      ask: 61.25
                    - type: put
                      strike: 4500
                      bid: 122.05
                      ask: 123.8
                    - type: put
                      strike: 5000
                      bid: 243.35
                      ask: 245.55
                    - type: call
                      strike: 5200
                      bid: 204.8
                      ask: 206.6
                    - type: call
                      strike: 5500
                      bid: 81.5
                      ask: 82.75
                    - type: call
                      strike: 6000
                      bid: 10.0
                      ask: 10.65
                  - expiry: 2026-12-18
                    forward: 5111.5
                    discount: 0.965328
                    quotes:
                    - type: put
                      strike: 4000
                      bid: 87.3
                      ask: 88.7
                    - type: put
                      strike: 4500
                      bid: 160.55
                      ask: 162.45
                    - type: put
                      strike: 5000
                      bid: 287.95
                      ask: 290.1
                    - type: call
                      strike: 5200
                      bid: 278.05
                      ask: 280.5
                    - type: call
                      strike: 5500
                      bid: 140.95
                      ask: 142.6
                    - type: call
                      strike: 6000
                      bid: 29.95
                      ask: 30.85
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: array
                  description: "The chain as downloaded: CSV or other delimited text,\
                    \ JSON, xlsx, zip or gzip. Several files make one chain."
                  items:
                    type: string
                    format: binary
                expiries:
                  type: string
                  description: "The expiries to hedge with, earliest first, as in\
                    \ 2026-06-18,2026-12-18. A root may follow each, as in 2026-06-18\
                    \ SPXW. Default: the standard ones on either side of each of the\
                    \ `dates`, or with no `dates` those of a chain that has one or\
                    \ two."
                  examples:
                  - ""
                payoff:
                  type: string
                  description: "What the claim pays on its last date, in actual prices.\
                    \ `s[t]` is the price on date t, from 1, and `s[0]` today's; `x`\
                    \ and `y` stand for `s[1]` and `s[2]`. `pay(t, amount)` is paid\
                    \ on date t."
                  examples:
                  - "max(y - x, 0)"
                bound:
                  type: string
                  description: "The ends of the price range to find. Default: `both`."
                  enum:
                  - lower
                  - upper
                  - both
                  examples:
                  - ""
                domainLower:
                  type: string
                  description: "The lowest price that the hedge must cover, as a multiple\
                    \ of the forward, such as 0.2. Default: a tenth of the lowest\
                    \ strike."
                  examples:
                  - ""
                domainUpper:
                  type: string
                  description: "The highest price that the hedge must cover, as a\
                    \ multiple of the forward, such as 3. Default: three times the\
                    \ highest strike."
                  examples:
                  - ""
                assumeCarry:
                  type: string
                  description: "Whether to price across expiries although each seems\
                    \ to have its own future, as those of a volatility index or a\
                    \ commodity do. It overrules `no-carry`. Default: false."
                  enum:
                  - "true"
                  - "false"
                  examples:
                  - ""
                dates:
                  type: string
                  description: "The fixing dates that `s[1]`, `s[2]`, … mean, earliest\
                    \ first, listed or not: ISO dates, tenors such as 6M, or years.\
                    \ `2026-02-02..2026-12-18/daily` stands for every weekday, and\
                    \ likewise `/weekly`, `/monthly`, `/quarterly`, `/semiannual`\
                    \ and `/yearly`. Default: the expiries. Put commas between the\
                    \ entries."
                  examples:
                  - ""
                fixings:
                  type: string
                  description: "The prices of those `dates` that are past, in order.\
                    \ Default: none is past. Put commas between the entries."
                  examples:
                  - ""
                exercise:
                  type: string
                  description: "The numbers of the dates on which the holder may exercise,\
                    \ once, or ranges such as `1..12` or `3..T/3`. The payoff is then\
                    \ what exercise on date `t` pays at once. Default: no exercise.\
                    \ Put commas between the entries."
                  examples:
                  - ""
                constraints:
                  type: string
                  description: "Today's prices of other claims on the same dates,\
                    \ which narrow the bounds and which the hedges may trade. Default:\
                    \ none. Write it as a JSON array of objects."
                  examples:
                  - ""
                include:
                  type: string
                  description: "`plan` adds the model behind each `attained`. Default:\
                    \ nothing more. Put commas between the entries."
                  examples:
                  - ""
                underlying:
                  type: string
                  description: "The underlying to read where the files hold several,\
                    \ such as SPX or BTC. Default: the only one."
                  examples:
                  - ""
                quoteDate:
                  type: string
                  description: "The day of the quotes, such as 2026-01-30, or a moment\
                    \ such as 2026-01-30T16:00. It chooses among several and sets\
                    \ the times to expiry. Default: from the files."
                  examples:
                  - ""
                rate:
                  type: string
                  description: "A flat, continuously compounded yearly rate, such\
                    \ as 0.04. It sets every discount factor. Default: put–call parity."
                  examples:
                  - ""
                forwards:
                  type: string
                  description: "Forward prices, as in 2026-06-18=7014.5,2026-12-18=7114.2,\
                    \ or one per expiry in order. Default: put–call parity."
                  examples:
                  - ""
                discounts:
                  type: string
                  description: "Discount factors, written like forwards. They come\
                    \ before rate. Default: put–call parity."
                  examples:
                  - ""
                spot:
                  type: string
                  description: "The underlying's price. With rate and dividendYield\
                    \ it gives the forwards that parity cannot. Default: the files'\
                    \ own, if rate is given."
                  examples:
                  - ""
                dividendYield:
                  type: string
                  description: "A continuous yearly yield, such as 0.013, for forwards\
                    \ from spot. Default: 0."
                  examples:
                  - ""
                quotes:
                  type: string
                  description: "The quotes to check and to trade: those out of the\
                    \ money, or all. Default: otm."
                  enum:
                  - otm
                  - all
                  examples:
                  - ""
                expiry:
                  type: string
                  description: "The expiry of a file whose rows give none: a date,\
                    \ a tenor such as 3M, or years. Default: the date in its name."
                  examples:
                  - ""
                type:
                  type: string
                  description: "The type of the options in a file whose rows give\
                    \ none. Default: from its name."
                  enum:
                  - call
                  - put
                  examples:
                  - ""
                columns:
                  type: string
                  description: "Meanings for columns, by header or position, as in\
                    \ strike=Basis,callBid=Geld,callAsk=#4. Default: from the headers."
                  examples:
                  - ""
                dateOrder:
                  type: string
                  description: "The order of the fields in a date such as 06/05/2026.\
                    \ Default: from the other dates in the file."
                  enum:
                  - dmy
                  - mdy
                  - ymd
                  examples:
                  - ""
                decimal:
                  type: string
                  description: "The decimal mark. Default: from the numbers in the\
                    \ file."
                  enum:
                  - point
                  - comma
                  examples:
                  - ""
                encoding:
                  type: string
                  description: "The text's encoding, such as windows-1251. Default:\
                    \ a form of Unicode where it fits, or else the Western, Chinese\
                    \ or Japanese code page in which its headers are known."
                  examples:
                  - ""
                sheet:
                  type: string
                  description: "The sheet of a workbook to read. Default: every sheet\
                    \ that holds quotes."
                  examples:
                  - ""
                expiryUnit:
                  type: string
                  description: "What an expiry that is a bare number counts. Default:\
                    \ from its header or its size."
                  enum:
                  - days
                  - months
                  - years
                  examples:
                  - ""
                strikeScale:
                  type: string
                  description: "The number to divide the strikes by. Default: 1000\
                    \ for OptionMetrics, or else 1."
                  examples:
                  - ""
                priceUnit:
                  type: string
                  description: "What prices are in: the strike's currency today, the\
                    \ same at expiry, units of the underlying, or Black volatilities.\
                    \ Default: from the prices, the headers and the symbols."
                  enum:
                  - currency
                  - undiscounted
                  - underlying
                  - volatility
                  examples:
                  - ""
                gridAxis:
                  type: string
                  description: "What the levels of a volatility grid are: strikes,\
                    \ or moneyness against the spot or the forward. Default: from\
                    \ their size."
                  enum:
                  - strike
                  - spot
                  - forward
                  examples:
                  - ""
                volatilityUnit:
                  type: string
                  description: "How volatilities with no percent sign are written.\
                    \ Default: percent if their median is above 3."
                  enum:
                  - fraction
                  - percent
                  examples:
                  - ""
                priceScale:
                  type: string
                  description: "The number to divide the prices by, such as 100 for\
                    \ cents or pence. Default: 1."
                  examples:
                  - ""
                timeZone:
                  type: string
                  description: "The exchange's time zone, such as Asia/Tokyo, which\
                    \ decides the day of a Unix time. Default: the file's own, New\
                    \ York for options listed in the United States, or else UTC."
                  examples:
                  - ""
                exerciseStyle:
                  type: string
                  description: "How the listed options can be exercised. American\
                    \ quotes have their early-exercise premium taken out. Default:\
                    \ from the prices, the file and the symbols."
                  enum:
                  - american
                  - european
                  examples:
                  - ""
                deltaConvention:
                  type: string
                  description: "The delta of a smile that is quoted by delta: against\
                    \ the spot or the forward, and whether adjusted for the premium.\
                    \ Default: spot up to a year, and forward beyond or with no spot."
                  enum:
                  - spot
                  - forward
                  - spot-adjusted
                  - forward-adjusted
                  examples:
                  - ""
                atmConvention:
                  type: string
                  description: "The strike at the money in a smile by delta. Default:\
                    \ delta-neutral."
                  enum:
                  - delta-neutral
                  - forward
                  - spot
                  examples:
                  - ""
                butterfly:
                  type: string
                  description: "What a butterfly in a smile by delta is: the wings'\
                    \ mean volatility less that at the money, or the broker's strangle\
                    \ at one volatility. Default: smile."
                  enum:
                  - smile
                  - market
                  examples:
                  - ""
              required:
              - file
              - payoff
        required: true
      responses:
        "200":
          description: "The bounds and their hedges, or as CSV the trades to make\
            \ today."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ChainBoundsResponse"
            text/csv:
              schema:
                type: string
        "202":
          description: "The work has become a job. Follow it at `Location`, then fetch\
            \ its result or its report."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                createdAt: 2026-01-30T16:00:00Z
                id: 7d0c5f0e-3b1a-4c56-9a57-0f2e6c1d8b34
                kind: bounds
                progress:
                  phase: queued
                status: queued
                tries: 0
        "400":
          description: "The request cannot be read. Codes: `malformed-request`, `unknown-field`,\
            \ `unknown-type`, `missing-field`, `payoff-syntax`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unknown-field
                title: Unknown field
                status: 400
                detail: There is no field 'cell' here. Did you mean 'cells'?
                code: unknown-field
                errors:
                - pointer: /cell
                  detail: There is no field 'cell' here. Did you mean 'cells'?
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "408":
          description: "The body came too slowly. Codes: `request-timeout`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:request-timeout
                title: Request timeout
                status: 408
                detail: The body came too slowly. Send it again.
                code: request-timeout
                errors:
                - pointer: ""
                  detail: The body came too slowly. Send it again.
        "413":
          description: "The body is too large. Codes: `body-too-large`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:body-too-large
                title: Body too large
                status: 413
                detail: The body is too large. Send a smaller one.
                code: body-too-large
                errors:
                - pointer: ""
                  detail: The body is too large. Send a smaller one.
        "415":
          description: "The body has the wrong Content-Type. Codes: `unsupported-media-type`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unsupported-media-type
                title: Unsupported media type
                status: 415
                detail: This route cannot read text/plain.
                code: unsupported-media-type
                errors:
                - pointer: ""
                  detail: This route cannot read text/plain.
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/chains/bounds/upload:
    post:
      tags:
      - Chains
      summary: "The same from a file, for generated clients"
      description: "Takes the form of `/v1/chains/bounds`, and answers as that route\
        \ does."
      operationId: uploadChainBounds
      parameters:
      - name: Prefer
        in: header
        description: "`respond-async` starts a job, which has a report, however small\
          \ the request. Default: only large requests are jobs."
        schema:
          type: string
          enum:
          - respond-async
      - name: Idempotency-Key
        in: header
        description: "Any text of up to 255 characters. A request sent again with\
          \ it gets the same job. Default: none."
        schema:
          type: string
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: array
                  description: "The chain as downloaded: CSV or other delimited text,\
                    \ JSON, xlsx, zip or gzip. Several files make one chain."
                  items:
                    type: string
                    format: binary
                expiries:
                  type: string
                  description: "The expiries to hedge with, earliest first, as in\
                    \ 2026-06-18,2026-12-18. A root may follow each, as in 2026-06-18\
                    \ SPXW. Default: the standard ones on either side of each of the\
                    \ `dates`, or with no `dates` those of a chain that has one or\
                    \ two."
                  examples:
                  - ""
                payoff:
                  type: string
                  description: "What the claim pays on its last date, in actual prices.\
                    \ `s[t]` is the price on date t, from 1, and `s[0]` today's; `x`\
                    \ and `y` stand for `s[1]` and `s[2]`. `pay(t, amount)` is paid\
                    \ on date t."
                  examples:
                  - "max(y - x, 0)"
                bound:
                  type: string
                  description: "The ends of the price range to find. Default: `both`."
                  enum:
                  - lower
                  - upper
                  - both
                  examples:
                  - ""
                domainLower:
                  type: string
                  description: "The lowest price that the hedge must cover, as a multiple\
                    \ of the forward, such as 0.2. Default: a tenth of the lowest\
                    \ strike."
                  examples:
                  - ""
                domainUpper:
                  type: string
                  description: "The highest price that the hedge must cover, as a\
                    \ multiple of the forward, such as 3. Default: three times the\
                    \ highest strike."
                  examples:
                  - ""
                assumeCarry:
                  type: string
                  description: "Whether to price across expiries although each seems\
                    \ to have its own future, as those of a volatility index or a\
                    \ commodity do. It overrules `no-carry`. Default: false."
                  enum:
                  - "true"
                  - "false"
                  examples:
                  - ""
                dates:
                  type: string
                  description: "The fixing dates that `s[1]`, `s[2]`, … mean, earliest\
                    \ first, listed or not: ISO dates, tenors such as 6M, or years.\
                    \ `2026-02-02..2026-12-18/daily` stands for every weekday, and\
                    \ likewise `/weekly`, `/monthly`, `/quarterly`, `/semiannual`\
                    \ and `/yearly`. Default: the expiries. Put commas between the\
                    \ entries."
                  examples:
                  - ""
                fixings:
                  type: string
                  description: "The prices of those `dates` that are past, in order.\
                    \ Default: none is past. Put commas between the entries."
                  examples:
                  - ""
                exercise:
                  type: string
                  description: "The numbers of the dates on which the holder may exercise,\
                    \ once, or ranges such as `1..12` or `3..T/3`. The payoff is then\
                    \ what exercise on date `t` pays at once. Default: no exercise.\
                    \ Put commas between the entries."
                  examples:
                  - ""
                constraints:
                  type: string
                  description: "Today's prices of other claims on the same dates,\
                    \ which narrow the bounds and which the hedges may trade. Default:\
                    \ none. Write it as a JSON array of objects."
                  examples:
                  - ""
                include:
                  type: string
                  description: "`plan` adds the model behind each `attained`. Default:\
                    \ nothing more. Put commas between the entries."
                  examples:
                  - ""
                underlying:
                  type: string
                  description: "The underlying to read where the files hold several,\
                    \ such as SPX or BTC. Default: the only one."
                  examples:
                  - ""
                quoteDate:
                  type: string
                  description: "The day of the quotes, such as 2026-01-30, or a moment\
                    \ such as 2026-01-30T16:00. It chooses among several and sets\
                    \ the times to expiry. Default: from the files."
                  examples:
                  - ""
                rate:
                  type: string
                  description: "A flat, continuously compounded yearly rate, such\
                    \ as 0.04. It sets every discount factor. Default: put–call parity."
                  examples:
                  - ""
                forwards:
                  type: string
                  description: "Forward prices, as in 2026-06-18=7014.5,2026-12-18=7114.2,\
                    \ or one per expiry in order. Default: put–call parity."
                  examples:
                  - ""
                discounts:
                  type: string
                  description: "Discount factors, written like forwards. They come\
                    \ before rate. Default: put–call parity."
                  examples:
                  - ""
                spot:
                  type: string
                  description: "The underlying's price. With rate and dividendYield\
                    \ it gives the forwards that parity cannot. Default: the files'\
                    \ own, if rate is given."
                  examples:
                  - ""
                dividendYield:
                  type: string
                  description: "A continuous yearly yield, such as 0.013, for forwards\
                    \ from spot. Default: 0."
                  examples:
                  - ""
                quotes:
                  type: string
                  description: "The quotes to check and to trade: those out of the\
                    \ money, or all. Default: otm."
                  enum:
                  - otm
                  - all
                  examples:
                  - ""
                expiry:
                  type: string
                  description: "The expiry of a file whose rows give none: a date,\
                    \ a tenor such as 3M, or years. Default: the date in its name."
                  examples:
                  - ""
                type:
                  type: string
                  description: "The type of the options in a file whose rows give\
                    \ none. Default: from its name."
                  enum:
                  - call
                  - put
                  examples:
                  - ""
                columns:
                  type: string
                  description: "Meanings for columns, by header or position, as in\
                    \ strike=Basis,callBid=Geld,callAsk=#4. Default: from the headers."
                  examples:
                  - ""
                dateOrder:
                  type: string
                  description: "The order of the fields in a date such as 06/05/2026.\
                    \ Default: from the other dates in the file."
                  enum:
                  - dmy
                  - mdy
                  - ymd
                  examples:
                  - ""
                decimal:
                  type: string
                  description: "The decimal mark. Default: from the numbers in the\
                    \ file."
                  enum:
                  - point
                  - comma
                  examples:
                  - ""
                encoding:
                  type: string
                  description: "The text's encoding, such as windows-1251. Default:\
                    \ a form of Unicode where it fits, or else the Western, Chinese\
                    \ or Japanese code page in which its headers are known."
                  examples:
                  - ""
                sheet:
                  type: string
                  description: "The sheet of a workbook to read. Default: every sheet\
                    \ that holds quotes."
                  examples:
                  - ""
                expiryUnit:
                  type: string
                  description: "What an expiry that is a bare number counts. Default:\
                    \ from its header or its size."
                  enum:
                  - days
                  - months
                  - years
                  examples:
                  - ""
                strikeScale:
                  type: string
                  description: "The number to divide the strikes by. Default: 1000\
                    \ for OptionMetrics, or else 1."
                  examples:
                  - ""
                priceUnit:
                  type: string
                  description: "What prices are in: the strike's currency today, the\
                    \ same at expiry, units of the underlying, or Black volatilities.\
                    \ Default: from the prices, the headers and the symbols."
                  enum:
                  - currency
                  - undiscounted
                  - underlying
                  - volatility
                  examples:
                  - ""
                gridAxis:
                  type: string
                  description: "What the levels of a volatility grid are: strikes,\
                    \ or moneyness against the spot or the forward. Default: from\
                    \ their size."
                  enum:
                  - strike
                  - spot
                  - forward
                  examples:
                  - ""
                volatilityUnit:
                  type: string
                  description: "How volatilities with no percent sign are written.\
                    \ Default: percent if their median is above 3."
                  enum:
                  - fraction
                  - percent
                  examples:
                  - ""
                priceScale:
                  type: string
                  description: "The number to divide the prices by, such as 100 for\
                    \ cents or pence. Default: 1."
                  examples:
                  - ""
                timeZone:
                  type: string
                  description: "The exchange's time zone, such as Asia/Tokyo, which\
                    \ decides the day of a Unix time. Default: the file's own, New\
                    \ York for options listed in the United States, or else UTC."
                  examples:
                  - ""
                exerciseStyle:
                  type: string
                  description: "How the listed options can be exercised. American\
                    \ quotes have their early-exercise premium taken out. Default:\
                    \ from the prices, the file and the symbols."
                  enum:
                  - american
                  - european
                  examples:
                  - ""
                deltaConvention:
                  type: string
                  description: "The delta of a smile that is quoted by delta: against\
                    \ the spot or the forward, and whether adjusted for the premium.\
                    \ Default: spot up to a year, and forward beyond or with no spot."
                  enum:
                  - spot
                  - forward
                  - spot-adjusted
                  - forward-adjusted
                  examples:
                  - ""
                atmConvention:
                  type: string
                  description: "The strike at the money in a smile by delta. Default:\
                    \ delta-neutral."
                  enum:
                  - delta-neutral
                  - forward
                  - spot
                  examples:
                  - ""
                butterfly:
                  type: string
                  description: "What a butterfly in a smile by delta is: the wings'\
                    \ mean volatility less that at the money, or the broker's strangle\
                    \ at one volatility. Default: smile."
                  enum:
                  - smile
                  - market
                  examples:
                  - ""
              required:
              - file
              - payoff
        required: true
      responses:
        "200":
          description: "The bounds and their hedges, or as CSV the trades to make\
            \ today."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ChainBoundsResponse"
            text/csv:
              schema:
                type: string
        "202":
          description: "The work has become a job. Follow it at `Location`, then fetch\
            \ its result or its report."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                createdAt: 2026-01-30T16:00:00Z
                id: 7d0c5f0e-3b1a-4c56-9a57-0f2e6c1d8b34
                kind: bounds
                progress:
                  phase: queued
                status: queued
                tries: 0
        "400":
          description: "The request cannot be read. Codes: `malformed-request`, `unknown-field`,\
            \ `unknown-type`, `missing-field`, `payoff-syntax`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unknown-field
                title: Unknown field
                status: 400
                detail: There is no field 'cell' here. Did you mean 'cells'?
                code: unknown-field
                errors:
                - pointer: /cell
                  detail: There is no field 'cell' here. Did you mean 'cells'?
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "408":
          description: "The body came too slowly. Codes: `request-timeout`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:request-timeout
                title: Request timeout
                status: 408
                detail: The body came too slowly. Send it again.
                code: request-timeout
                errors:
                - pointer: ""
                  detail: The body came too slowly. Send it again.
        "413":
          description: "The body is too large. Codes: `body-too-large`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:body-too-large
                title: Body too large
                status: 413
                detail: The body is too large. Send a smaller one.
                code: body-too-large
                errors:
                - pointer: ""
                  detail: The body is too large. Send a smaller one.
        "415":
          description: "The body has the wrong Content-Type. Codes: `unsupported-media-type`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unsupported-media-type
                title: Unsupported media type
                status: 415
                detail: This route cannot read text/plain.
                code: unsupported-media-type
                errors:
                - pointer: ""
                  detail: This route cannot read text/plain.
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
      x-group-parameters: true
  /v1/holdings:
    post:
      tags:
      - Chains
      summary: "What a hedge holds, given what has happened"
      description: "Takes a result of `/v1/chains/bounds` and paths of prices, and\
        \ gives the forward contracts to hold along each. With the hedge's cash and\
        \ trades, and all payments discounted to today, they end above the claim for\
        \ `upper` and below it for `lower`."
      operationId: holdings
      parameters:
      - name: Prefer
        in: header
        description: "`respond-async` starts a job, which has a report, however small\
          \ the request. Default: only large requests are jobs."
        schema:
          type: string
          enum:
          - respond-async
      - name: Idempotency-Key
        in: header
        description: "Any text of up to 255 characters. A request sent again with\
          \ it gets the same job. Default: none."
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/HoldingsRequest"
            examples:
              after-the-first-fixing:
                summary: After the first fixing
                value:
                  bound: upper
                  paths:
                  - []
                  - - 5100
                  - - 5400
                  result:
                    payoff: "max(y - 5200, 0) * (x <= 5200)"
                    warnings:
                    - "The upper bound is set by the domain, not by the quotes alone:\
                      \ if prices could go 10 times higher, a model would give 158.86558.\
                      \ Cap the payoff, or choose the domain with 'domainLower' and\
                      \ 'domainUpper'."
                    timeline:
                    - date: 2026-06-18
                      forward: 5047.83
                      discount: 0.984883
                      fixing: true
                    - date: 2026-12-18
                      forward: 5111.5
                      discount: 0.965328
                      fixing: true
                    domain:
                    - lower: 454.27013596791545
                      upper: 15600.0
                    - lower: 449.77241184942125
                      upper: 15954.73579736243
                    upper:
                      value: 158.16057309500198
                      attained: 158.1605728529668
                      residual: 2.220446049250313E-16
                      setByDomain: true
                      hedge:
                        cash: 2.41865762787829E-7
                        forward: 0.0
                        trades:
                        - expiry: 2026-06-18
                          type: call
                          strike: 5200.0
                          quantity: -0.9986892011997734
                          price: 122.5
                        - expiry: 2026-12-18
                          type: call
                          strike: 5200.0
                          quantity: 1.0000000000003866
                          price: 280.5
                        delta:
                          spots:
                          - 454.27013596791545
                          - 1166.0925796294084
                          - 2070.397933148253
                          - 2937.6534448949665
                          - 3637.474157363016
                          - 4147.61374875606
                          - 4501.27298260839
                          - 4600.0
                          - 4746.259144484653
                          - 4927.6172588067875
                          - 5084.977279316589
                          - 5200.0
                          - 5200.000000000001
                          - 5257.050748111481
                          - 5490.761023687064
                          - 5857.503609572644
                          - 6487.040282845524
                          - 7652.232617963951
                          - 10022.728747255442
                          - 15600.0
                          positions:
                          - 1.0869783951847597E-12
                          - 1.2468458399384967E-14
                          - 3.1757140401423556E-15
                          - -5.708514432900251E-16
                          - -3.7475260930444614E-15
                          - -7.84917710933769E-15
                          - -1.4069089867949369E-14
                          - -1.720675756099935E-14
                          - -2.4719741597753864E-14
                          - -4.855953657032638E-14
                          - -1.8727419138477914E-13
                          - -2.1670680374299759E-13
                          - -0.979999999996307
                          - -0.9799999999981809
                          - -0.9799999999995813
                          - -0.9805303479412771
                          - -0.9910344453085943
                          - -0.9966105376710299
                          - -0.9997378914064994
                          - -1.000000001622009
                    dropped: []
                    expiries:
                    - expiry: 2026-06-18
                      years: 0.3808
                      forward: 5047.83
                      discount: 0.984883
                      quotes:
                      - type: put
                        strike: 4600.0
                        bid: 92.3
                        ask: 93.7
                      - type: call
                        strike: 5200.0
                        bid: 122.5
                        ask: 124.0
                    - expiry: 2026-12-18
                      years: 0.8822
                      forward: 5111.5
                      discount: 0.965328
                      quotes:
                      - type: put
                        strike: 4600.0
                        bid: 180.45
                        ask: 182.5
                      - type: call
                        strike: 5200.0
                        bid: 278.05
                        ask: 280.5
        required: true
      responses:
        "200":
          description: The positions along each path.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HoldingsResponse"
        "202":
          description: "The work has become a job. Follow it at `Location`, then fetch\
            \ its result or its report."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                createdAt: 2026-01-30T16:00:00Z
                id: 7d0c5f0e-3b1a-4c56-9a57-0f2e6c1d8b34
                kind: bounds
                progress:
                  phase: queued
                status: queued
                tries: 0
        "400":
          description: "The request cannot be read. Codes: `malformed-request`, `unknown-field`,\
            \ `unknown-type`, `missing-field`, `payoff-syntax`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unknown-field
                title: Unknown field
                status: 400
                detail: There is no field 'cell' here. Did you mean 'cells'?
                code: unknown-field
                errors:
                - pointer: /cell
                  detail: There is no field 'cell' here. Did you mean 'cells'?
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "408":
          description: "The body came too slowly. Codes: `request-timeout`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:request-timeout
                title: Request timeout
                status: 408
                detail: The body came too slowly. Send it again.
                code: request-timeout
                errors:
                - pointer: ""
                  detail: The body came too slowly. Send it again.
        "413":
          description: "The body is too large. Codes: `body-too-large`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:body-too-large
                title: Body too large
                status: 413
                detail: The body is too large. Send a smaller one.
                code: body-too-large
                errors:
                - pointer: ""
                  detail: The body is too large. Send a smaller one.
        "415":
          description: "The body has the wrong Content-Type. Codes: `unsupported-media-type`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unsupported-media-type
                title: Unsupported media type
                status: 415
                detail: This route cannot read text/plain.
                code: unsupported-media-type
                errors:
                - pointer: ""
                  detail: This route cannot read text/plain.
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/chains:
    post:
      tags:
      - Chains
      summary: "An option-chain file, read into expiries and quotes"
      description: "Reads a chain as it was downloaded, fits each expiry's forward\
        \ and discount factor by put–call parity, and lists the arbitrage among the\
        \ quotes. Only the file is needed: where it is ambiguous, the answer names\
        \ the field that settles it. Try [this sample](/examples/chains/sample.csv)."
      operationId: chains
      parameters:
      - name: Prefer
        in: header
        description: "`respond-async` starts a job, which has a report, however small\
          \ the request. Default: only large requests are jobs."
        schema:
          type: string
          enum:
          - respond-async
      - name: Idempotency-Key
        in: header
        description: "Any text of up to 255 characters. A request sent again with\
          \ it gets the same job. Default: none."
        schema:
          type: string
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: array
                  description: "The chain as downloaded: CSV or other delimited text,\
                    \ JSON, xlsx, zip or gzip. Several files make one chain."
                  items:
                    type: string
                    format: binary
                marginals:
                  type: string
                  description: "Whether each expiry also gets a smooth `marginal`\
                    \ that fits its spreads, for /v1/bounds with a proportional drift.\
                    \ Default: false."
                  enum:
                  - "true"
                  - "false"
                  examples:
                  - ""
                underlying:
                  type: string
                  description: "The underlying to read where the files hold several,\
                    \ such as SPX or BTC. Default: the only one."
                  examples:
                  - ""
                quoteDate:
                  type: string
                  description: "The day of the quotes, such as 2026-01-30, or a moment\
                    \ such as 2026-01-30T16:00. It chooses among several and sets\
                    \ the times to expiry. Default: from the files."
                  examples:
                  - ""
                rate:
                  type: string
                  description: "A flat, continuously compounded yearly rate, such\
                    \ as 0.04. It sets every discount factor. Default: put–call parity."
                  examples:
                  - ""
                forwards:
                  type: string
                  description: "Forward prices, as in 2026-06-18=7014.5,2026-12-18=7114.2,\
                    \ or one per expiry in order. Default: put–call parity."
                  examples:
                  - ""
                discounts:
                  type: string
                  description: "Discount factors, written like forwards. They come\
                    \ before rate. Default: put–call parity."
                  examples:
                  - ""
                spot:
                  type: string
                  description: "The underlying's price. With rate and dividendYield\
                    \ it gives the forwards that parity cannot. Default: the files'\
                    \ own, if rate is given."
                  examples:
                  - ""
                dividendYield:
                  type: string
                  description: "A continuous yearly yield, such as 0.013, for forwards\
                    \ from spot. Default: 0."
                  examples:
                  - ""
                quotes:
                  type: string
                  description: "The quotes to check and to trade: those out of the\
                    \ money, or all. Default: otm."
                  enum:
                  - otm
                  - all
                  examples:
                  - ""
                expiry:
                  type: string
                  description: "The expiry of a file whose rows give none: a date,\
                    \ a tenor such as 3M, or years. Default: the date in its name."
                  examples:
                  - ""
                type:
                  type: string
                  description: "The type of the options in a file whose rows give\
                    \ none. Default: from its name."
                  enum:
                  - call
                  - put
                  examples:
                  - ""
                columns:
                  type: string
                  description: "Meanings for columns, by header or position, as in\
                    \ strike=Basis,callBid=Geld,callAsk=#4. Default: from the headers."
                  examples:
                  - ""
                dateOrder:
                  type: string
                  description: "The order of the fields in a date such as 06/05/2026.\
                    \ Default: from the other dates in the file."
                  enum:
                  - dmy
                  - mdy
                  - ymd
                  examples:
                  - ""
                decimal:
                  type: string
                  description: "The decimal mark. Default: from the numbers in the\
                    \ file."
                  enum:
                  - point
                  - comma
                  examples:
                  - ""
                encoding:
                  type: string
                  description: "The text's encoding, such as windows-1251. Default:\
                    \ a form of Unicode where it fits, or else the Western, Chinese\
                    \ or Japanese code page in which its headers are known."
                  examples:
                  - ""
                sheet:
                  type: string
                  description: "The sheet of a workbook to read. Default: every sheet\
                    \ that holds quotes."
                  examples:
                  - ""
                expiryUnit:
                  type: string
                  description: "What an expiry that is a bare number counts. Default:\
                    \ from its header or its size."
                  enum:
                  - days
                  - months
                  - years
                  examples:
                  - ""
                strikeScale:
                  type: string
                  description: "The number to divide the strikes by. Default: 1000\
                    \ for OptionMetrics, or else 1."
                  examples:
                  - ""
                priceUnit:
                  type: string
                  description: "What prices are in: the strike's currency today, the\
                    \ same at expiry, units of the underlying, or Black volatilities.\
                    \ Default: from the prices, the headers and the symbols."
                  enum:
                  - currency
                  - undiscounted
                  - underlying
                  - volatility
                  examples:
                  - ""
                gridAxis:
                  type: string
                  description: "What the levels of a volatility grid are: strikes,\
                    \ or moneyness against the spot or the forward. Default: from\
                    \ their size."
                  enum:
                  - strike
                  - spot
                  - forward
                  examples:
                  - ""
                volatilityUnit:
                  type: string
                  description: "How volatilities with no percent sign are written.\
                    \ Default: percent if their median is above 3."
                  enum:
                  - fraction
                  - percent
                  examples:
                  - ""
                priceScale:
                  type: string
                  description: "The number to divide the prices by, such as 100 for\
                    \ cents or pence. Default: 1."
                  examples:
                  - ""
                timeZone:
                  type: string
                  description: "The exchange's time zone, such as Asia/Tokyo, which\
                    \ decides the day of a Unix time. Default: the file's own, New\
                    \ York for options listed in the United States, or else UTC."
                  examples:
                  - ""
                exerciseStyle:
                  type: string
                  description: "How the listed options can be exercised. American\
                    \ quotes have their early-exercise premium taken out. Default:\
                    \ from the prices, the file and the symbols."
                  enum:
                  - american
                  - european
                  examples:
                  - ""
                deltaConvention:
                  type: string
                  description: "The delta of a smile that is quoted by delta: against\
                    \ the spot or the forward, and whether adjusted for the premium.\
                    \ Default: spot up to a year, and forward beyond or with no spot."
                  enum:
                  - spot
                  - forward
                  - spot-adjusted
                  - forward-adjusted
                  examples:
                  - ""
                atmConvention:
                  type: string
                  description: "The strike at the money in a smile by delta. Default:\
                    \ delta-neutral."
                  enum:
                  - delta-neutral
                  - forward
                  - spot
                  examples:
                  - ""
                butterfly:
                  type: string
                  description: "What a butterfly in a smile by delta is: the wings'\
                    \ mean volatility less that at the money, or the broker's strangle\
                    \ at one volatility. Default: smile."
                  enum:
                  - smile
                  - market
                  examples:
                  - ""
              required:
              - file
        required: true
      responses:
        "200":
          description: The chain.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ChainResponse"
        "202":
          description: "The work has become a job. Follow it at `Location`, then fetch\
            \ its result or its report."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                createdAt: 2026-01-30T16:00:00Z
                id: 7d0c5f0e-3b1a-4c56-9a57-0f2e6c1d8b34
                kind: bounds
                progress:
                  phase: queued
                status: queued
                tries: 0
        "400":
          description: "The request cannot be read. Codes: `malformed-request`, `unknown-field`,\
            \ `unknown-type`, `missing-field`, `payoff-syntax`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unknown-field
                title: Unknown field
                status: 400
                detail: There is no field 'cell' here. Did you mean 'cells'?
                code: unknown-field
                errors:
                - pointer: /cell
                  detail: There is no field 'cell' here. Did you mean 'cells'?
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "408":
          description: "The body came too slowly. Codes: `request-timeout`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:request-timeout
                title: Request timeout
                status: 408
                detail: The body came too slowly. Send it again.
                code: request-timeout
                errors:
                - pointer: ""
                  detail: The body came too slowly. Send it again.
        "413":
          description: "The body is too large. Codes: `body-too-large`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:body-too-large
                title: Body too large
                status: 413
                detail: The body is too large. Send a smaller one.
                code: body-too-large
                errors:
                - pointer: ""
                  detail: The body is too large. Send a smaller one.
        "415":
          description: "The body has the wrong Content-Type. Codes: `unsupported-media-type`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unsupported-media-type
                title: Unsupported media type
                status: 415
                detail: This route cannot read text/plain.
                code: unsupported-media-type
                errors:
                - pointer: ""
                  detail: This route cannot read text/plain.
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
      x-group-parameters: true
  /v1/quantisations:
    post:
      tags:
      - Quantisations
      summary: "The quantised marginals, with their errors"
      description: "Replaces each marginal by a discrete measure, and returns the\
        \ plan that couples them and each one's distance from its law beside the diameter\
        \ bound."
      operationId: quantisations
      parameters:
      - name: Prefer
        in: header
        description: "`respond-async` starts a job, which has a report, however small\
          \ the request. Default: only large requests are jobs."
        schema:
          type: string
          enum:
          - respond-async
      - name: Idempotency-Key
        in: header
        description: "Any text of up to 255 characters. A request sent again with\
          \ it gets the same job. Default: none."
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/QuantisationRequest"
            examples:
              a-first-quantisation:
                summary: A first quantisation
                value:
                  marginals:
                  - type: uniform
                    lower: -1
                    upper: 1
                  - type: uniform
                    lower: -2
                    upper: 2
                  cells: 4
              bass-between-smiles:
                summary: Bass between smiles
                value:
                  marginals:
                  - type: svi
                    a: 0.01
                    b: 0.06
                    rho: -0.6
                    m: 0.02
                    sigma: 0.2
                    forward: 100
                  - type: svi
                    a: 0.03
                    b: 0.09
                    rho: -0.6
                    m: 0.02
                    sigma: 0.25
                    forward: 102
                  drift: proportional
                  coupling:
                    type: bass
                  cells: 6
                  order: 2
              correlated-assets:
                summary: Correlated assets
                value:
                  marginals:
                  - type: normal
                    mean:
                    - 0
                    - 0
                    covariance:
                    - - 1
                      - 0.5
                    - - 0.5
                      - 1
                  - type: normal
                    mean:
                    - 0
                    - 0
                    covariance:
                    - - 2
                      - 0.8
                    - - 0.8
                      - 3
                  partitions:
                  - type: voronoi
                    cells: 6
                  - type: same
                  order: 2
              dual:
                summary: Dual
                value:
                  marginals:
                  - type: density
                    points:
                    - -1
                    - 0
                    - 1
                    values:
                    - 0
                    - 1
                    - 0
                  method: dual
                  cells: 4
              right-curtain-as-a-kernel:
                summary: Right curtain as a kernel
                value:
                  marginals:
                  - type: uniform
                    lower: -1
                    upper: 1
                  - type: uniform
                    lower: -2
                    upper: 2
                  coupling:
                    type: kernel
                    branches:
                    - probability: 3/4
                      to: 3*x/2 - 1/2
                    - probability: 1/4
                      to: 3/2 - x/2
                  partitions:
                  - type: uniform
                    cells: 5
                  - type: uniform
                    cells: 5
              samples:
                summary: Samples
                value:
                  coupling:
                    type: samples
                    paths:
                    - - 94
                      - 85
                    - - 96
                      - 104
                    - - 97
                      - 91
                    - - 99
                      - 108
                    - - 101
                      - 92
                    - - 103
                      - 113
                    - - 104
                      - 97
                    - - 106
                      - 114
                  partitions:
                  - type: breakpoints
                    points:
                    - 100
                  - type: same
              three-dates-on-shared-levels:
                summary: Three dates on shared levels
                value:
                  marginals:
                  - type: lognormal
                    forward: 1
                    volatility: 0.25
                    expiry: 1
                  - type: lognormal
                    forward: 1
                    volatility: 0.25
                    expiry: 2
                  - type: lognormal
                    forward: 1
                    volatility: 0.25
                    expiry: 3
                  method: u
                  cells: 8
        required: true
      responses:
        "200":
          description: The discrete measures.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/QuantisationResponse"
        "202":
          description: "The work has become a job. Follow it at `Location`, then fetch\
            \ its result or its report."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                createdAt: 2026-01-30T16:00:00Z
                id: 7d0c5f0e-3b1a-4c56-9a57-0f2e6c1d8b34
                kind: bounds
                progress:
                  phase: queued
                status: queued
                tries: 0
        "400":
          description: "The request cannot be read. Codes: `malformed-request`, `unknown-field`,\
            \ `unknown-type`, `missing-field`, `payoff-syntax`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unknown-field
                title: Unknown field
                status: 400
                detail: There is no field 'cell' here. Did you mean 'cells'?
                code: unknown-field
                errors:
                - pointer: /cell
                  detail: There is no field 'cell' here. Did you mean 'cells'?
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "408":
          description: "The body came too slowly. Codes: `request-timeout`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:request-timeout
                title: Request timeout
                status: 408
                detail: The body came too slowly. Send it again.
                code: request-timeout
                errors:
                - pointer: ""
                  detail: The body came too slowly. Send it again.
        "413":
          description: "The body is too large. Codes: `body-too-large`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:body-too-large
                title: Body too large
                status: 413
                detail: The body is too large. Send a smaller one.
                code: body-too-large
                errors:
                - pointer: ""
                  detail: The body is too large. Send a smaller one.
        "415":
          description: "The body has the wrong Content-Type. Codes: `unsupported-media-type`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unsupported-media-type
                title: Unsupported media type
                status: 415
                detail: This route cannot read text/plain.
                code: unsupported-media-type
                errors:
                - pointer: ""
                  detail: This route cannot read text/plain.
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/convex-order:
    post:
      tags:
      - Convex order
      summary: Whether two laws are in convex order
      description: "Answers with a martingale plan that joins them, or with a convex\
        \ function whose mean is larger under the first. Either proof is checked before\
        \ it is returned."
      operationId: convexOrder
      parameters:
      - name: Prefer
        in: header
        description: "`respond-async` starts a job, which has a report, however small\
          \ the request. Default: only large requests are jobs."
        schema:
          type: string
          enum:
          - respond-async
      - name: Idempotency-Key
        in: header
        description: "Any text of up to 255 characters. A request sent again with\
          \ it gets the same job. Default: none."
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConvexOrderRequest"
            examples:
              calendar-arbitrage:
                summary: Calendar arbitrage
                value:
                  marginals:
                  - type: lognormal
                    forward: 100
                    volatility: 0.3
                    expiry: 0.5
                  - type: smile
                    strikes:
                    - 80
                    - 90
                    - 100
                    - 110
                    - 120
                    volatilities:
                    - 0.26
                    - 0.23
                    - 0.2
                    - 0.19
                    - 0.19
                    forward: 100
                    expiry: 1
              repair:
                summary: Repair
                value:
                  marginals:
                  - type: discrete
                    points:
                    - 90
                    - 99
                    - 101
                    - 110
                  - type: discrete
                    points:
                    - 92
                    - 95
                    - 105
                    - 108
                  repair: true
              three-points:
                summary: Three points
                value:
                  marginals:
                  - type: discrete
                    points:
                    - -1
                    - 0
                    - 1
                    weights:
                    - 0.25
                    - 0.5
                    - 0.25
                  - type: discrete
                    points:
                    - -1
                    - 1
              two-assets:
                summary: Two assets
                value:
                  marginals:
                  - type: discrete
                    points:
                    - - -1
                      - -1
                    - - 1
                      - 1
                  - type: discrete
                    points:
                    - - -2
                      - 2
                    - - 2
                      - -2
        required: true
      responses:
        "200":
          description: The verdict and its proof.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ConvexOrderResponse"
        "202":
          description: "The work has become a job. Follow it at `Location`, then fetch\
            \ its result or its report."
          headers:
            Location:
              description: The job's address.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
              example:
                createdAt: 2026-01-30T16:00:00Z
                id: 7d0c5f0e-3b1a-4c56-9a57-0f2e6c1d8b34
                kind: bounds
                progress:
                  phase: queued
                status: queued
                tries: 0
        "400":
          description: "The request cannot be read. Codes: `malformed-request`, `unknown-field`,\
            \ `unknown-type`, `missing-field`, `payoff-syntax`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unknown-field
                title: Unknown field
                status: 400
                detail: There is no field 'cell' here. Did you mean 'cells'?
                code: unknown-field
                errors:
                - pointer: /cell
                  detail: There is no field 'cell' here. Did you mean 'cells'?
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "408":
          description: "The body came too slowly. Codes: `request-timeout`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:request-timeout
                title: Request timeout
                status: 408
                detail: The body came too slowly. Send it again.
                code: request-timeout
                errors:
                - pointer: ""
                  detail: The body came too slowly. Send it again.
        "413":
          description: "The body is too large. Codes: `body-too-large`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:body-too-large
                title: Body too large
                status: 413
                detail: The body is too large. Send a smaller one.
                code: body-too-large
                errors:
                - pointer: ""
                  detail: The body is too large. Send a smaller one.
        "415":
          description: "The body has the wrong Content-Type. Codes: `unsupported-media-type`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unsupported-media-type
                title: Unsupported media type
                status: 415
                detail: This route cannot read text/plain.
                code: unsupported-media-type
                errors:
                - pointer: ""
                  detail: This route cannot read text/plain.
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/jobs:
    get:
      tags:
      - Jobs
      summary: "List your jobs, newest first"
      operationId: listJobs
      parameters:
      - name: status
        in: query
        description: Only jobs with this status.
        required: false
        schema:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
      - name: limit
        in: query
        description: "The jobs on a page, from 1 to 500."
        required: false
        schema:
          type: integer
          format: int32
          default: 50
      - name: cursor
        in: query
        description: The `next` of the page before.
        required: false
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobPage"
        "400":
          description: "The request cannot be read. Codes: `malformed-request`, `unknown-field`,\
            \ `unknown-type`, `missing-field`, `payoff-syntax`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unknown-field
                title: Unknown field
                status: 400
                detail: There is no field 'cell' here. Did you mean 'cells'?
                code: unknown-field
                errors:
                - pointer: /cell
                  detail: There is no field 'cell' here. Did you mean 'cells'?
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/jobs/{id}:
    get:
      tags:
      - Jobs
      summary: A job's status and progress
      operationId: getJob
      parameters:
      - name: id
        in: path
        description: The job's id.
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "400":
          description: "The request cannot be read. Codes: `malformed-request`, `unknown-field`,\
            \ `unknown-type`, `missing-field`, `payoff-syntax`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unknown-field
                title: Unknown field
                status: 400
                detail: There is no field 'cell' here. Did you mean 'cells'?
                code: unknown-field
                errors:
                - pointer: /cell
                  detail: There is no field 'cell' here. Did you mean 'cells'?
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "404":
          description: "There is no such job. Codes: `not-found`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:not-found
                title: Not found
                status: 404
                detail: "There is no such job. It may have expired, or belong to another\
                  \ API key."
                code: not-found
                errors:
                - pointer: ""
                  detail: "There is no such job. It may have expired, or belong to\
                    \ another API key."
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
    delete:
      tags:
      - Jobs
      summary: Cancel a job
      description: "A job that has ended is left as it is, unless `purge` is set."
      operationId: cancelJob
      parameters:
      - name: id
        in: path
        description: The job's id.
        required: true
        schema:
          type: string
      - name: purge
        in: query
        description: "Also erase the job, its request and its result."
        required: false
        schema:
          type: boolean
          default: false
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "400":
          description: "The request cannot be read. Codes: `malformed-request`, `unknown-field`,\
            \ `unknown-type`, `missing-field`, `payoff-syntax`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unknown-field
                title: Unknown field
                status: 400
                detail: There is no field 'cell' here. Did you mean 'cells'?
                code: unknown-field
                errors:
                - pointer: /cell
                  detail: There is no field 'cell' here. Did you mean 'cells'?
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "404":
          description: "There is no such job. Codes: `not-found`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:not-found
                title: Not found
                status: 404
                detail: "There is no such job. It may have expired, or belong to another\
                  \ API key."
                code: not-found
                errors:
                - pointer: ""
                  detail: "There is no such job. It may have expired, or belong to\
                    \ another API key."
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/jobs/{id}/result:
    get:
      tags:
      - Jobs
      summary: A job's result
      description: "What the job's route would have answered directly: the result,\
        \ in any of that route's media types, or the problem of a failed job. It is\
        \ 409 for a job that is unfinished or cancelled."
      operationId: getJobResult
      parameters:
      - name: id
        in: path
        description: The job's id.
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
                description: The result of the job's route. The routes under **Results**
                  give each kind's fields.
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "404":
          description: "There is no such job. Codes: `not-found`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:not-found
                title: Not found
                status: 404
                detail: "There is no such job. It may have expired, or belong to another\
                  \ API key."
                code: not-found
                errors:
                - pointer: ""
                  detail: "There is no such job. It may have expired, or belong to\
                    \ another API key."
        "409":
          description: "The job has no result. Codes: `job-not-finished`, `job-cancelled`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:job-cancelled
                title: Job cancelled
                status: 409
                detail: "The job was cancelled, so it has no result. Send its request\
                  \ again."
                code: job-cancelled
                errors:
                - pointer: ""
                  detail: "The job was cancelled, so it has no result. Send its request\
                    \ again."
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/jobs/{id}/report:
    get:
      tags:
      - Jobs
      summary: "A job's report, as one HTML page"
      description: "The inputs, bounds, certificate and charts, in a page that can\
        \ be saved, printed or mailed. Until the job ends it shows the progress. Open\
        \ this address in a browser, or press **Execute** and then **Download file**."
      operationId: getJobReport
      parameters:
      - name: id
        in: path
        description: The job's id.
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The page.
          content:
            text/html:
              schema:
                type: string
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "404":
          description: "There is no such job. Codes: `not-found`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:not-found
                title: Not found
                status: 404
                detail: "There is no such job. It may have expired, or belong to another\
                  \ API key."
                code: not-found
                errors:
                - pointer: ""
                  detail: "There is no such job. It may have expired, or belong to\
                    \ another API key."
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/jobs/{id}/result/bounds:
    get:
      tags:
      - Results
      summary: The result of a job of POST /v1/bounds
      description: "As `/v1/jobs/{id}/result`, but a job of another kind is 404."
      operationId: getBoundsResult
      parameters:
      - name: id
        in: path
        description: The job's id.
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BoundsResponse"
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "404":
          description: "There is no such job. Codes: `not-found`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:not-found
                title: Not found
                status: 404
                detail: "There is no such job. It may have expired, or belong to another\
                  \ API key."
                code: not-found
                errors:
                - pointer: ""
                  detail: "There is no such job. It may have expired, or belong to\
                    \ another API key."
        "409":
          description: "The job has no result. Codes: `job-not-finished`, `job-cancelled`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:job-cancelled
                title: Job cancelled
                status: 409
                detail: "The job was cancelled, so it has no result. Send its request\
                  \ again."
                code: job-cancelled
                errors:
                - pointer: ""
                  detail: "The job was cancelled, so it has no result. Send its request\
                    \ again."
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/jobs/{id}/result/chains:
    get:
      tags:
      - Results
      summary: The result of a job of POST /v1/chains
      description: "As `/v1/jobs/{id}/result`, but a job of another kind is 404."
      operationId: getChainsResult
      parameters:
      - name: id
        in: path
        description: The job's id.
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ChainResponse"
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "404":
          description: "There is no such job. Codes: `not-found`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:not-found
                title: Not found
                status: 404
                detail: "There is no such job. It may have expired, or belong to another\
                  \ API key."
                code: not-found
                errors:
                - pointer: ""
                  detail: "There is no such job. It may have expired, or belong to\
                    \ another API key."
        "409":
          description: "The job has no result. Codes: `job-not-finished`, `job-cancelled`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:job-cancelled
                title: Job cancelled
                status: 409
                detail: "The job was cancelled, so it has no result. Send its request\
                  \ again."
                code: job-cancelled
                errors:
                - pointer: ""
                  detail: "The job was cancelled, so it has no result. Send its request\
                    \ again."
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/jobs/{id}/result/chains-bounds:
    get:
      tags:
      - Results
      summary: The result of a job of POST /v1/chains/bounds
      description: "As `/v1/jobs/{id}/result`, but a job of another kind is 404."
      operationId: getChainBoundsResult
      parameters:
      - name: id
        in: path
        description: The job's id.
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ChainBoundsResponse"
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "404":
          description: "There is no such job. Codes: `not-found`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:not-found
                title: Not found
                status: 404
                detail: "There is no such job. It may have expired, or belong to another\
                  \ API key."
                code: not-found
                errors:
                - pointer: ""
                  detail: "There is no such job. It may have expired, or belong to\
                    \ another API key."
        "409":
          description: "The job has no result. Codes: `job-not-finished`, `job-cancelled`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:job-cancelled
                title: Job cancelled
                status: 409
                detail: "The job was cancelled, so it has no result. Send its request\
                  \ again."
                code: job-cancelled
                errors:
                - pointer: ""
                  detail: "The job was cancelled, so it has no result. Send its request\
                    \ again."
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/jobs/{id}/result/convex-order:
    get:
      tags:
      - Results
      summary: The result of a job of POST /v1/convex-order
      description: "As `/v1/jobs/{id}/result`, but a job of another kind is 404."
      operationId: getConvexOrderResult
      parameters:
      - name: id
        in: path
        description: The job's id.
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ConvexOrderResponse"
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "404":
          description: "There is no such job. Codes: `not-found`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:not-found
                title: Not found
                status: 404
                detail: "There is no such job. It may have expired, or belong to another\
                  \ API key."
                code: not-found
                errors:
                - pointer: ""
                  detail: "There is no such job. It may have expired, or belong to\
                    \ another API key."
        "409":
          description: "The job has no result. Codes: `job-not-finished`, `job-cancelled`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:job-cancelled
                title: Job cancelled
                status: 409
                detail: "The job was cancelled, so it has no result. Send its request\
                  \ again."
                code: job-cancelled
                errors:
                - pointer: ""
                  detail: "The job was cancelled, so it has no result. Send its request\
                    \ again."
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/jobs/{id}/result/holdings:
    get:
      tags:
      - Results
      summary: The result of a job of POST /v1/holdings
      description: "As `/v1/jobs/{id}/result`, but a job of another kind is 404."
      operationId: getHoldingsResult
      parameters:
      - name: id
        in: path
        description: The job's id.
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HoldingsResponse"
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "404":
          description: "There is no such job. Codes: `not-found`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:not-found
                title: Not found
                status: 404
                detail: "There is no such job. It may have expired, or belong to another\
                  \ API key."
                code: not-found
                errors:
                - pointer: ""
                  detail: "There is no such job. It may have expired, or belong to\
                    \ another API key."
        "409":
          description: "The job has no result. Codes: `job-not-finished`, `job-cancelled`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:job-cancelled
                title: Job cancelled
                status: 409
                detail: "The job was cancelled, so it has no result. Send its request\
                  \ again."
                code: job-cancelled
                errors:
                - pointer: ""
                  detail: "The job was cancelled, so it has no result. Send its request\
                    \ again."
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/jobs/{id}/result/quantisations:
    get:
      tags:
      - Results
      summary: The result of a job of POST /v1/quantisations
      description: "As `/v1/jobs/{id}/result`, but a job of another kind is 404."
      operationId: getQuantisationsResult
      parameters:
      - name: id
        in: path
        description: The job's id.
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/QuantisationResponse"
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "404":
          description: "There is no such job. Codes: `not-found`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:not-found
                title: Not found
                status: 404
                detail: "There is no such job. It may have expired, or belong to another\
                  \ API key."
                code: not-found
                errors:
                - pointer: ""
                  detail: "There is no such job. It may have expired, or belong to\
                    \ another API key."
        "409":
          description: "The job has no result. Codes: `job-not-finished`, `job-cancelled`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:job-cancelled
                title: Job cancelled
                status: 409
                detail: "The job was cancelled, so it has no result. Send its request\
                  \ again."
                code: job-cancelled
                errors:
                - pointer: ""
                  detail: "The job was cancelled, so it has no result. Send its request\
                    \ again."
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
  /v1/jobs/{id}/result/studies:
    get:
      tags:
      - Results
      summary: The result of a job of POST /v1/studies
      description: "As `/v1/jobs/{id}/result`, but a job of another kind is 404."
      operationId: getStudiesResult
      parameters:
      - name: id
        in: path
        description: The job's id.
        required: true
        schema:
          type: string
      responses:
        "200":
          description: The result.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StudyResponse"
        "401":
          description: "The service has API keys, and the request has no valid one.\
            \ Codes: `unauthorised`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:unauthorised
                title: Unauthorised
                status: 401
                detail: The request has no valid API key. Send one in the header X-API-Key.
                code: unauthorised
                errors:
                - pointer: ""
                  detail: The request has no valid API key. Send one in the header
                    X-API-Key.
        "404":
          description: "There is no such job. Codes: `not-found`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:not-found
                title: Not found
                status: 404
                detail: "There is no such job. It may have expired, or belong to another\
                  \ API key."
                code: not-found
                errors:
                - pointer: ""
                  detail: "There is no such job. It may have expired, or belong to\
                    \ another API key."
        "409":
          description: "The job has no result. Codes: `job-not-finished`, `job-cancelled`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:job-cancelled
                title: Job cancelled
                status: 409
                detail: "The job was cancelled, so it has no result. Send its request\
                  \ again."
                code: job-cancelled
                errors:
                - pointer: ""
                  detail: "The job was cancelled, so it has no result. Send its request\
                    \ again."
        "422":
          description: "The request is impossible or past a limit. Codes: `invalid-value`,\
            \ `dimension-mismatch`, `unsupported`, `limit-exceeded`, `payoff-not-finite`,\
            \ `unequal-means`, `not-in-convex-order`, `butterfly-arbitrage`, `invalid-coupling`,\
            \ `coupling-required`, `conflicting-constraints`, `unreadable-file`, `ambiguous-file`,\
            \ `no-carry`, `too-coarse`, `not-certified`, `job-crashed`, `time-limit-exceeded`,\
            \ `idempotency-key-reused`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:invalid-value
                title: Invalid value
                status: 422
                detail: There are 0 cells. Give 1 or more.
                code: invalid-value
                errors:
                - pointer: /cells
                  detail: There are 0 cells. Give 1 or more.
        "429":
          description: "The service is busy. Send the request again after `Retry-After`\
            \ seconds. Codes: `busy`."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:busy
                title: Busy
                status: 429
                detail: This node is busy with other requests. Try again shortly.
                code: busy
                errors:
                - pointer: ""
                  detail: This node is busy with other requests. Try again shortly.
        "503":
          description: "The job store is lost or full. Requests that are answered\
            \ directly still work. Codes: `store-unavailable`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
              example:
                type: urn:motquant:problem:store-unavailable
                title: Store unavailable
                status: 503
                detail: The job store cannot be reached. Try again shortly.
                code: store-unavailable
                errors:
                - pointer: ""
                  detail: The job store cannot be reached. Try again shortly.
components:
  schemas:
    Arbitrage:
      type: object
      description: Quotes that no martingale fits. With cash and forwards they lock
        in a profit.
      properties:
        type:
          type: string
          description: The rule that they break.
          enum:
          - bound
          - parity
          - vertical
          - butterfly
          - calendar
        profit:
          type: number
          format: double
          description: "The sure profit today, in the strike's currency."
        quotes:
          type: array
          description: The quotes involved.
          items:
            $ref: "#/components/schemas/ArbitrageLeg"
      required:
      - profit
      - quotes
      - type
    ArbitrageLeg:
      type: object
      properties:
        expiry:
          type: string
          description: The option's expiry.
        root:
          type:
          - string
          - "null"
          description: Its root. Null where the file names none.
        type:
          type: string
          description: Its type.
          enum:
          - call
          - put
        strike:
          type: number
          format: double
          description: Its strike.
        quantity:
          type: number
          format: double
          description: "The units bought, or sold if negative."
        price:
          type: number
          format: double
          description: "The ask if it is bought, and the bid if it is sold."
      required:
      - expiry
      - price
      - quantity
      - strike
      - type
    AutoCoupling:
      type: object
      description: "Convolution for normals, scaling for lognormals, and otherwise\
        \ the left curtain on each independent axis, or a plan found by linear programming\
        \ between discrete laws."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - auto
      required:
      - type
    BassCoupling:
      type: object
      description: The martingale nearest to Brownian motion.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - bass
      required:
      - type
    BlackScholes:
      type: object
      description: The Black–Scholes model that fits each expiry at the money.
      properties:
        price:
          type: number
          format: double
          description: The payoff's price today in that model.
        volatility:
          type: number
          format: double
          description: The yearly volatility up to the first expiry. Absent where
            the quote date is unknown.
        forwardVolatilities:
          type: array
          description: The yearly volatility from each expiry to the next.
          items:
            type: number
            format: double
        caveat:
          type: string
          description: Why the price is no guide. Present where it lies outside the
            bounds.
      required:
      - forwardVolatilities
      - price
    Bound:
      type: object
      description: "One end of the price range, with its certificate."
      properties:
        value:
          type: number
          format: double
          description: "The bound, in the payoff's units. It is the cost of the hedge."
        error:
          type:
          - number
          - "null"
          format: double
          description: "An estimate from above of the distance from `value` to the\
            \ bound for the laws as given. It is 0 where they were used as given,\
            \ and null where the request chose the discretisation."
        gap:
          type: number
          format: double
          description: The relative distance between the hedge's cost and the payoff's
            price under the plan; at most 1e-8.
        residual:
          type: number
          format: double
          description: "The mass by which the plan misses its marginals, plus its\
            \ drift relative to the prices' spread."
        exerciseRule:
          $ref: "#/components/schemas/ExerciseRule"
          description: "For the lower bound of a claim with exercise, the best of\
            \ the rules that were tried. `value`, the plan and the hedge are for a\
            \ holder who follows it, so the bound may not be the best possible."
        plan:
          $ref: "#/components/schemas/Plan"
          description: A model that attains the bound. Present when `include` has
            `plan`.
        hedge:
          $ref: "#/components/schemas/Hedge"
          description: A portfolio that enforces the bound. Present when `include`
            has `hedge`.
        bracket:
          $ref: "#/components/schemas/Bracket"
          description: "A range that holds the bound for the laws themselves. Present\
            \ when `include` has `bracket`, or with a `tolerance`."
        refinements:
          type: array
          description: The payoff's price under the first lifted coupling and after
            each round of the recursive scheme. It never worsens. Present when `refinements`
            is positive; null where there is no model.
          items:
            type: number
            format: double
      required:
      - gap
      - residual
      - value
    BoundsRequest:
      type: object
      description: "The laws of the prices on some dates, and a payoff whose price\
        \ is to be bounded."
      properties:
        marginals:
          type: array
          description: "The law of the prices on each date, earliest first. Required,\
            \ unless a `samples` coupling stands in for it."
          items:
            $ref: "#/components/schemas/Marginal"
        payoff:
          type: string
          description: "What the claim pays, in actual prices. `s[t]` is the price\
            \ on date t and `s[t][k]` that of asset k, both from 1; `x` and `y` stand\
            \ for `s[1]` and `s[2]`. The bounds are in its units, undiscounted."
          examples:
          - abs(y - x)
        exercise:
          type: array
          description: "The numbers of the dates on which the holder may exercise,\
            \ once, or ranges such as `1..12` or `3..T/3`. The payoff is then what\
            \ exercise on date `t` pays at once. Default: no exercise."
          items:
            $ref: "#/components/schemas/ScheduleItem"
        accuracy:
          type: number
          format: double
          description: "The error to aim for, as a share of the larger of the bound\
            \ and a tenth of `diagnostics.payoffSize`. The service chooses the discretisation\
            \ for it, so give no `cells`, `partitions`, `coupling`, `method` or `split`.\
            \ Default: 0.005."
        coupling:
          $ref: "#/components/schemas/Coupling"
          description: "The martingale that the quantisation starts from. Default:\
            \ `auto`."
        partitions:
          type: array
          description: "The cells of each date. Default: chosen from `cells`; discrete\
            \ marginals are used as given."
          items:
            $ref: "#/components/schemas/Partition"
        cells:
          type: integer
          format: int32
          description: "The number of cells in each date's default partition. More\
            \ is slower and closer to the continuous problem. The bounds are then\
            \ those of the atoms, with no `error`. Default: see `accuracy`."
        method:
          type: string
          description: "The quantisation: `martingale` or `u`. Default: `martingale`\
            \ for two dates, and `u` for more dates on the line."
          enum:
          - martingale
          - u
        split:
          type: array
          description: "Splits the paper's cells further: `atoms` makes each atom\
            \ of a law a cell, `payoff` cuts at strikes and barriers, and `stay` lets\
            \ mass stay put. Default: none of these."
          items:
            type: string
            enum:
            - atoms
            - payoff
            - stay
        bound:
          type: string
          description: "The ends of the price range to find. Default: `both`."
          enum:
          - lower
          - upper
          - both
        solver:
          type: string
          description: "`dense` hands every column to HiGHS, as a baseline for small\
            \ problems. Default: `auto`."
          enum:
          - auto
          - dense
        include:
          type: array
          description: "What to return beside the values. Default: none of these."
          items:
            type: string
            enum:
            - measures
            - plan
            - hedge
            - bracket
        martingale:
          $ref: "#/components/schemas/Martingale"
          description: "How strictly the prices must form a martingale. Default: `exact`."
        repair:
          type: boolean
          description: "Whether marginals with arbitrage are moved to the nearest\
            \ without, instead of being refused. Default: false."
        drift:
          type: string
          description: "With `proportional`, the martingale is each price divided\
            \ by its forward, which is its marginal's mean. Default: `none`."
          enum:
          - none
          - proportional
        constraints:
          type: array
          description: "Known prices of other claims, which narrow the bounds. Default:\
            \ none."
          items:
            $ref: "#/components/schemas/Constraint"
        refinements:
          type: integer
          format: int32
          description: "The rounds of the recursive scheme, each of which quantises\
            \ again from the last optimiser. Default: 0."
        tolerance:
          type: number
          format: double
          description: "The width, in the payoff's units, to which the cells are refined\
            \ to narrow each bracket. Default: no refinement."
      required:
      - payoff
    BoundsResponse:
      type: object
      additionalProperties: true
      description: "The least and the greatest price of the payoff, each certified\
        \ for the discrete measures."
      properties:
        summary:
          $ref: "#/components/schemas/BoundsSummary"
          description: The answer in brief. Absent only from results that were stored
            without one.
        lower:
          $ref: "#/components/schemas/Bound"
          description: The least price. Absent when only the upper bound was asked
            for.
        upper:
          $ref: "#/components/schemas/Bound"
          description: The greatest price. Absent when only the lower bound was asked
            for.
        measures:
          type: array
          description: "Each date's discrete measure, in actual prices. Present when\
            \ `include` has `measures`."
          items:
            $ref: "#/components/schemas/Measure"
        diagnostics:
          $ref: "#/components/schemas/Diagnostics"
          description: "The size of the problem, its errors and the work that it took."
        warnings:
          type: array
          description: "What to bear in mind about the result, and what was changed\
            \ in the input; the most important first."
          items:
            type: string
        id:
          type: string
          description: "Only in a 202, which has no other field of this type: the\
            \ id of the job that was started."
    BoundsSummary:
      type: object
      description: The answer in brief.
      properties:
        text:
          type: string
          description: "The bounds, and what they are the bounds for, in words."
        lower:
          type: number
          format: double
          description: "The least price, in the payoff's units."
        upper:
          type: number
          format: double
          description: "The greatest price, in the payoff's units."
        error:
          type: number
          format: double
          description: The larger of the two sides' `error`. Absent where the request
            chose the discretisation.
      required:
      - text
    Bracket:
      type: object
      description: "A range that holds the bound for the laws themselves, before any\
        \ quantisation. Its outer end is the cost of a hedge, and its inner end the\
        \ price under a model."
      properties:
        low:
          type:
          - number
          - "null"
          format: double
          description: "Its lower end, in the payoff's units. Null where none can\
            \ be established."
        high:
          type:
          - number
          - "null"
          format: double
          description: "Its upper end, in the payoff's units. Null where none can\
            \ be established."
        lowReason:
          type: string
          description: Why `low` is null. Absent otherwise.
        highReason:
          type: string
          description: Why `high` is null. Absent otherwise.
        cells:
          type: integer
          format: int32
          description: "The cells of the bracket's own grid, which the two dates share."
        reached:
          type: boolean
          description: Whether the width is within `tolerance`. Present when the request
            has one.
        limit:
          type: string
          description: "What stopped the narrowing short of `tolerance`: the limit\
            \ on `cells`, the limit on `rounds`, `precision` when finer cells no longer\
            \ help, or a `missing-end`. Absent otherwise."
          enum:
          - cells
          - rounds
          - precision
          - missing-end
        model:
          $ref: "#/components/schemas/BracketModel"
          description: "The model behind the inner end. Absent without one, and in\
            \ a study's rows."
        hedge:
          $ref: "#/components/schemas/ContinuousHedge"
          description: "The hedge behind the outer end. Absent without one, and in\
            \ a study's rows."
      required:
      - cells
    BracketModel:
      type: object
      description: "A martingale with the true marginals, lifted from a discrete plan."
      properties:
        price:
          type: number
          format: double
          description: "The payoff's price under it, in the payoff's units, bounded\
            \ on the safe side."
        allowance:
          type: number
          format: double
          description: "The estimate of the errors of quadrature and of the solver,\
            \ in the payoff's units. It is already in `price`, on the safe side."
        staying:
          type: number
          format: double
          description: The probability of the paths that it leaves exactly at their
            forward.
      required:
      - allowance
      - price
      - staying
    BreakpointsPartition:
      type: object
      description: "Cells between given prices, each closed on the right."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - breakpoints
        points:
          type: array
          description: "The prices at which to cut, in any order. With several assets,\
            \ a number cuts every axis, and an array gives one cut for each."
          items:
            $ref: "#/components/schemas/Point"
      required:
      - points
      - type
    CallsMarginal:
      type: object
      description: The law of greatest entropy that reprices these calls.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - calls
        strikes:
          type: array
          description: "The strikes, in any order; none is negative."
          items:
            type: number
            format: double
        prices:
          type: array
          description: "Today's price of each call, in the currency of the strikes."
          items:
            type: number
            format: double
        forward:
          type: number
          format: double
          description: "The forward price, which is the mean; positive."
        discount:
          type: number
          format: double
          description: "The discount factor to the expiry. Default: 1."
      required:
      - forward
      - prices
      - strikes
      - type
    ChainBoundsRequest:
      type: object
      description: "Option quotes, and a payoff to bound with them."
      properties:
        expiries:
          type: array
          description: "The expiries, earliest first, as `/v1/chains` returns them.\
            \ With `dates`, those on either side of each fixing are used."
          items:
            $ref: "#/components/schemas/ExpiryQuotes"
        payoff:
          type: string
          description: "What the claim pays on its last date, in actual prices. `s[t]`\
            \ is the price on date t, from 1, and `s[0]` today's; `x` and `y` stand\
            \ for `s[1]` and `s[2]`. `pay(t, amount)` is paid on date t."
          examples:
          - "max(y - x, 0)"
        bound:
          type: string
          description: "The ends of the price range to find. Default: `both`."
          enum:
          - lower
          - upper
          - both
        quotes:
          type: string
          description: "The quotes to trade: those out of the money, or all. Default:\
            \ `otm`."
          enum:
          - otm
          - all
        domainLower:
          type: number
          format: double
          description: "The lowest price that the hedge must cover, as a multiple\
            \ of the forward, such as 0.2. Default: a tenth of the lowest strike."
        domainUpper:
          type: number
          format: double
          description: "The highest price that the hedge must cover, as a multiple\
            \ of the forward, such as 3. Default: three times the highest strike."
        assumeCarry:
          type: boolean
          description: "Whether to price across expiries although each seems to have\
            \ its own future, as those of a volatility index or a commodity do. It\
            \ overrules `no-carry`. Default: false."
        dates:
          type: array
          description: "The fixing dates that `s[1]`, `s[2]`, … mean, earliest first,\
            \ listed or not: ISO dates, tenors such as 6M, or years. `2026-02-02..2026-12-18/daily`\
            \ stands for every weekday, and likewise `/weekly`, `/monthly`, `/quarterly`,\
            \ `/semiannual` and `/yearly`. Default: the expiries."
          items:
            $ref: "#/components/schemas/ScheduleItem"
        fixings:
          type: array
          description: "The prices of those `dates` that are past, in order. Default:\
            \ none is past."
          items:
            type: number
            format: double
        exercise:
          type: array
          description: "The numbers of the dates on which the holder may exercise,\
            \ once, or ranges such as `1..12` or `3..T/3`. The payoff is then what\
            \ exercise on date `t` pays at once. Default: no exercise."
          items:
            $ref: "#/components/schemas/ScheduleItem"
        constraints:
          type: array
          description: "Today's prices of other claims on the same dates, which narrow\
            \ the bounds and which the hedges may trade. Default: none."
          items:
            $ref: "#/components/schemas/Constraint"
        include:
          type: array
          description: "`plan` adds the model behind each `attained`. Default: nothing\
            \ more."
          items:
            type: string
            enum:
            - plan
        spot:
          type: number
          format: double
          description: "Today's price, which is `s[0]`. Default: the one that the\
            \ forwards imply."
        quoteDate:
          type: string
          description: "The day of the quotes, which tells past `dates` from those\
            \ to come. Default: the first expiry less its `years`."
          examples:
          - 2026-01-30
      required:
      - expiries
      - payoff
    ChainBoundsResponse:
      type: object
      additionalProperties: true
      description: "The prices of a payoff that the quotes allow, with the trades\
        \ that enforce each end."
      properties:
        summary:
          $ref: "#/components/schemas/ChainBoundsSummary"
          description: The answer in brief. Absent only in a result that an earlier
            release stored.
        payoff:
          type: string
          description: "The payoff, as it was given."
        dates:
          type: array
          description: "The fixing dates, with schedules written out. It may be absent\
            \ where they are the expiries."
          items:
            type: string
        fixings:
          type: array
          description: The prices of the dates that are past. Absent where none is.
          items:
            type: number
            format: double
        spot:
          type: number
          format: double
          description: Today's price. Present where the answer depends on it.
        exercise:
          type: array
          description: "The numbers of the dates of exercise, from 1. Absent where\
            \ there are none."
          items:
            type: integer
            format: int32
        constraints:
          type: array
          description: "The known prices, as they were given."
          items:
            $ref: "#/components/schemas/Constraint"
        warnings:
          type: array
          description: "What was chosen or left out, and what to bear in mind, the\
            \ most important first."
          items:
            type: string
        blackScholes:
          $ref: "#/components/schemas/BlackScholes"
          description: "One model's price, to compare with. Absent where the quotes\
            \ imply no such model."
        timeline:
          type: array
          description: "The fixings to come and the expiries used, in order. Absent\
            \ only in a result that an earlier release stored, where it is the expiries."
          items:
            $ref: "#/components/schemas/TimelineDate"
        domain:
          type: array
          description: "For each date of the timeline, the prices at which the hedges\
            \ are proved to hold."
          items:
            $ref: "#/components/schemas/PriceRange"
        lower:
          $ref: "#/components/schemas/QuotedBound"
          description: The least price. Absent when only the upper bound was asked
            for.
        upper:
          $ref: "#/components/schemas/QuotedBound"
          description: The greatest price. Absent when only the lower bound was asked
            for.
        dropped:
          type: array
          description: The quotes left out because no martingale fits them with the
            rest. No hedge trades them.
          items:
            $ref: "#/components/schemas/DroppedQuote"
        expiries:
          type: array
          description: "The expiries, each with just the quotes that were used."
          items:
            $ref: "#/components/schemas/ExpiryQuotes"
        id:
          type: string
          description: "Only in a 202, which has no other field of this type: the\
            \ id of the job that was started."
    ChainBoundsSummary:
      type: object
      properties:
        text:
          type: string
          description: The answer in a sentence or two.
        lower:
          type: number
          format: double
          description: "The least price, where it was asked for."
        upper:
          type: number
          format: double
          description: "The greatest price, where it was asked for."
        files:
          type: array
          description: The names of the uploaded files.
          items:
            type: string
        underlying:
          type: string
          description: "The underlying, where the files name it."
        quoteDate:
          type: string
          description: "The day of the quotes, where it is known."
          examples:
          - 2026-01-30
      required:
      - text
    ChainCounts:
      type: object
      properties:
        expiries:
          type: integer
          format: int32
          description: The distinct maturities. Roots that share one count once.
        quotes:
          type: integer
          format: int32
          description: The quotes read.
        used:
          type: integer
          format: int32
          description: "Those of them that are checked and traded: by default, the\
            \ out-of-the-money ones."
        skipped:
          type: integer
          format: int32
          description: The rows or options that gave no quote.
        arbitrage:
          type: integer
          format: int32
          description: The quotes that can be traded against the others for a sure
            profit.
      required:
      - arbitrage
      - expiries
      - quotes
      - skipped
      - used
    ChainResponse:
      type: object
      additionalProperties: true
      description: "An option chain, as read from its files."
      properties:
        summary:
          anyOf:
          - $ref: "#/components/schemas/ChainSummary"
          - type: "null"
          description: The chain in a few lines. Null only in a result that was stored
            without one.
        underlying:
          type:
          - string
          - "null"
          description: The underlying's name. Null where the files give none.
        quoteDate:
          type:
          - string
          - "null"
          format: date
          description: The day of the quotes. Null where it is unknown.
        spot:
          type:
          - number
          - "null"
          format: double
          description: "The underlying's price, as given or as the files state it.\
            \ Null where neither does."
        warnings:
          type: array
          description: "The choices made in reading, and what looks wrong, the most\
            \ important first."
          items:
            type: string
        counts:
          $ref: "#/components/schemas/ChainCounts"
          description: "The totals, which hold even where a list below is cut short."
        expiries:
          type: array
          description: "The expiries in order. Where roots share a date, the standard\
            \ one comes first."
          items:
            $ref: "#/components/schemas/ExpiryQuotes"
        arbitrage:
          type: array
          description: "The static arbitrage among the quotes used, the most profitable\
            \ first: 500 trades at most."
          items:
            $ref: "#/components/schemas/Arbitrage"
        skipped:
          type: array
          description: "Each row, or call or put in a row, that gave no quote: the\
            \ first 20,000."
          items:
            $ref: "#/components/schemas/SkippedRow"
        dropped:
          type: array
          description: "Only with `marginals`: the quotes that they leave out, since\
            \ no martingale fits them with the rest. Each `expiry` is followed by\
            \ its root."
          items:
            $ref: "#/components/schemas/DroppedQuote"
        id:
          type: string
          description: "Only in a 202, which has no other field of this type: the\
            \ id of the job that was started."
    ChainSummary:
      type: object
      properties:
        text:
          type: string
          description: The chain in a sentence or two.
        files:
          type: array
          description: The names of the files.
          items:
            type: string
        underlying:
          type:
          - string
          - "null"
          description: The underlying's name. Null where the files give none.
        quoteDate:
          type:
          - string
          - "null"
          format: date
          description: The day of the quotes. Null where it is unknown.
        expiries:
          type: array
          description: "The distinct maturities in order, as `expiries` in /v1/chains/bounds\
            \ takes them."
          items:
            type: string
      required:
      - expiries
      - files
      - text
    ChosenPartition:
      type: object
      description: The partition of one date.
      properties:
        type:
          type: string
          description: "Its type, or `given` for a discrete marginal used as it is."
        cells:
          type: integer
          format: int32
          description: "Its cells over all axes, empty ones included."
      required:
      - cells
      - type
    Constraint:
      type: object
      description: A claim whose price is known to lie in a range.
      properties:
        payoff:
          type: string
          description: "What the claim pays, in the language of the request's payoff."
        lower:
          type: number
          format: double
          description: "Its least price, in its own units. Default: none."
        upper:
          type: number
          format: double
          description: "Its greatest price, in its own units. Default: none."
      required:
      - payoff
    Construction:
      type: object
      description: "How the discrete measures were made, with every default filled\
        \ in."
      properties:
        method:
          type: string
          description: "The method, or `given` when every marginal was discrete and\
            \ used as it is. Where the service chose, it may also be `expectation`,\
            \ `shared-knots` or `markov-knots`."
        coupling:
          type: string
          description: The type of the coupling behind the starting plan. Absent when
            there is none.
        partitions:
          type: array
          description: The cells of each date.
          items:
            $ref: "#/components/schemas/ChosenPartition"
        samplingError:
          type: number
          format: double
          description: "Where cells were integrated by quasi-Monte Carlo: the share\
            \ of the mass that sampling puts in the wrong cells, estimated from two\
            \ independent halves."
        correction:
          type: array
          description: "For samples: the root mean square move of each date's atoms\
            \ that made them a martingale, in price units."
          items:
            type: number
            format: double
        repair:
          type: array
          description: "How far each date's law was moved to put it in convex order:\
            \ the W2 distance, or W1 for a law with no variance. It is in price units,\
            \ scaled to the first date's forward under a drift. Absent when none moved."
          items:
            type: number
            format: double
      required:
      - method
      - partitions
    ContinuousDelta:
      type: object
      description: "Units of the contract that pays y − carry·x: linear in x between\
        \ spots, and flat beyond them."
      properties:
        spots:
          type: array
          description: "Prices on the first date, ascending."
          items:
            type: number
            format: double
        positions:
          type: array
          description: The units held at each spot.
          items:
            type: number
            format: double
        inverse:
          type: number
          format: double
          description: "Where present, the units held below the first spot are this\
            \ divided by x instead."
        carry:
          type: number
          format: double
          description: "The second forward over the first with `drift: proportional`,\
            \ and otherwise 1."
      required:
      - carry
      - positions
      - spots
    ContinuousHedge:
      type: object
      description: "A portfolio that ends at or below the payoff for the lower bound,\
        \ and at or above it for the upper, on every path in the marginals' supports.\
        \ It pays cash + Σ options + Σ tails + delta(x)·(y − carry·x)."
      properties:
        cost:
          type: number
          format: double
          description: "Cash plus each quantity times its price, in the payoff's units,\
            \ undiscounted."
        cash:
          type: number
          format: double
          description: "The fixed payment, in the payoff's units."
        options:
          type: array
          description: Calls and puts on each date's price.
          items:
            $ref: "#/components/schemas/HedgeOption"
        tails:
          type: array
          description: Power claims that guard the far tails. Empty where the supports
            are bounded.
          items:
            $ref: "#/components/schemas/TailClaim"
        delta:
          $ref: "#/components/schemas/ContinuousDelta"
          description: The holding from the first date to the second.
      required:
      - cash
      - cost
      - delta
      - options
      - tails
    ConvexOrderRequest:
      type: object
      description: "Two laws, to be tested for convex order."
      properties:
        marginals:
          type: array
          description: "The earlier law and the later one: any laws on the line, or\
            \ discrete laws of several assets."
          items:
            $ref: "#/components/schemas/Marginal"
        cells:
          type: integer
          format: int32
          description: "The number of atoms that stand for a continuous law in the\
            \ plan. The verdict does not depend on it. Default: 100."
        repair:
          type: boolean
          description: "Whether to mend butterfly arbitrage, and to move an earlier\
            \ law that is out of order to the nearest one in order. `ordered` still\
            \ speaks of the earlier law before that move. Default: false."
        drift:
          type: string
          description: "`proportional` compares the laws with the later one scaled\
            \ to the earlier one's forward. The measures are in actual prices, and\
            \ the witness in scaled ones. Default: none."
          enum:
          - none
          - proportional
      required:
      - marginals
    ConvexOrderResponse:
      type: object
      additionalProperties: true
      description: "Whether two laws are in convex order, with a checked proof either\
        \ way."
      properties:
        summary:
          $ref: "#/components/schemas/ConvexOrderSummary"
          description: The answer in brief. Absent only in a result that an earlier
            release stored.
        ordered:
          type: boolean
          description: Whether a martingale can have the first law on one date and
            the second on a later one.
        measures:
          type: array
          description: "If ordered or repaired: the two measures that the plan joins.\
            \ A discrete law keeps its atoms in the order given; a continuous one\
            \ is quantised."
          items:
            $ref: "#/components/schemas/Measure"
        plan:
          $ref: "#/components/schemas/Plan"
          description: "If ordered or repaired: a martingale plan between the measures."
        residual:
          type: number
          format: double
          description: "The mass by which the plan misses the measures, plus its drift\
            \ as a share of their spread. At most 1e-9."
        witness:
          $ref: "#/components/schemas/Witness"
          description: "If not ordered: a convex function whose mean is larger under\
            \ the first law."
        earlierPrice:
          type: number
          format: double
          description: "The mean of the witness under the first law. Far in a tail\
            \ it can underflow to 0, and `reason` then gives its size."
        laterPrice:
          type: number
          format: double
          description: The mean of the witness under the second law.
        strike:
          type: number
          format: double
          description: "Where the earlier call is dearer, if the witness is an option\
            \ on one asset."
        reason:
          type: string
          description: "If not ordered: why, in a sentence."
        repair:
          type: number
          format: double
          description: "How far the first law was moved to put it in convex order:\
            \ the W2 distance, or W1 for a law with no variance, in price units. Absent\
            \ when it did not move."
        warnings:
          type: array
          description: "Each change made to the laws as given, in a sentence."
          items:
            type: string
        id:
          type: string
          description: "Only in a 202, which has no other field of this type: the\
            \ id of the job that was started."
    ConvexOrderSummary:
      type: object
      properties:
        text:
          type: string
          description: The verdict in a sentence or two.
        ordered:
          type: boolean
          description: Whether the laws are in convex order.
      required:
      - ordered
      - text
    ConvolutionCoupling:
      type: object
      description: "Y = X + Z, with Z independent of X."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - convolution
        noise:
          $ref: "#/components/schemas/Marginal"
          description: "The law of Z, with mean 0, in price units. Default: derived,\
            \ for normal marginals."
      required:
      - type
    Coupling:
      description: The martingale whose cells are averaged. It applies from each date
        X to the next Y. One for the line applies axis by axis where the assets are
        independent.
      discriminator:
        propertyName: type
        mapping:
          auto: "#/components/schemas/AutoCoupling"
          left-curtain: "#/components/schemas/LeftCurtainCoupling"
          right-curtain: "#/components/schemas/RightCurtainCoupling"
          bass: "#/components/schemas/BassCoupling"
          convolution: "#/components/schemas/ConvolutionCoupling"
          scaling: "#/components/schemas/ScalingCoupling"
          kernel: "#/components/schemas/KernelCoupling"
          samples: "#/components/schemas/SamplesCoupling"
      oneOf:
      - $ref: "#/components/schemas/AutoCoupling"
      - $ref: "#/components/schemas/LeftCurtainCoupling"
      - $ref: "#/components/schemas/RightCurtainCoupling"
      - $ref: "#/components/schemas/BassCoupling"
      - $ref: "#/components/schemas/ConvolutionCoupling"
      - $ref: "#/components/schemas/ScalingCoupling"
      - $ref: "#/components/schemas/KernelCoupling"
      - $ref: "#/components/schemas/SamplesCoupling"
    Delta:
      type: object
      description: "Units of the contract that pays Sₜ₊₁ − Sₜ Fₜ₊₁ / Fₜ on the next\
        \ expiry, linear in Sₜ between spots."
      properties:
        spots:
          type: array
          description: "Increasing prices Sₜ, from one end of that expiry's domain\
            \ to the other."
          items:
            type: number
            format: double
        positions:
          type: array
          description: The units to hold at each.
          items:
            type: number
            format: double
      required:
      - positions
      - spots
    DensityMarginal:
      type: object
      description: A density that is linear between points and zero outside them.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - density
        points:
          type: array
          description: "The prices, ascending. A price given twice makes a jump."
          items:
            type: number
            format: double
        values:
          type: array
          description: "The density at each point, per unit of price. It is rescaled\
            \ to integrate to 1."
          items:
            type: number
            format: double
      required:
      - points
      - type
      - values
    Diagnostics:
      type: object
      description: "The size of a problem, its errors and the work that it took."
      properties:
        assets:
          type: integer
          format: int32
          description: The number of prices on each date.
        atoms:
          type: array
          description: The number of atoms on each date.
          items:
            type: integer
            format: int64
        columns:
          type: integer
          format: int64
          description: "The columns of the whole linear program: the paths through\
            \ the atoms."
        states:
          type: array
          description: "For more than two dates: the histories up to each date but\
            \ the last that the payoffs tell apart. They are the atoms when the problem\
            \ splits into steps."
          items:
            type: integer
            format: int32
        construction:
          $ref: "#/components/schemas/Construction"
          description: "The method, coupling and partitions that were used."
        errors:
          type: array
          description: "How far each date's discrete measure lies from its law; under\
            \ `margins`, for the asset that is furthest."
          items:
            $ref: "#/components/schemas/QuantisationError"
        startingPrice:
          type: number
          format: double
          description: "The payoff's price under the quantised starting coupling,\
            \ which lies between the bounds. Absent when there is none."
        payoffSize:
          type: number
          format: double
          description: "The largest mean of the payoff's absolute value under the\
            \ starting and the optimal plans: the yardstick for a bound near 0."
        forwards:
          type: array
          description: "Each date's forward of each asset, in price units. Present\
            \ under proportional drift."
          items:
            type: array
            items:
              type: number
              format: double
        solver:
          $ref: "#/components/schemas/SolverWork"
          description: "The solver's work, over both sides."
        seconds:
          $ref: "#/components/schemas/PhaseSeconds"
          description: The wall time of each phase.
        levels:
          type: array
          description: "Where the service chose the discretisation: the bounds on\
            \ each one that it solved, coarsest first. `error` is estimated from them,\
            \ and the last is the answer."
          items:
            $ref: "#/components/schemas/RefinementLevel"
      required:
      - assets
      - atoms
      - columns
      - construction
      - errors
      - payoffSize
      - seconds
      - solver
    DiscreteMarginal:
      type: object
      description: "Finitely many points, such as a sample."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - discrete
        points:
          type: array
          description: "The prices, in any order; they may repeat."
          items:
            $ref: "#/components/schemas/Point"
        weights:
          type: array
          description: "The probability of each point; they sum to 1. Default: equal."
          items:
            type: number
            format: double
      required:
      - points
      - type
    DroppedQuote:
      type: object
      properties:
        expiry:
          type: string
          description: The option's expiry.
        type:
          type: string
          description: Its type.
          enum:
          - call
          - put
        strike:
          type: number
          format: double
          description: Its strike.
        bid:
          type: number
          format: double
          description: Its bid.
        ask:
          type: number
          format: double
          description: Its ask.
        fitted:
          type: number
          format: double
          description: A price for it that agrees with the quotes that are kept.
      required:
      - ask
      - bid
      - expiry
      - fitted
      - strike
      - type
    ExactMartingale:
      type: object
      description: "E[Y | X] = X."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - exact
      required:
      - type
    ExerciseRule:
      type: object
      description: How the holder must exercise for the lower bound's hedge to hold.
      properties:
        text:
          type: string
          description: The rule in words.
        from:
          type: integer
          format: int32
          description: "The number of the first date to consider, as `exercise` counts."
        threshold:
          type: number
          format: double
          description: "Exercise at the first chance that pays more than this, or\
            \ at the last if it pays more than 0."
      required:
      - from
      - text
      - threshold
    ExpiryQuotes:
      type: object
      description: The options of one root that expire together.
      properties:
        expiry:
          type: string
          description: "An ISO date, or the time in years where the file has no dates."
          examples:
          - 2026-06-18
        root:
          type:
          - string
          - "null"
          description: "The contract's name, such as SPX or SPXW. Null where the file\
            \ names none."
        years:
          type:
          - number
          - "null"
          format: double
          description: "The time to expiry in years, actual/365. Null where the quote\
            \ date is unknown."
        forward:
          type:
          - number
          - "null"
          format: double
          description: The forward price. Null where nothing gives one. In a request
            it defaults to put–call parity.
        discount:
          type:
          - number
          - "null"
          format: double
          description: Today's price of 1 paid on this expiry. In a request it defaults
            to put–call parity.
        fit:
          $ref: "#/components/schemas/ForwardFit"
          description: Where the forward and the discount factor came from. It is
            ignored in a request.
        marginal:
          $ref: "#/components/schemas/Marginal"
          description: "A smooth law that fits the spreads, where `marginals` asked\
            \ for one. It is ignored in a request."
        quotes:
          type: array
          description: "Every quote, in or out of the money, in order of strike."
          items:
            $ref: "#/components/schemas/OptionQuote"
      required:
      - expiry
      - quotes
    Expression:
      description: "An expression in the payoff language, or a number."
      oneOf:
      - type: string
      - type: number
        format: double
    FieldError:
      type: object
      description: One fault in a request.
      properties:
        pointer:
          type: string
          description: A JSON pointer (RFC 6901) into the request; empty for the request
            as a whole.
          examples:
          - /marginals/0/weights/3
        detail:
          type: string
          description: The cause and what to do.
      required:
      - detail
      - pointer
    ForwardFit:
      type: object
      properties:
        forwardSource:
          anyOf:
          - type: string
            enum:
            - parity
            - given
            - file
            - spot
          - type: "null"
          description: The forward's origin. It is ignored in a request.
        forwardError:
          type:
          - number
          - "null"
          format: double
          description: "The forward's standard error, in the strike's currency. Null\
            \ unless it was fitted."
        discountSource:
          anyOf:
          - type: string
            enum:
            - parity
            - given
            - file
            - curve
            - assumed
          - type: "null"
          description: The discount factor's origin. It is ignored in a request.
        discountError:
          type:
          - number
          - "null"
          format: double
          description: The discount factor's standard error. Null unless it was fitted.
    Hedge:
      type: object
      description: "On every path through the atoms, the static payments plus the\
        \ trading gains and any `constraints` held are at most the payoff for a lower\
        \ bound, and at least the payoff for an upper one."
      properties:
        static:
          type: array
          description: "`static[t][i]` is paid when date t + 1 ends on its atom i,\
            \ in the payoff's units."
          items:
            type: array
            items:
              type: number
              format: double
        staticByAsset:
          type: array
          description: "Under `margins`: `staticByAsset[t][k][i]` is paid when asset\
            \ k + 1 ends date t + 1 on atom i of its own measure. These options on\
            \ single assets add up to `static`."
          items:
            type: array
            items:
              type: array
              items:
                type: number
                format: double
        dynamic:
          type: array
          description: "`dynamic[t]` is held from date t + 1 to the next. Empty with\
            \ no martingale condition."
          items:
            $ref: "#/components/schemas/Holding"
        transitions:
          type: array
          description: "Present when a holding depends on a state. On date 1 the state\
            \ is the atom. From state v on date t + 1, atom j of the next date leads\
            \ to state `transitions[t][v][j]`."
          items:
            type: array
            items:
              type: array
              items:
                type: integer
                format: int32
        constraints:
          type: array
          description: What is held of each constraint's claim. The bound is the cost
            of the static payments plus the sum of quantity times price.
          items:
            $ref: "#/components/schemas/HeldClaim"
        driftCharge:
          type: number
          format: double
          description: "What the drift that a relaxed martingale allows can make the\
            \ holdings gain or lose, in the payoff's units. The bound is the cost\
            \ of the static payments plus this. Absent when it is 0."
        exercise:
          type: array
          description: "The dates, from 1, on which the hedge allows for exercise.\
            \ In `dynamic` and `transitions` such a date with n atoms counts 2n: i\
            \ stands for atom i where the holder does not exercise, and n + i where\
            \ the holder does. Absent where the claim has no exercise, or the bound's\
            \ `exerciseRule` decides."
          items:
            type: integer
            format: int32
      required:
      - dynamic
      - static
    HedgeOption:
      type: object
      description: A position in one vanilla option.
      properties:
        date:
          type: integer
          format: int32
          description: "The date whose price it reads: 1 or 2."
        type:
          type: string
          description: '`call` or `put`.'
          enum:
          - call
          - put
        strike:
          type: number
          format: double
          description: "Its strike, in actual prices."
        quantity:
          type: number
          format: double
          description: The units held; negative when sold.
        price:
          type: number
          format: double
          description: The mean payment of one unit under that date's marginal.
      required:
      - date
      - price
      - quantity
      - strike
      - type
    HeldClaim:
      type: object
      description: A position in the claim of a constraint.
      properties:
        quantity:
          type: number
          format: double
          description: "The units held, which are negative when sold and 0 when the\
            \ constraint does not bind."
        price:
          type: number
          format: double
          description: "The end of the constraint's range at which they are valued,\
            \ in the claim's units."
      required:
      - price
      - quantity
    Holding:
      type: object
      description: "The assets held over one step. A unit pays the later price minus\
        \ the earlier; under proportional drift, minus the earlier price times the\
        \ ratio of the later forward to the earlier."
      properties:
        dates:
          type: array
          description: "The dates, from 1, whose prices the holding depends on. Absent\
            \ when their combinations are too many to list, and it depends on the\
            \ state."
          items:
            type: integer
            format: int32
        positions:
          type: array
          description: "The units of each asset, for each combination of atoms on\
            \ `dates` in row-major order, or else for each state."
          items:
            type: array
            items:
              type: number
              format: double
      required:
      - positions
    HoldingsRequest:
      type: object
      description: "A hedge from `/v1/chains/bounds`, and the prices that have come\
        \ about since."
      properties:
        result:
          $ref: "#/components/schemas/ChainBoundsResponse"
          description: "A response of `/v1/chains/bounds`, with every digit. Any `plan`\
            \ may be left out."
        bound:
          type: string
          description: The bound whose hedge is held.
          enum:
          - lower
          - upper
        paths:
          type: array
          description: "Each path is the prices on the first k dates of the result's\
            \ `timeline`, for any k from 0."
          items:
            type: array
            items:
              type: number
              format: double
        exercised:
          type: array
          description: "For each path, the index in the timeline, from 0, of the date\
            \ on which the holder exercised, or -1. Default: -1, or for a lower bound\
            \ what its rule does."
          items:
            type: integer
            format: int32
      required:
      - bound
      - paths
      - result
    HoldingsResponse:
      type: object
      additionalProperties: true
      description: The forward contracts that a hedge holds along each path.
      properties:
        summary:
          $ref: "#/components/schemas/HoldingsSummary"
          description: The answer in brief.
        positions:
          type: array
          description: "For each path, the units held from today and from each of\
            \ its dates but the timeline's last. One unit held from date t pays Sₜ\
            ₊₁ − Sₜ Fₜ₊₁ / Fₜ on the next date, and one held from today pays S₁ −\
            \ F₁."
          items:
            type: array
            items:
              type: number
              format: double
        exercised:
          type: array
          description: "For each path, the index in the timeline of the date of exercise,\
            \ or -1. For a lower bound it is what the rule does. Absent where the\
            \ claim has no exercise."
          items:
            type: integer
            format: int32
        id:
          type: string
          description: "Only in a 202, which has no other field of this type: the\
            \ id of the job that was started."
    HoldingsSummary:
      type: object
      properties:
        text:
          type: string
          description: The answer in a sentence.
        paths:
          type: integer
          format: int32
          description: The number of paths.
      required:
      - paths
      - text
    Job:
      type: object
      description: "A calculation that runs in the background. Its result is at `/v1/jobs/{id}/result`."
      properties:
        id:
          type: string
          description: "The job's name in `/v1/jobs/{id}`."
        kind:
          type: string
          description: The calculation that it runs.
          examples:
          - bounds
        status:
          type: string
          description: "Where it stands. `succeeded`, `failed` and `cancelled` are\
            \ final."
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
        progress:
          $ref: "#/components/schemas/Progress"
          description: How far it has come.
        tries:
          type: integer
          format: int32
          description: The tries begun. One that a graceful shutdown ended is not
            counted.
        createdAt:
          type: string
          format: date-time
          description: When it was accepted.
        startedAt:
          type: string
          format: date-time
          description: When its latest try began. Absent while it is queued.
        finishedAt:
          type: string
          format: date-time
          description: When it ended. Absent until then.
        expiresAt:
          type: string
          format: date-time
          description: "When it will be erased, with its result. Absent until it ends."
        error:
          $ref: "#/components/schemas/Problem"
          description: Why it failed. Absent otherwise.
      required:
      - createdAt
      - id
      - kind
      - progress
      - status
      - tries
    JobPage:
      type: object
      description: A page of the caller's jobs.
      properties:
        jobs:
          type: array
          description: "The jobs, newest first."
          items:
            $ref: "#/components/schemas/Job"
        next:
          type: string
          description: The `cursor` of the next page. Absent on the last one.
      required:
      - jobs
    KernelBranch:
      type: object
      description: "One move of a kernel, as expressions in the earlier price x."
      properties:
        probability:
          $ref: "#/components/schemas/Expression"
          description: Its probability.
          examples:
          - 1/4
        to:
          $ref: "#/components/schemas/Expression"
          description: The later price.
          examples:
          - -x/2 - 3/2
      required:
      - probability
      - to
    KernelCoupling:
      type: object
      description: X moves to one of a few prices that depend on it.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - kernel
        branches:
          type: array
          description: The moves. At every x their probabilities sum to 1 and their
            mean is x.
          items:
            $ref: "#/components/schemas/KernelBranch"
      required:
      - branches
      - type
    LeftCurtainCoupling:
      type: object
      description: "From the lowest up, each price spreads as little as it can."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - left-curtain
      required:
      - type
    LognormalMarginal:
      type: object
      description: "Lognormal, as in the Black-Scholes model."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - lognormal
        forward:
          $ref: "#/components/schemas/Point"
          description: The mean price of each asset; positive.
        volatility:
          $ref: "#/components/schemas/Point"
          description: "The yearly volatility, 0.2 for 20%: one for all assets, or\
            \ one each."
        expiry:
          type: number
          format: double
          description: "The time to this date, in years."
        correlation:
          type: array
          description: "The correlation matrix of the log prices. Default: independent\
            \ assets."
          items:
            type: array
            items:
              type: number
              format: double
      required:
      - expiry
      - forward
      - type
      - volatility
    Marginal:
      description: The law of the prices on one date.
      discriminator:
        propertyName: type
        mapping:
          uniform: "#/components/schemas/UniformMarginal"
          normal: "#/components/schemas/NormalMarginal"
          lognormal: "#/components/schemas/LognormalMarginal"
          discrete: "#/components/schemas/DiscreteMarginal"
          mixture: "#/components/schemas/MixtureMarginal"
          density: "#/components/schemas/DensityMarginal"
          calls: "#/components/schemas/CallsMarginal"
          smile: "#/components/schemas/SmileMarginal"
          svi: "#/components/schemas/SviMarginal"
          product: "#/components/schemas/ProductMarginal"
          margins: "#/components/schemas/MarginsMarginal"
      oneOf:
      - $ref: "#/components/schemas/UniformMarginal"
      - $ref: "#/components/schemas/NormalMarginal"
      - $ref: "#/components/schemas/LognormalMarginal"
      - $ref: "#/components/schemas/DiscreteMarginal"
      - $ref: "#/components/schemas/MixtureMarginal"
      - $ref: "#/components/schemas/DensityMarginal"
      - $ref: "#/components/schemas/CallsMarginal"
      - $ref: "#/components/schemas/SmileMarginal"
      - $ref: "#/components/schemas/SviMarginal"
      - $ref: "#/components/schemas/ProductMarginal"
      - $ref: "#/components/schemas/MarginsMarginal"
    MarginsMarginal:
      type: object
      description: Assets whose own laws are fixed and whose dependence is free.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - margins
        factors:
          type: array
          description: The law of each asset.
          items:
            $ref: "#/components/schemas/Marginal"
      required:
      - factors
      - type
    Martingale:
      description: How strictly the prices must form a martingale.
      discriminator:
        propertyName: type
        mapping:
          exact: "#/components/schemas/ExactMartingale"
          relaxed: "#/components/schemas/RelaxedMartingale"
          none: "#/components/schemas/NoMartingale"
      oneOf:
      - $ref: "#/components/schemas/ExactMartingale"
      - $ref: "#/components/schemas/RelaxedMartingale"
      - $ref: "#/components/schemas/NoMartingale"
    Measure:
      type: object
      description: The discrete law of the prices on one date.
      properties:
        points:
          type: array
          description: "The atoms, with shape (atoms, assets), in the units of the\
            \ prices."
          items:
            type: array
            items:
              type: number
              format: double
        weights:
          type: array
          description: The probability of each atom.
          items:
            type: number
            format: double
        margins:
          type: array
          description: "For bounds under `margins`: each asset's own measure, which\
            \ is all that is fixed. The atoms are then all their combinations in row-major\
            \ order, and `weights` are those of independent assets."
          items:
            $ref: "#/components/schemas/Measure"
      required:
      - points
      - weights
    MixtureMarginal:
      type: object
      description: A weighted mixture of laws.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - mixture
        components:
          type: array
          description: "The laws mixed, all of the same assets."
          items:
            $ref: "#/components/schemas/Marginal"
        weights:
          type: array
          description: "The probability of each component; they sum to 1. Default:\
            \ equal."
          items:
            type: number
            format: double
      required:
      - components
      - type
    NoMartingale:
      type: object
      description: "Classic optimal transport: only the marginals bind."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - none
      required:
      - type
    NormalMarginal:
      type: object
      description: Normal. Give either variance or covariance.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - normal
        mean:
          $ref: "#/components/schemas/Point"
          description: The mean price of each asset.
        variance:
          $ref: "#/components/schemas/Point"
          description: "The variance of independent assets, in price squared: one\
            \ for all, or one each. Zero gives a known price."
        covariance:
          type: array
          description: "The covariance matrix, in price squared. It may be singular."
          items:
            type: array
            items:
              type: number
              format: double
      required:
      - mean
      - type
    OptionQuote:
      type: object
      description: The market in one European option.
      properties:
        type:
          type: string
          description: The option's type.
          enum:
          - call
          - put
        strike:
          type: number
          format: double
          description: The strike.
        bid:
          type: number
          format: double
          description: "The price at which it can be sold today, in the strike's currency.\
            \ It may be 0."
        ask:
          type: number
          format: double
          description: "The price at which it can be bought today, in the strike's\
            \ currency."
      required:
      - ask
      - bid
      - strike
      - type
    Partition:
      description: The cells that one date's prices are cut into. Empty cells are
        dropped.
      discriminator:
        propertyName: type
        mapping:
          uniform: "#/components/schemas/UniformPartition"
          quantile: "#/components/schemas/QuantilePartition"
          voronoi: "#/components/schemas/VoronoiPartition"
          breakpoints: "#/components/schemas/BreakpointsPartition"
          same: "#/components/schemas/SamePartition"
      oneOf:
      - $ref: "#/components/schemas/UniformPartition"
      - $ref: "#/components/schemas/QuantilePartition"
      - $ref: "#/components/schemas/VoronoiPartition"
      - $ref: "#/components/schemas/BreakpointsPartition"
      - $ref: "#/components/schemas/SamePartition"
    PhaseSeconds:
      type: object
      description: "The wall time of each phase, in seconds."
      properties:
        quantisation:
          type: number
          format: double
          description: From the marginals to discrete measures.
        payoff:
          type: number
          format: double
          description: Evaluating the payoff for the solver.
        solve:
          type: number
          format: double
          description: Solving.
        certificate:
          type: number
          format: double
          description: Checking plan and hedge against the original data.
        total:
          type: number
          format: double
          description: "The whole calculation, without reading and writing JSON."
      required:
      - certificate
      - payoff
      - quantisation
      - solve
      - total
    Plan:
      type: object
      description: "A joint law of the prices on all dates, as the paths that carry\
        \ mass."
      properties:
        paths:
          type: array
          description: "Each path as one 0-based index per date into the atoms of\
            \ `measures`. Absent when they are too many to list, and `steps` stands\
            \ for them."
          items:
            type: array
            items:
              type: integer
              format: int32
        mass:
          type: array
          description: The probability of each path.
          items:
            type: number
            format: double
        exercised:
          type: array
          description: "For each path, the index from 0 of the date on which the holder\
            \ exercises, or -1. Absent where the claim has no exercise, or the bound's\
            \ `exerciseRule` decides."
          items:
            type: integer
            format: int32
        steps:
          type: array
          description: "For a bound over more than two dates: the plan as a Markov\
            \ chain, from each date to the next. Present when the payoff splits into\
            \ steps, or when `paths` is absent."
          items:
            $ref: "#/components/schemas/PlanStep"
        constraintPrices:
          type: array
          description: "The price of each constraint's claim under this plan, in its\
            \ own units."
          items:
            type: number
            format: double
    PlanStep:
      type: object
      description: The moves from one date to the next.
      properties:
        paths:
          type: array
          description: "Each move's atoms on the two dates, from 0."
          items:
            type: array
            items:
              type: integer
              format: int32
        mass:
          type: array
          description: The probability of each move. They add up to 1.
          items:
            type: number
            format: double
        states:
          type: array
          description: Each move's state before and after. A move follows those that
            end in the state that it starts from. Absent when the state is the atom.
          items:
            type: array
            items:
              type: integer
              format: int32
        exercised:
          type: array
          description: "Whether the holder exercises on each of the move's two dates.\
            \ Only the first exercise on a path counts. Absent where the claim has\
            \ no exercise, or the bound's `exerciseRule` decides."
          items:
            type: array
            items:
              type: boolean
      required:
      - mass
      - paths
    Point:
      if:
        type: array
      then:
        type: array
        items:
          type: number
          format: double
      else:
        type: number
        format: double
      description: "A number on the line, or an array with one entry per asset."
    Portfolio:
      type: object
      description: "Cash, listed options, a forward and deltas. Money received early\
        \ grows to the last expiry at the rate of the discount factors."
      properties:
        cash:
          type: number
          format: double
          description: Cash held today.
        forward:
          type: number
          format: double
          description: Units of the contract that pays S₁ − F₁ on the first date of
            the timeline.
        trades:
          type: array
          description: "The options, held to their expiries."
          items:
            $ref: "#/components/schemas/Trade"
        delta:
          $ref: "#/components/schemas/Delta"
          description: "The holding from the first expiry to the second. Absent with\
            \ one expiry, or with `resolution`."
        laterDeltas:
          type: array
          description: "The holdings from the second expiry to the third, and so on.\
            \ Absent with fewer than three."
          items:
            $ref: "#/components/schemas/Delta"
        constraints:
          type: array
          description: "What is held of each constraint's claim, at today's prices."
          items:
            $ref: "#/components/schemas/HeldClaim"
        resolution:
          type: integer
          format: int32
          description: "Present where the deltas are not listed, since they depend\
            \ on the path or a fixing is no expiry. `/v1/holdings` then works them\
            \ out, on a grid that this number fixes."
      required:
      - cash
      - forward
      - trades
    PriceRange:
      type: object
      properties:
        lower:
          type: number
          format: double
          description: The lowest price covered.
        upper:
          type: number
          format: double
          description: The highest price covered.
      required:
      - lower
      - upper
    Problem:
      type: object
      additionalProperties: true
      description: "Why a request has no answer (RFC 9457). Some codes add members\
        \ with evidence, such as `witness`."
      properties:
        type:
          type: string
          description: A URI that names the kind of problem.
          examples:
          - urn:motquant:problem:invalid-value
        title:
          type: string
          description: "The kind of problem, in words."
          examples:
          - Invalid value
        status:
          type: integer
          format: int32
          description: The HTTP status.
          examples:
          - 422
        detail:
          type: string
          description: "The cause and what to do, for all the errors together."
        code:
          type: string
          description: "The kind of problem, for programs. Codes do not change."
          examples:
          - invalid-value
        errors:
          type: array
          description: "Each fault, with the field that holds it."
          items:
            $ref: "#/components/schemas/FieldError"
      required:
      - code
      - detail
      - errors
      - status
      - title
      - type
    ProductMarginal:
      type: object
      description: Independent assets.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - product
        factors:
          type: array
          description: The law of each asset.
          items:
            $ref: "#/components/schemas/Marginal"
      required:
      - factors
      - type
    Progress:
      type: object
      additionalProperties: true
      description: "How far a job has come. Finished parts of the result, such as\
        \ a study's `rows`, are added as members."
      properties:
        phase:
          type: string
          description: "What it is doing, from `queued` to `done`."
          examples:
          - solving
        fraction:
          type: number
          format: double
          description: "The share that is done, from 0 to 1. Absent where unknown."
        lower:
          type: number
          format: double
          description: "The best lower bound found so far for the problem in hand,\
            \ in the payoff's units."
        upper:
          type: number
          format: double
          description: "The best upper bound found so far for the problem in hand,\
            \ in the payoff's units."
      required:
      - phase
    QuantilePartition:
      type: object
      description: Cells of equal mass on each axis. An atom is never split.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - quantile
        cells:
          type: integer
          format: int32
          description: "The cells on each axis. Default: the request's cells."
      required:
      - type
    QuantisationError:
      type: object
      description: How far one date's discrete measure lies from its law.
      properties:
        order:
          type: number
          format: double
          description: The p of the distance.
        distance:
          type:
          - number
          - "null"
          format: double
          description: "In price units: W_p on the line, and (E‖Y − Yₙ‖ᵖ)^(1/p), which\
            \ is at least W_p, for several assets. Null when infinite, and for the\
            \ methods `expectation` and `markov-knots`."
        bound:
          type:
          - number
          - "null"
          format: double
          description: "(Σ diameterᵖ × mass)^(1/p) over the cells, which is at least\
            \ the distance. Null when a cell with mass is unbounded."
      required:
      - order
    QuantisationRequest:
      type: object
      description: "The laws of the prices on some dates, to be replaced by discrete\
        \ measures."
      properties:
        marginals:
          type: array
          description: "The law of the prices on each date, earliest first. Required,\
            \ unless a `samples` coupling stands in for it."
          items:
            $ref: "#/components/schemas/Marginal"
        coupling:
          $ref: "#/components/schemas/Coupling"
          description: "The coupling whose cells are averaged. Default: `auto`; for\
            \ `barycentric`, none, which quantises each date by itself."
        partitions:
          type: array
          description: "The cells of each date, or one description for all. Default:\
            \ chosen from `cells`; discrete marginals are used as given."
          items:
            $ref: "#/components/schemas/Partition"
        cells:
          type: integer
          format: int32
          description: "The most cells in each date's default partition, over all\
            \ assets. Default: chosen from the coupling and the numbers of dates and\
            \ assets."
        order:
          type: number
          format: double
          description: "The p of the errors W_p, from 1 to 16. Default: 1."
        method:
          type: string
          description: "The quantisation. Default: `martingale`, and `u` for more\
            \ than two dates on the line."
          enum:
          - martingale
          - u
          - barycentric
          - dual
        repair:
          type: boolean
          description: "Whether marginals with arbitrage are moved to the nearest\
            \ without, instead of being refused. Default: false."
        drift:
          type: string
          description: "With `proportional`, the martingale is each price divided\
            \ by its marginal's mean. Default: `none`."
          enum:
          - none
          - proportional
    QuantisationResponse:
      type: object
      additionalProperties: true
      description: "The discrete measures that stand for the marginals, and how far\
        \ they lie from them."
      properties:
        summary:
          $ref: "#/components/schemas/QuantisationSummary"
          description: The answer in brief. Absent only in a result that an earlier
            release stored.
        measures:
          type: array
          description: "The measure of each date, in actual prices. Empty for `margins`."
          items:
            $ref: "#/components/schemas/Measure"
        plan:
          $ref: "#/components/schemas/Plan"
          description: "The plan that couples all the measures. Absent when there\
            \ is none, or when it has too many paths to list."
        steps:
          type: array
          description: "For more than two dates: the plan from each date to the next.\
            \ `plan` is the Markov chain that they make."
          items:
            $ref: "#/components/schemas/Plan"
        errors:
          type: array
          description: The error of each date. Empty for `margins`.
          items:
            $ref: "#/components/schemas/QuantisationError"
        construction:
          $ref: "#/components/schemas/Construction"
          description: What was chosen.
        forwards:
          type: array
          description: "With a proportional drift: the forward of each date and asset,\
            \ in price units."
          items:
            type: array
            items:
              type: number
              format: double
        assets:
          type: array
          description: "For `margins`: the result for each asset by itself."
          items:
            $ref: "#/components/schemas/QuantisationResponse"
        warnings:
          type: array
          description: "What was changed or approximated, in plain sentences."
          items:
            type: string
        id:
          type: string
          description: "Only in a 202, which has no other field of this type: the\
            \ id of the job that was started."
    QuantisationSummary:
      type: object
      properties:
        text:
          type: string
          description: The result in a sentence or two.
        atoms:
          type: integer
          format: int32
          description: "The most atoms on one date. For `margins`, of one asset."
        distance:
          type: number
          format: double
          description: The largest `distance` of `errors`. Absent when it is infinite.
      required:
      - atoms
      - text
    QuotedBound:
      type: object
      description: "One end of the price range. Money is today's, in the payoff's\
        \ units."
      properties:
        value:
          type: number
          format: double
          description: "The bound: the hedge's cash, plus quantity × price over its\
            \ trades and constraints."
        attained:
          type: number
          format: double
          description: The payoff's price in a martingale model that fits every quote
            used. The best possible bound lies between this and `value`.
        residual:
          type: number
          format: double
          description: "The most by which that model misses a quote or drifts, over\
            \ the forward; at most 1e-8."
        setByDomain:
          type: boolean
          description: "Whether the domain sets this bound, which would move if the\
            \ domain were wider. A warning says how that is known."
        impliedForwardVolatility:
          type: number
          format: double
          description: The yearly volatility between the two expiries at which Black–Scholes
            gives `value`. Present for a forward-start call or put.
        exerciseRule:
          $ref: "#/components/schemas/ExerciseRule"
          description: "For the lower bound of a claim with exercise, the best of\
            \ the rules that were tried. `value` and `attained` are for a holder who\
            \ follows it, so the bound may not be the best possible."
        constraintPrices:
          type: array
          description: Today's price of each constraint's claim in that model.
          items:
            type: number
            format: double
        hedge:
          $ref: "#/components/schemas/Portfolio"
          description: The portfolio that ends under the payoff (`lower`) or over
            it (`upper`).
        plan:
          $ref: "#/components/schemas/QuotedPlan"
          description: "The model behind `attained`, where `include` asks for it."
      required:
      - attained
      - hedge
      - residual
      - setByDomain
      - value
    QuotedPlan:
      type: object
      description: "A martingale that fits every quote used, as a Markov chain. A\
        \ path starts at node 0 and makes one move on each date, chosen among those\
        \ from its node in proportion to `mass`."
      properties:
        steps:
          type: array
          description: The moves of each date of the timeline.
          items:
            $ref: "#/components/schemas/QuotedPlanStep"
      required:
      - steps
    QuotedPlanStep:
      type: object
      description: "The moves that end on one date, with an entry for each in every\
        \ array."
      properties:
        date:
          type: string
          description: The date.
        from:
          type: array
          description: "The node that the move leaves, which a move of the date before\
            \ entered."
          items:
            type: integer
            format: int32
        to:
          type: array
          description: The node that it enters.
          items:
            type: integer
            format: int32
        price:
          type: array
          description: The price on this date.
          items:
            type: number
            format: double
        mass:
          type: array
          description: The probability of the move. They add up to 1.
          items:
            type: number
            format: double
        exercised:
          type: array
          description: "Whether the holder exercises on this move. Absent where that\
            \ is never so, or where the bound's `exerciseRule` decides."
          items:
            type: boolean
      required:
      - date
      - from
      - mass
      - price
      - to
    RefinementLevel:
      type: object
      description: The certified bounds on one discretisation.
      properties:
        atoms:
          type: array
          description: The number of atoms on each date.
          items:
            type: integer
            format: int64
        lower:
          type: number
          format: double
          description: The least price on them.
        upper:
          type: number
          format: double
          description: The greatest price on them.
      required:
      - atoms
    RelaxedMartingale:
      type: object
      description: "E‖E[Y | X] − X‖₁ is at most the tolerance."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - relaxed
        tolerance:
          type: number
          format: double
          description: "The mean drift allowed, in price units; zero or more."
      required:
      - tolerance
      - type
    RightCurtainCoupling:
      type: object
      description: The mirror image of the left curtain.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - right-curtain
      required:
      - type
    SamePartition:
      type: object
      description: The cells of the date before.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - same
      required:
      - type
    SamplesCoupling:
      type: object
      description: Draws from your own model. They stand in for the marginals.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - samples
        paths:
          type: array
          description: Each path as one point per date.
          items:
            type: array
            items:
              $ref: "#/components/schemas/Point"
        weights:
          type: array
          description: "The probability of each path; they sum to 1. Default: equal."
          items:
            type: number
            format: double
      required:
      - paths
      - type
    ScalingCoupling:
      type: object
      description: "Y = X·G, with G independent of X."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - scaling
        factor:
          $ref: "#/components/schemas/Marginal"
          description: "The law of G, with mean 1. Default: derived, for lognormal\
            \ marginals."
      required:
      - type
    ScheduleItem:
      description: "A date, a number, or a range of either with two dots between its\
        \ ends."
      oneOf:
      - type: string
      - type: number
        format: double
    SkippedRow:
      type: object
      properties:
        file:
          type: string
          description: "The file's name, with any sheet in brackets."
        line:
          type: integer
          format: int32
          description: "The line, the sheet's row, or the record of a JSON file, from\
            \ 1."
        reason:
          type: string
          description: Why it gave no quote.
      required:
      - file
      - line
      - reason
    SmileMarginal:
      type: object
      description: The law of greatest entropy with these implied volatilities.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - smile
        strikes:
          type: array
          description: "The strikes, in any order; positive."
          items:
            type: number
            format: double
        volatilities:
          type: array
          description: "The yearly Black volatility at each strike, 0.2 for 20%."
          items:
            type: number
            format: double
        forward:
          type: number
          format: double
          description: "The forward price, which is the mean; positive."
        expiry:
          type: number
          format: double
          description: "The time to this date, in years."
      required:
      - expiry
      - forward
      - strikes
      - type
      - volatilities
    SolverWork:
      type: object
      description: "The solver's work, over both sides."
      properties:
        name:
          type: string
          description: "The solver: `auto` or `dense`."
        newtonSteps:
          type: integer
          format: int32
          description: The Newton steps of the search.
        rounds:
          type: integer
          format: int32
          description: The linear programs that HiGHS solved.
        iterations:
          type: integer
          format: int32
          description: HiGHS's iterations over all rounds.
        columns:
          type: integer
          format: int32
          description: The columns of the largest program that HiGHS was given.
      required:
      - columns
      - iterations
      - name
      - newtonSteps
      - rounds
    StudyRequest:
      type: object
      description: "A bounds request, and the numbers of cells to solve it with."
      properties:
        marginals:
          type: array
          description: "The law of the prices on each date, earliest first. Required,\
            \ unless a `samples` coupling stands in for it."
          items:
            $ref: "#/components/schemas/Marginal"
        payoff:
          type: string
          description: "What the claim pays, in actual prices. `s[t]` is the price\
            \ on date t and `s[t][k]` that of asset k, both from 1; `x` and `y` stand\
            \ for `s[1]` and `s[2]`. The bounds are in its units, undiscounted."
          examples:
          - abs(y - x)
        exercise:
          type: array
          description: "The numbers of the dates on which the holder may exercise,\
            \ once, or ranges such as `1..12` or `3..T/3`. The payoff is then what\
            \ exercise on date `t` pays at once. Default: no exercise."
          items:
            $ref: "#/components/schemas/ScheduleItem"
        accuracy:
          type: number
          format: double
          description: "The error to aim for, as a share of the larger of the bound\
            \ and a tenth of `diagnostics.payoffSize`. The service chooses the discretisation\
            \ for it, so give no `cells`, `partitions`, `coupling`, `method` or `split`.\
            \ Default: 0.005."
        coupling:
          $ref: "#/components/schemas/Coupling"
          description: "The martingale that the quantisation starts from. Default:\
            \ `auto`."
        partitions:
          type: array
          description: "The cells of each date. Default: chosen from `cells`; discrete\
            \ marginals are used as given."
          items:
            $ref: "#/components/schemas/Partition"
        cells:
          type: integer
          format: int32
          description: "The number of cells in each date's default partition. More\
            \ is slower and closer to the continuous problem. The bounds are then\
            \ those of the atoms, with no `error`. Default: see `accuracy`."
        method:
          type: string
          description: "The quantisation: `martingale` or `u`. Default: `martingale`\
            \ for two dates, and `u` for more dates on the line."
          enum:
          - martingale
          - u
        split:
          type: array
          description: "Splits the paper's cells further: `atoms` makes each atom\
            \ of a law a cell, `payoff` cuts at strikes and barriers, and `stay` lets\
            \ mass stay put. Default: none of these."
          items:
            type: string
            enum:
            - atoms
            - payoff
            - stay
        bound:
          type: string
          description: "The ends of the price range to find. Default: `both`."
          enum:
          - lower
          - upper
          - both
        solver:
          type: string
          description: "`dense` hands every column to HiGHS, as a baseline for small\
            \ problems. Default: `auto`."
          enum:
          - auto
          - dense
        include:
          type: array
          description: "What to return beside the values. Default: none of these."
          items:
            type: string
            enum:
            - measures
            - plan
            - hedge
            - bracket
        martingale:
          $ref: "#/components/schemas/Martingale"
          description: "How strictly the prices must form a martingale. Default: `exact`."
        repair:
          type: boolean
          description: "Whether marginals with arbitrage are moved to the nearest\
            \ without, instead of being refused. Default: false."
        drift:
          type: string
          description: "With `proportional`, the martingale is each price divided\
            \ by its forward, which is its marginal's mean. Default: `none`."
          enum:
          - none
          - proportional
        constraints:
          type: array
          description: "Known prices of other claims, which narrow the bounds. Default:\
            \ none."
          items:
            $ref: "#/components/schemas/Constraint"
        refinements:
          type: integer
          format: int32
          description: "The rounds of the recursive scheme, each of which quantises\
            \ again from the last optimiser. Default: 0."
        tolerance:
          type: number
          format: double
          description: "The width, in the payoff's units, to which the cells are refined\
            \ to narrow each bracket. Default: no refinement."
        levels:
          type: array
          description: "Numbers of cells, each of which in turn replaces every count\
            \ of cells in the request. A limit needs three or more; five or more that\
            \ double each time are best."
          examples:
          - - 10
            - 20
            - 40
            - 80
            - 160
          items:
            type: integer
            format: int32
      required:
      - levels
      - payoff
    StudyResponse:
      type: object
      additionalProperties: true
      description: "The bounds at each level, and where they are heading."
      properties:
        summary:
          $ref: "#/components/schemas/StudySummary"
          description: The answer in brief. Absent only in a result that an earlier
            release stored.
        rows:
          type: array
          description: "One row for each of `levels`, in their order."
          items:
            $ref: "#/components/schemas/StudyRow"
        lower:
          $ref: "#/components/schemas/Trend"
          description: The lower bounds' limit. Absent when only the upper bound was
            asked for.
        upper:
          $ref: "#/components/schemas/Trend"
          description: The upper bounds' limit. Absent when only the lower bound was
            asked for.
        finest:
          $ref: "#/components/schemas/BoundsResponse"
          description: The whole result at the largest level. Present when `include`
            asks for anything.
        warnings:
          type: array
          description: "What was changed in the input, and what to bear in mind, the\
            \ most important first."
          items:
            type: string
        id:
          type: string
          description: "Only in a 202, which has no other field of this type: the\
            \ id of the job that was started."
    StudyRow:
      type: object
      description: The certified bounds at one level.
      properties:
        cells:
          type: integer
          format: int32
          description: The level.
        lower:
          type: number
          format: double
          description: "The lower bound, in the payoff's units. Absent unless it was\
            \ asked for."
        upper:
          type: number
          format: double
          description: "The upper bound, in the payoff's units. Absent unless it was\
            \ asked for."
        lowerBracket:
          $ref: "#/components/schemas/Bracket"
          description: The ends of the lower bound's bracket. Present when `include`
            has `bracket`.
        upperBracket:
          $ref: "#/components/schemas/Bracket"
          description: The ends of the upper bound's bracket. Present when `include`
            has `bracket`.
        atoms:
          type: array
          description: The number of atoms on each date.
          items:
            type: integer
            format: int64
        errors:
          type: array
          description: How far each date's discrete measure lies from its law.
          items:
            $ref: "#/components/schemas/QuantisationError"
        startingPrice:
          type: number
          format: double
          description: The payoff's price under the quantised starting coupling. Absent
            when there is none.
        seconds:
          type: number
          format: double
          description: "The wall time of this level, in seconds."
      required:
      - atoms
      - cells
      - errors
      - seconds
    StudySummary:
      type: object
      properties:
        text:
          type: string
          description: "Where each bound is heading, in a sentence."
        lower:
          type: number
          format: double
          description: The lower bounds' estimated limit. Absent where there is none.
        upper:
          type: number
          format: double
          description: The upper bounds' estimated limit. Absent where there is none.
        cells:
          type: integer
          format: int32
          description: The largest level.
      required:
      - cells
      - text
    SviMarginal:
      type: object
      description: "A raw SVI slice: at k = log(strike / forward), the total implied\
        \ variance is a + b (rho (k - m) + sqrt((k - m)^2 + sigma^2))."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - svi
        a:
          type: number
          format: double
          description: "The level of total variance, volatility squared times years."
        b:
          type: number
          format: double
          description: The steepness of the wings; not negative.
        rho:
          type: number
          format: double
          description: "The skew, from -1 to 1."
        m:
          type: number
          format: double
          description: "The centre, in log-moneyness."
        sigma:
          type: number
          format: double
          description: "The width of the rounded bottom, in log-moneyness; positive."
        forward:
          type: number
          format: double
          description: "The forward price, which is the mean; positive."
      required:
      - a
      - b
      - forward
      - m
      - rho
      - sigma
      - type
    TailClaim:
      type: object
      description: "A position in the claim that pays ((S − centre) / (strike − centre))^power\
        \ when the price S ends strictly beyond the strike, and otherwise nothing."
      properties:
        date:
          type: integer
          format: int32
          description: "The date whose price it reads: 1 or 2."
        side:
          type: string
          description: Whether it pays `above` or `below` its strike.
          enum:
          - above
          - below
        strike:
          type: number
          format: double
          description: "Where it starts to pay, in actual prices."
        centre:
          type: number
          format: double
          description: The price from which distances are measured.
        power:
          type: number
          format: double
          description: The exponent; negative for a claim that grows as the price
            falls to zero.
        quantity:
          type: number
          format: double
          description: The units held; negative when sold.
        price:
          type: number
          format: double
          description: "The mean payment of one unit under that date's marginal, rounded\
            \ up."
      required:
      - centre
      - date
      - power
      - price
      - quantity
      - side
      - strike
    TimelineDate:
      type: object
      description: "A fixing to come, an expiry whose options are used, or both."
      properties:
        date:
          type: string
          description: "An ISO date, or the time in years where the chain has no dates."
        forward:
          type: number
          format: double
          description: The forward price. Between expiries its logarithm is interpolated.
        discount:
          type: number
          format: double
          description: "Today's price of 1 paid on this date, interpolated likewise."
        fixing:
          type: boolean
          description: Whether it is one of the claim's dates.
      required:
      - date
      - discount
      - fixing
      - forward
    Trade:
      type: object
      properties:
        expiry:
          type: string
          description: The option's expiry.
        type:
          type: string
          description: Its type.
          enum:
          - call
          - put
        strike:
          type: number
          format: double
          description: Its strike.
        quantity:
          type: number
          format: double
          description: "The units in the portfolio, each on one unit of the underlying;\
            \ negative if short."
        price:
          type: number
          format: double
          description: "The side of the spread that is worse for the bound: the price\
            \ dealt when the upper portfolio is bought, or the lower one is sold."
      required:
      - expiry
      - price
      - quantity
      - strike
      - type
    Trend:
      type: object
      description: "The fit of limit + C / cells^order to one side's values. It is\
        \ an estimate, with no certificate."
      properties:
        limit:
          type:
          - number
          - "null"
          format: double
          description: "The value as the cells grow without end, in the payoff's units.\
            \ Null where the values support none, or the laws contradict it."
        order:
          type:
          - number
          - "null"
          format: double
          description: "The power of the level at which the error falls. Null with\
            \ no limit, or with constant values."
        uncertainty:
          type:
          - number
          - "null"
          format: double
          description: "An estimate of the limit's error, in the payoff's units. Null\
            \ with no limit, or where the values are exact."
        levels:
          type: array
          description: The levels that the limit rests on. Empty with no limit.
          items:
            type: integer
            format: int32
        reason:
          type:
          - string
          - "null"
          description: "Why there is no limit, and what to try. Null when there is\
            \ one."
      required:
      - levels
    UniformMarginal:
      type: object
      description: "Uniform on an interval, or on a box for several assets."
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - uniform
        lower:
          $ref: "#/components/schemas/Point"
          description: The lowest price of each asset.
        upper:
          $ref: "#/components/schemas/Point"
          description: The highest price of each asset.
      required:
      - lower
      - type
      - upper
    UniformPartition:
      type: object
      description: Cells of equal width. The outer cells take in the tails.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - uniform
        cells:
          type: integer
          format: int32
          description: "The cells on each axis. Default: the request's cells."
        lower:
          $ref: "#/components/schemas/Point"
          description: "The lowest price of the grid, for all assets or each. Default:\
            \ the end of the support. Required where there is none."
        upper:
          $ref: "#/components/schemas/Point"
          description: "The highest price of the grid, with the same default as lower."
      required:
      - type
    VoronoiPartition:
      type: object
      description: Each price goes to its nearest centre. Give cells or centres.
      properties:
        type:
          type: string
          description: Selects this form.
          enum:
          - voronoi
        cells:
          type: integer
          format: int32
          description: "The cells in all, placed for the least mean squared error\
            \ under this date's law. Default: the request's cells."
        centres:
          type: array
          description: "The centres, in price units."
          items:
            $ref: "#/components/schemas/Point"
      required:
      - type
    Witness:
      type: object
      description: "The convex function z ↦ max over p of slopes[p]·z + intercepts[p]."
      properties:
        slopes:
          type: array
          description: "The units held of each asset, with shape (pieces, assets)."
          items:
            type: array
            items:
              type: number
              format: double
        intercepts:
          type: array
          description: "The cash of each piece, in the units of the prices."
          items:
            type: number
            format: double
      required:
      - intercepts
      - slopes
  securitySchemes:
    apiKey:
      type: apiKey
      description: Needed where the service has `motquant.api-keys`. Each key sees
        only its own jobs.
      name: X-API-Key
      in: header
