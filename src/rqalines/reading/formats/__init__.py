"""From binary formats to tables, each through its own library, which is imported when needed."""
