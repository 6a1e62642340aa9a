package dev.bellwether.app.live;

import dev.bellwether.ranking.campaign.Campaign;
import org.jspecify.annotations.Nullable;

/**
 * A campaign as the rank stage holds it.
 *
 * @param automatic whether it is only there because no campaign is defined and its topic is among the busiest
 * @param failure why its last attempt gave no ranking; null once one succeeds
 */
public record CampaignStatus(
        Campaign campaign, boolean automatic, @Nullable String failure) {}
