# docs/operations.md describes the settings, and docs/api.md the limits.

motquant:
  data-dir: data

spring:
  application:
    name: motquant
  main:
    banner-mode: "off"
  # Java 17's own way to write a double is slower, and does not always give the fewest digits.
  jackson.write.use-fast-double-writer: true
  mvc:
    # No route takes a form, and the filter would read one of any size.
    formcontent.filter.enabled: false
  autoconfigure.exclude:
    # Callers have API keys. This would make up a user and log a password.
    - org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
  lifecycle.timeout-per-shutdown-phase: 20s

server:
  address: 127.0.0.1
  shutdown: graceful
  compression:
    enabled: true
    mime-types: application/json,application/problem+json,text/csv,text/html,text/plain,text/css,text/javascript
  tomcat:
    # A client that sends too large a body hears the 413 only if the rest of the body is read.
    max-swallow-size: 256MB
    # Keys share all but a few of these, so that a health check always finds one.
    threads.max: 512
    # 500 files and the form's fields. A part's header holds the file's name, and from some clients its whole path.
    max-part-count: 600
    max-part-header-size: 4KB

management:
  endpoints.web.exposure.include: health,prometheus
  endpoint.health:
    show-components: always
    probes.enabled: true
    group.readiness.include: readinessState,db,highs
  health:
    diskspace.enabled: false
    ssl.enabled: false
  metrics.distribution.slo.http.server.requests: 10ms,100ms,1s,10s

logging:
  # The request's or the job's ID.
  pattern.correlation: "%replace([%X{id}] ){'\\[\\] ', ''}"
  level:
    com.github.kagkarlsson.scheduler: warn
    com.github.kagkarlsson.scheduler.jdbc: error
    com.zaxxer.hikari: warn
    org.springdoc.core.events: error
    # At info, these two would log a malformed header or cookie, and so perhaps a key.
    org.apache.coyote.http11: warn
    org.apache.tomcat.util.http: warn
    org.flywaydb: warn
    # It warns of any H2 that is newer than itself. The tests run the migrations on this one.
    org.flywaydb.core.internal.database.base: error

springdoc:
  default-produces-media-type: application/json
  paths-to-match: /v1/**
  api-docs.enabled: true
  swagger-ui:
    enabled: true
    # It has no bar for loading other documents, and no badge from an online validator.
    layout: BaseLayout
    try-it-out-enabled: true
    display-request-duration: true
    default-models-expand-depth: 0
    disable-swagger-default-url: true
    # Colouring a large plan freezes the page.
    syntax-highlight.activated: false
