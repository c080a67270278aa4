"""What compiled code is built from, and the threads and the memory that it runs in."""
