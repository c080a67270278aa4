"""The replication article: the facts that its prose cites, and its typesetting."""
