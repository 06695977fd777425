server:
  address: 127.0.0.1
  port: 8080
  tomcat:
    threads:
      max: 700 # each open wait or event stream holds one (extrema.limits.open-waits)
    max-keep-alive-requests: -1

spring:
  application:
    name: extrema
  main:
    banner-mode: "off"
  autoconfigure:
    exclude: org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
  data:
    jpa:
      repositories:
        enabled: false
  jpa:
    open-in-view: false
    properties:
      hibernate.jdbc.batch_size: 100
      jakarta.persistence.validation.mode: none
  mvc:
    formcontent:
      filter:
        enabled: false
    servlet:
      load-on-startup: 1
  servlet:
    multipart:
      enabled: false

springdoc:
  default-produces-media-type: application/json
  swagger-ui:
    try-it-out-enabled: true
    disable-swagger-default-url: true

logging:
  pattern:
    correlation: "%replace([job %X{job}] ){'\\[job \\] ', ''}"
  level:
    com.github.kagkarlsson.scheduler.jdbc.AutodetectJdbcCustomization: error # warns that H2 gets the standard SQL
    org.flywaydb: error # warns of any H2 newer than itself
    org.hibernate: warn
    org.springdoc: error
