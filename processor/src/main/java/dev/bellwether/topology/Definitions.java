package dev.bellwether.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bellwether.campaign.Campaign;
import dev.bellwether.campaign.CampaignJson;
import dev.bellwether.shard.TopicCount;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Campaigns between the stages: complete, so that they mean the same on instances whose defaults differ. */
public final class Definitions {
    private static final int AUTOMATIC_CAMPAIGNS = 5;

    private Definitions() {}

    /** The campaigns that are ranked while none is defined: one for each of the five busiest topics. */
    public static List<Campaign> automatic(List<TopicCount> busiest, Campaign defaults) {
        Map<String, Campaign> byName = new LinkedHashMap<>();
        busiest.stream()
                .limit(AUTOMATIC_CAMPAIGNS)
                .map(count -> defaults.forTopics(List.of(count.topic())))
                .forEach(campaign -> byName.putIfAbsent(campaign.name(), campaign));
        return List.copyOf(byName.values());
    }

    public static String write(Campaign campaign) {
        return new String(CampaignJson.write(campaign), UTF_8);
    }

    public static Campaign read(String name, String definition) {
        return CampaignJson.read(name, definition.getBytes(UTF_8), Campaign.DEFAULTS);
    }
}
