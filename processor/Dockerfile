# Build from the repository's root: docker build -f processor/Dockerfile -t bellwether .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dquick -Dmaven.test.skip package

# Not Alpine: RocksDB and the compression libraries bring native code.
FROM eclipse-temurin:17-jre
RUN apt-get update \
 && apt-get install -y --no-install-recommends curl \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --system --create-home --home-dir /var/lib/bellwether bellwether
COPY --from=build /source/processor/target/lib /opt/bellwether/lib
COPY --from=build /source/bellwether /source/processor/target/bellwether.jar /source/LICENSE /opt/bellwether/
ENV PATH=/opt/bellwether:$PATH
USER bellwether
WORKDIR /var/lib/bellwether
EXPOSE 8080
ENTRYPOINT ["bellwether"]
CMD ["run"]
