spring:
  application:
    name: motquant
  main:
    banner-mode: "off"
  mvc:
    # No route takes a form, and the filter would read one of any size.
    formcontent.filter.enabled: false

server:
  address: 127.0.0.1
  # A client that sends too large a body hears the 413 only if the rest of the body is read.
  tomcat.max-swallow-size: 256MB
