# Apache Kafka, two processors that share six shards, and a generated product launch to feed them.
#
#   export BELLWETHER_HTTP_TOKEN=$(openssl rand -hex 16)
#   docker compose up --build
#
# Either processor serves the whole monitor: http://127.0.0.1:8080 and http://127.0.0.1:8081.
# Kafka is on 127.0.0.1:9092, where "./bellwether seeds" and "./bellwether send" look for it.

x-bellwether: &bellwether
  build:
    context: .
    dockerfile: processor/Dockerfile
  init: true
  restart: unless-stopped

x-processor-environment: &processor-environment
  BELLWETHER_BOOTSTRAP_SERVERS: kafka:19092
  BELLWETHER_DATA: /var/lib/bellwether/data
  BELLWETHER_SHARDS: "6"
  BELLWETHER_STANDBY_REPLICAS: "1"
  BELLWETHER_STATE_MEMORY: 256MB
  BELLWETHER_EVERY: 2s
  BELLWETHER_RETENTION: 2d
  BELLWETHER_HTTP_HOST: 0.0.0.0
  BELLWETHER_HTTP_TOKEN: ${BELLWETHER_HTTP_TOKEN:?set it to a long random word, which the monitor will ask for}
  JAVA_OPTS: -Xmx1g

x-processor: &processor
  <<: *bellwether
  command: run
  stop_grace_period: 45s
  depends_on:
    kafka:
      condition: service_healthy
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/health"]
    interval: 5s
    timeout: 3s
    retries: 12
    start_period: 90s

services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,CONTAINERS://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,CONTAINERS://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,CONTAINERS:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # One node cannot hold the three replicas that these topics have by default.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 10s
      timeout: 10s
      retries: 12
      start_period: 30s

  processor-1:
    <<: *processor
    environment:
      <<: *processor-environment
      BELLWETHER_INSTANCE: processor-1
      BELLWETHER_HTTP_ADVERTISED_HOST: processor-1
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - processor-1:/var/lib/bellwether

  processor-2:
    <<: *processor
    environment:
      <<: *processor-environment
      BELLWETHER_INSTANCE: processor-2
      BELLWETHER_HTTP_ADVERTISED_HOST: processor-2
    ports:
      - 127.0.0.1:8081:8080
    volumes:
      - processor-2:/var/lib/bellwether

  feed:
    <<: *bellwether
    entrypoint: [bash, -o, pipefail, -c]
    command: ["bellwether generate --launch --live | bellwether send -"]
    environment:
      BELLWETHER_BOOTSTRAP_SERVERS: kafka:19092
      JAVA_OPTS: -Xmx256m
    depends_on:
      processor-1:
        condition: service_healthy
      processor-2:
        condition: service_healthy

volumes:
  kafka:
  processor-1:
  processor-2:
