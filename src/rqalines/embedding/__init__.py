"""From a series to states, and the choice of the delay and the dimension."""
