package dev.bellwether.stream.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicCatalogTest {
    private static final Map<String, String> INPUT =
            Map.of("cleanup.policy", "delete", "message.timestamp.type", "LogAppendTime");
    private static final Map<String, String> SEEDS =
            Map.of("cleanup.policy", "compact", "min.compaction.lag.ms", "5000", "max.message.bytes", "2000");

    @ParameterizedTest
    @CsvSource({
        "true, cleanup.policy, compact",
        "true, retention.ms, 60000",
        "true, message.timestamp.type, CreateTime",
        "true, unclean.leader.election.enable, true",
        "false, cleanup.policy, 'compact,delete'",
        "false, min.compaction.lag.ms, 0",
        "false, max.message.bytes, 1000"
    })
    void eachUnsafeSettingIsNamed(boolean input, String key, String value) {
        Map<String, String> wanted = input ? INPUT : SEEDS;
        Map<String, String> actual = new HashMap<>(wanted);
        actual.put("retention.ms", "604800000");
        assertThat(TopicCatalog.risks(wanted, actual)).isEmpty();

        actual.put(key, value);

        assertThat(TopicCatalog.risks(wanted, actual))
                .singleElement()
                .asString()
                .startsWith(key + "=" + value);
    }
}
