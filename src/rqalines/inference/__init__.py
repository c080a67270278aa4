"""From many analyses to intervals, surrogates and tests."""
