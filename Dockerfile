FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY mvnw pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 sh mvnw -B -q -Dmaven.test.skip -Dspotless.check.skip package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 extrema && install -d -o extrema /data
# Only the JVM that made a class archive can use it, so it is made in this stage.
RUN --mount=from=build,source=/source/target,target=/built --mount=source=scripts,target=/scripts \
    bash /scripts/archive-classes /built/extrema.jar /app
USER 10001
WORKDIR /data
VOLUME /data
ENV SERVER_ADDRESS=0.0.0.0 SERVER_PORT=8080 EXTREMA_DATADIR=/data
EXPOSE 8080
# Bash alone can ask, so the check needs no HTTP client.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["bash", "-c", \
    "exec 3<>/dev/tcp/127.0.0.1/$SERVER_PORT && printf 'GET /actuator/health/readiness HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200'"]
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-XX:SharedArchiveFile=/app/classes.jsa", "-jar", "/app/extrema.jar"]
