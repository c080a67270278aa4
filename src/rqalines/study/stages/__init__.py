"""One module for each stage. Each reads the files of one shard, and writes one file."""
