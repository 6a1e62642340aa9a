# The topics that Bellwether creates when they are missing, each as PREFIX.NAME. An existing topic is never changed;
# one whose settings would lose records draws a warning. Kafka Streams makes its own changelog and repartition topics.
#
# partitions: a number, or "shards" for one per shard. SEEDS_HISTORY stands for the seeds-history setting.
format: 1
topics:
  tweets:
    partitions: shards
    config:
      cleanup.policy: delete
      retention.ms: 604800000
      # Event time is in the payload. A record stamped with the time of a 2009 tweet would be deleted at once.
      message.timestamp.type: LogAppendTime
      max.message.bytes: 17825792
  follows:
    partitions: shards
    config:
      cleanup.policy: delete
      retention.ms: 604800000
      message.timestamp.type: LogAppendTime
      max.message.bytes: 17825792
  campaigns:
    partitions: 1
    config:
      cleanup.policy: compact
      max.message.bytes: 17825792
  seeds:
    partitions: 1
    config:
      cleanup.policy: compact
      min.compaction.lag.ms: SEEDS_HISTORY
      max.message.bytes: 17825792
  rejects:
    partitions: 1
    config:
      cleanup.policy: delete
      retention.ms: 604800000

  # Between the stages. Their records are no interface for other programs.
  internal.orders:
    partitions: shards
    config:
      cleanup.policy: delete
      retention.ms: 2592000000
      max.message.bytes: 17825792
  internal.ticks:
    partitions: shards
    config:
      cleanup.policy: delete
      retention.ms: 3600000
      segment.ms: 3600000
      max.message.bytes: 17825792
  internal.status:
    partitions: 1
    config:
      cleanup.policy: compact
      segment.ms: 600000
      max.message.bytes: 17825792
