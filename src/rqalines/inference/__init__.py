"""From many analyses to intervals and tests."""
