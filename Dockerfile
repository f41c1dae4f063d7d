FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml LICENSE THIRD-PARTY-NOTICES.md ./
COPY examples examples
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip=true -Dspotless.check.skip=true package

# HiGHS is linked against glibc, so the base cannot be Alpine.
FROM eclipse-temurin:17-jre-noble
RUN useradd --uid 10001 --no-create-home motquant && install -d -o motquant /data
WORKDIR /app
COPY --from=build /build/target/motquant.jar motquant.jar
USER 10001

# A container must listen beyond loopback, so it starts only with MOTQUANT_API_KEYS or MOTQUANT_ALLOW_OPEN_ACCESS=true.
ENV SERVER_ADDRESS=0.0.0.0
ENV SERVER_PORT=8080
ENV MOTQUANT_DATA_DIR=/data
# With few arenas, the memory that HiGHS frees on one thread is reused on the others.
ENV MALLOC_ARENA_MAX=2
VOLUME /data
EXPOSE 8080

HEALTHCHECK --interval=10s --timeout=10s --start-period=90s \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/$SERVER_PORT && printf 'GET /actuator/health/readiness HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200'"]

# Half of the container's memory is heap, and the rest is for HiGHS.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-jar", "motquant.jar"]
