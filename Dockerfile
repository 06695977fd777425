FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY mvnw pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 sh mvnw -B -q -Dmaven.test.skip -Dspotless.check.skip package \
    && java -Djarmode=tools -jar target/extrema.jar extract --destination /app

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 extrema && install -d -o extrema /data
# The libraries change less often than the product, so they get a layer of their own.
COPY --from=build /app/lib /app/lib
COPY --from=build /app/extrema.jar /app/
USER 10001
WORKDIR /data
VOLUME /data
ENV SERVER_ADDRESS=0.0.0.0 SERVER_PORT=8080 EXTREMA_DATADIR=/data
EXPOSE 8080
# Bash alone can ask, so the check needs no HTTP client.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["bash", "-c", \
    "exec 3<>/dev/tcp/127.0.0.1/$SERVER_PORT && printf 'GET /actuator/health/readiness HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200'"]
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-jar", "/app/extrema.jar"]
