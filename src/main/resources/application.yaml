spring:
  application:
    name: motquant
  main:
    banner-mode: "off"

server:
  address: 127.0.0.1
