package dev.bellwether.broker;

import dev.bellwether.config.Settings;

/** What a processor stands on: its data directory, and a cluster that is the user's or else embedded. */
public final class Workspace implements AutoCloseable {
    private final Resources resources = new Resources();
    private final DataDirectory directory;
    private final Cluster cluster;
    private final boolean embedded;

    /** @param brokerPort for the embedded broker; 0 picks a free one */
    public Workspace(Settings settings, int brokerPort) {
        try {
            directory = resources.add(DataDirectory.open(settings.data()));
            String servers = settings.bootstrapServers();
            embedded = servers == null;
            if (servers == null) {
                servers = resources.add(EmbeddedBroker.start(directory.broker(), brokerPort)).bootstrapServers();
            }
            cluster = resources.add(Cluster.connect(settings, servers));
        } catch (RuntimeException failed) {
            resources.close();
            throw failed;
        }
    }

    public DataDirectory directory() {
        return directory;
    }

    public Cluster cluster() {
        return cluster;
    }

    /** Whether all topics go when this is closed. */
    public boolean isDisposable() {
        return embedded && directory.isTemporary();
    }

    @Override
    public void close() {
        resources.close();
    }
}
