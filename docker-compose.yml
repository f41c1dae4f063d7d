# docker compose up                      one node on PostgreSQL, at http://127.0.0.1:8080
# docker compose up --scale motquant=3   three nodes that share one queue

services:
  gateway:
    image: nginx:1.28-alpine
    # Only this machine can connect. Set MOTQUANT_API_KEYS before you publish on any other address.
    ports:
      - "127.0.0.1:${MOTQUANT_PORT:-8080}:8080"
    volumes:
      - ./docker/gateway.conf:/etc/nginx/conf.d/default.conf:ro
    depends_on:
      motquant:
        condition: service_healthy
    restart: unless-stopped

  motquant:
    build: .
    environment:
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/motquant
      SPRING_DATASOURCE_USERNAME: motquant
      SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:-motquant}
      MOTQUANT_API_KEYS: ${MOTQUANT_API_KEYS:-}
      # The nodes publish no port of their own. Keys, once set, are required whatever this says.
      MOTQUANT_ALLOW_OPEN_ACCESS: "true"
    mem_limit: ${MOTQUANT_MEMORY:-4g}
    stop_grace_period: 45s
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_DB: motquant
      POSTGRES_USER: motquant
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-motquant}
    volumes:
      - jobs:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=motquant"]
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  jobs:
