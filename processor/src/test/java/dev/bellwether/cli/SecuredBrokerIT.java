package dev.bellwether.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker of the test's own, which demands a SASL/PLAIN login and which the test can stop. */
class SecuredBrokerIT {
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"ann\" password=\"%s\"";

    @TempDir
    Path folder;

    private KafkaRaftServer startBroker(int port, int controllerPort) throws Exception {
        String logs = folder.resolve("broker").toString();
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName("CONTROLLER")
                .addDirectory(logs)
                .setMetadataLogDirectory(logs)
                .run();
        Map<String, String> properties = new HashMap<>(Map.of(
                "process.roles", "broker,controller",
                "node.id", "1",
                "log.dirs", logs,
                "controller.listener.names", "CONTROLLER",
                "controller.quorum.voters", "1@127.0.0.1:" + controllerPort,
                "offsets.topic.num.partitions", "1",
                "offsets.topic.replication.factor", "1",
                "transaction.state.log.num.partitions", "1",
                "transaction.state.log.replication.factor", "1",
                "transaction.state.log.min.isr", "1"));
        properties.putAll(Map.of(
                "listeners", "SECURE://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controllerPort,
                "listener.security.protocol.map", "SECURE:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name", "SECURE",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.secure.plain.sasl.jaas.config", LOGIN.formatted("hunter2") + " user_ann=\"hunter2\";",
                "group.initial.rebalance.delay.ms", "0",
                "controlled.shutdown.enable", "false"));
        KafkaRaftServer broker = new KafkaRaftServer(new KafkaConfig(properties, false), Time.SYSTEM);
        broker.startup();
        return broker;
    }

    @Test
    void aLoginReachesEveryClientAndAStoppedBrokerIsNotTakenForAnEmptyOne() throws Exception {
        int port;
        int controllerPort;
        try (ServerSocket one = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = one.getLocalPort();
            controllerPort = other.getLocalPort();
        }
        Path config = Files.writeString(folder.resolve("secure.yml"), """
                bootstrap-servers: 127.0.0.1:%d
                broker-timeout: 6s
                kafka:
                  security.protocol: SASL_PLAINTEXT
                  sasl.mechanism: PLAIN
                  sasl.jaas.config: %s;
                """.formatted(port, LOGIN.formatted("hunter2")));
        Path posts = Files.writeString(folder.resolve("posts.jsonl"), """
                {"id":"1","user":"ann","time":"2026-03-01T10:00:00Z","text":"I love it #launch"}
                {"id":"2","user":"bob","time":"2026-03-01T11:00:00Z","source":{"kind":"retweet","id":"1"}}
                """);
        KafkaRaftServer broker = startBroker(port, controllerPort);
        try (RunningCommand seeds = new RunningCommand("seeds", "--follow", "--output-topic=out", "--config", config)) {
            try {
                seeds.awaitErr("No rankings yet");
                Invocation wrong = Invocation.of(
                        "send",
                        posts,
                        "--config",
                        config,
                        "-X",
                        "sasl.jaas.config=" + LOGIN.formatted("hunter3") + ";");
                assertThat(wrong.status()).isEqualTo(1);
                assertThat(wrong.err()).contains("Authentication failed").doesNotContain("hunter");
                assertThat(Invocation.of("send", posts, "--config", config).err())
                        .contains("Read 2 posts");
                Invocation replay = Invocation.of("replay", posts, "--output-topic=out", "--config", config);
                assertThat(replay.status()).as(replay.err()).isZero();
                assertThat(replay.err()).doesNotContain("hunter");
                seeds.awaitOut("ann");
            } finally {
                broker.shutdown();
                broker.awaitShutdown();
            }
            Invocation afterwards = Invocation.of("seeds", "--config", config);
            assertThat(afterwards.status()).isEqualTo(1);
            assertThat(afterwards.err()).contains("broker unreachable").hasLineCount(1);
            seeds.awaitErr("broker unreachable");
        }
    }
}
