package dev.bellwether.app.web;

import dev.bellwether.app.live.CampaignStatus;
import dev.bellwether.app.live.Monitor;
import dev.bellwether.io.console.UserException;
import dev.bellwether.ranking.Ranking;
import dev.bellwether.ranking.RankingJson;
import dev.bellwether.ranking.campaign.Campaign;
import dev.bellwether.ranking.campaign.CampaignJson;
import dev.bellwether.ranking.campaign.CampaignPatch;
import dev.bellwether.ranking.campaign.WatchedWords;
import io.javalin.config.RoutesConfig;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.ServiceUnavailableResponse;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The routes that any instance answers from topics: campaigns, their settings and their rankings. */
final class CampaignRoutes {
    private static final int MOST_LOOKS = 100;
    private static final int MILLIS_BETWEEN_LOOKS = 50;

    private final Supplier<Monitor> monitor;

    CampaignRoutes(Supplier<Monitor> monitor) {
        this.monitor = monitor;
    }

    void addTo(RoutesConfig routes) {
        String campaign = NamedCampaign.PATH;
        routes.get("/api/campaigns", request -> ApiJson.answer(request, summaries()));
        routes.get(campaign, this::summary);
        routes.put(campaign, this::put);
        routes.patch(campaign, this::patch);
        routes.delete(campaign, this::delete);
        routes.get(campaign + "/ranking", this::ranking);
        routes.get(
                campaign + "/history",
                request -> ApiJson.answer(request, find(request).history()));
        routes.get(campaign + "/seeds.csv", this::csv);
    }

    private NamedCampaign find(Context request) {
        return NamedCampaign.in(request, monitor.get());
    }

    private List<CampaignSummary> summaries() {
        return monitor.get().campaigns().stream()
                .map(status -> CampaignSummary.of(
                        status, monitor.get().rankings(status.campaign().name())))
                .toList();
    }

    private void summary(Context request) {
        NamedCampaign found = find(request);
        ApiJson.answer(request, CampaignSummary.of(found.status(), found.rankings()));
    }

    private void put(Context request) throws InterruptedException {
        save(
                request,
                CampaignJson.read(
                        NamedCampaign.nameIn(request),
                        ApiJson.body(request),
                        monitor.get().defaults()));
    }

    /** One at a time, so that two changes through this instance cannot undo each other. */
    private synchronized void patch(Context request) throws InterruptedException {
        save(
                request,
                CampaignPatch.apply(
                        ApiJson.object(ApiJson.body(request)), find(request).campaign()));
    }

    private void save(Context request, Campaign given) throws InterruptedException {
        Campaign campaign = dated(given);
        tellBroker(() -> monitor.get().put(campaign));
        awaitEcho(defined -> defined.contains(campaign));
        request.contentType(ApiJson.MEDIA_TYPE).result(CampaignJson.write(campaign));
    }

    /** Notes when the campaign got a new word, since only posts from then on are searched for it. */
    private Campaign dated(Campaign campaign) {
        WatchedWords before = defined().stream()
                .filter(other -> other.name().equals(campaign.name()))
                .map(Campaign::words)
                .findFirst()
                .orElse(WatchedWords.NONE);
        return campaign.withWords(
                campaign.words().replacing(before, Instant.now().truncatedTo(ChronoUnit.SECONDS)));
    }

    private void delete(Context request) throws InterruptedException {
        NamedCampaign found = find(request);
        if (found.status().automatic()) {
            throw new ConflictResponse("the busiest topics are ranked only until you add a campaign of your own");
        }
        tellBroker(() -> monitor.get().remove(found.campaign().name()));
        awaitEcho(defined -> !defined.contains(found.campaign()));
        request.status(HttpStatus.NO_CONTENT);
    }

    private static void tellBroker(Runnable change) {
        try {
            change.run();
        } catch (UserException notTaken) {
            throw new ServiceUnavailableResponse(String.valueOf(notTaken.getMessage()));
        }
    }

    /**
     * Lets the caller read what it wrote: a change shows once it has been through the topology. It is safe with the
     * broker by now, so the answer is the same if that takes too long.
     */
    private void awaitEcho(Predicate<List<Campaign>> shows) throws InterruptedException {
        for (int look = 0; look < MOST_LOOKS && !shows.test(defined()); look++) {
            Thread.sleep(MILLIS_BETWEEN_LOOKS);
        }
    }

    private List<Campaign> defined() {
        return monitor.get().campaigns().stream()
                .filter(status -> !status.automatic())
                .map(CampaignStatus::campaign)
                .toList();
    }

    private void ranking(Context request) {
        request.contentType(ApiJson.MEDIA_TYPE)
                .result(RankingJson.write(find(request).latest()));
    }

    private void csv(Context request) {
        NamedCampaign found = find(request);
        Ranking latest = found.latest();
        found.attach(request, "seeds.csv", "text/csv;charset=utf-8");
        request.result(SeedsCsv.of(latest).getBytes(StandardCharsets.UTF_8));
    }
}
